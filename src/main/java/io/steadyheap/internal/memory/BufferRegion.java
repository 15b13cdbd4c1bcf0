package io.steadyheap.internal.memory;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A region of direct byte buffers, one for each started GiB: mappings if much of it is idle, or else allocated. Only
 * the garbage collector can free them. Its base is the array of buffers, or the buffer itself if there is just one,
 * which makes a heap's calls a third faster.
 */
final class BufferRegion extends Region {
    BufferRegion(Shape shape) {
        super(shape);
        Object mapped = hasLongIdleTail() ? SparseFiles.map(this::map) : null;
        moveTo(mapped != null ? mapped : allocate());
        touch();
    }

    static long getLong(Object base, long offset) {
        return bufferAt(base, offset).getLong(indexInSpan(offset));
    }

    static void putLong(Object base, long offset, long value) {
        bufferAt(base, offset).putLong(indexInSpan(offset), value);
    }

    static int getInt(Object base, long offset) {
        return bufferAt(base, offset).getInt(indexInSpan(offset));
    }

    static void putInt(Object base, long offset, int value) {
        bufferAt(base, offset).putInt(indexInSpan(offset), value);
    }

    @Override
    void renew(long bytesToKeep) {
        Object fresh = SparseFiles.map(this::map);
        if (fresh == null) {
            return;
        }
        Object old = requireNonNull(base);
        long target = paddingOf(fresh);
        for (long done = 0; done < bytesToKeep; done += Integer.BYTES) {
            putInt(fresh, target + done, getInt(old, address + done));
        }
        moveTo(fresh);
    }

    @Override
    void free() {
        base = null;
    }

    private void moveTo(Object fresh) {
        address = paddingOf(fresh);
        base = fresh;
    }

    private long paddingOf(Object buffers) {
        return shape.padding(bufferAt(buffers, 0).alignmentOffset(0, NativeMemory.PAGE));
    }

    private Object allocate() {
        ByteBuffer[] buffers = new ByteBuffer[spansOf(shape.reserved())];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = ByteBuffer.allocateDirect(lengthOfSpan(span, shape.reserved()));
        }
        return baseOf(buffers);
    }

    private Object map(FileChannel file) throws IOException {
        ByteBuffer[] buffers = new ByteBuffer[spansOf(shape.reserved())];
        for (int span = 0; span < buffers.length; span++) {
            buffers[span] = file.map(FileChannel.MapMode.PRIVATE, 0, lengthOfSpan(span, shape.reserved()));
        }
        return baseOf(buffers);
    }

    private static Object baseOf(ByteBuffer[] buffers) {
        for (ByteBuffer buffer : buffers) {
            buffer.order(ByteOrder.nativeOrder());
        }
        return buffers.length == 1 ? buffers[0] : buffers;
    }

    /** Every direct buffer is a {@link MappedByteBuffer}, and that type spares the JIT the case of a heap buffer. */
    private static ByteBuffer bufferAt(Object base, long offset) {
        return base instanceof MappedByteBuffer only ? only : ((ByteBuffer[]) base)[spanAt(offset)];
    }
}
