package io.steadyheap.internal.memory;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The memory under one column. It does not refer to the column, so the cleaner may hold it. */
abstract class Region {
    /** Fewer idle bytes than this are not worth a system call. It is also the size from which glibc maps a block. */
    static final long LARGE = 128 * 1024;
    /** Zeroing or copying holds up a safepoint, and with it every other thread, so both go in short steps. */
    static final int STEP = 64 * NativeMemory.PAGE;
    /** A buffer is indexed by an int, so a longer region is a row of buffers that span this many bits each. */
    static final int SPAN_BITS = 30;
    static final long SPAN = 1L << SPAN_BITS;

    final Shape shape;
    /** The object that {@link #address} is an offset into, or null if the address is absolute. */
    @Nullable Object base;
    /** Where the first cell lies. */
    long address;

    Region(Shape shape) {
        this.shape = shape;
    }

    /**
     * Moves to a fresh reservation and takes some leading bytes along. Java cannot hand single pages back, so this is
     * how the others become uncommitted. If it throws, or no reservation would stay uncommitted, nothing changes.
     */
    abstract void renew(long bytesToKeep);

    /** Frees the memory. It is called once. */
    abstract void free();

    /** Calls the method handles, if any, that a later call must not be the one to link. */
    void rehearse() {}

    /** Throws {@link IndexOutOfBoundsException} unless the cell at an offset from the first lies in the region. */
    void checkBounds(long offset, int width) {
        Objects.checkFromIndexSize(offset, width, shape.bytes());
    }

    /** Commits the leading pages of memory that is zero already. */
    final void touch() {
        for (long done = 0; done < shape.touched(); done += NativeMemory.PAGE) {
            Flagless.clearInt(base, address + done);
        }
        if (shape.touched() > 0) {
            Flagless.clearInt(base, address + shape.touched() - Integer.BYTES);
        }
    }

    /** Returns whether so much is untouched that the region should not be committed whole. */
    final boolean hasLongIdleTail() {
        return shape.bytes() - shape.touched() >= LARGE;
    }

    static int spansOf(long bytes) {
        return (int) ((bytes + SPAN - 1) >>> SPAN_BITS);
    }

    static int lengthOfSpan(int span, long bytes) {
        return (int) Math.min(SPAN, bytes - span * SPAN);
    }

    static int spanAt(long offset) {
        return (int) (offset >>> SPAN_BITS);
    }

    static int indexInSpan(long offset) {
        return (int) (offset & (SPAN - 1));
    }
}
