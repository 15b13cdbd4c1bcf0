package io.steadyheap.internal.memory;

import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * A way to native memory. The first that works in this JVM without a warning is chosen once. It is a constant, so the
 * JIT compiles each access to the code of that one way.
 */
public abstract class Way {
    public static final Way CURRENT = choose();

    /** The first JDK in which {@code java.lang.foreign} is final. */
    private static final int FOREIGN_SINCE = 22;
    /** The first JDK that warns of {@code sun.misc.Unsafe} unless it is told not to. */
    private static final int UNSAFE_WARNS_SINCE = 24;

    /** The name of this way's constant in {@code MemoryAccess}. */
    public final String name;

    Way(String name) {
        this.name = name;
    }

    abstract long getLong(@Nullable Object base, long at);

    abstract void putLong(@Nullable Object base, long at, long value);

    abstract int getInt(@Nullable Object base, long at);

    abstract void putInt(@Nullable Object base, long at, int value);

    /** Fills an empty block with memory that may be committed whole, or throws {@link OutOfMemoryError}. */
    abstract void allocate(Block block, long bytes);

    /**
     * Fills an empty block with memory that is committed page by page, as it is touched.
     *
     * @return false if there is no such memory to ask for
     * @throws OutOfMemoryError if the system refuses it
     */
    abstract boolean reserve(Block block, long bytes);

    abstract void free(Block block, long bytes);

    abstract void copy(Block source, long from, Block target, long to, int bytes);

    /** Returns whether new memory is zero. Then what {@link #allocate} gives is committed. */
    boolean givesZeros() {
        return true;
    }

    /** Makes some bytes of a new block zero, and commits them. */
    void touch(Block block, long at, int bytes) {
        for (int done = 0; done < bytes; done += Layout.PAGE) {
            putInt(block.base, at + done, 0);
        }
        putInt(block.base, at + bytes - Integer.BYTES, 0);
    }

    private static Way choose() {
        for (int rank = 0; rank < 3; rank++) {
            try {
                Way way = candidate(rank);
                if (way != null) {
                    return way.rehearse();
                }
            } catch (LinkageError | RuntimeException missing) {
                // A class or method is absent, or the JVM denies it. The next way needs less.
            }
        }
        return new BufferWay().rehearse();
    }

    private static @Nullable Way candidate(int rank) {
        int jdk = Runtime.version().feature();
        return switch (rank) {
            // It asks the module system, since a failed try would break Agrona's class for its other users too.
            case 0 -> Object.class.getModule().isExported("jdk.internal.misc", UnsafeApi.class.getModule())
                    ? AgronaWay.create() : null;
            case 1 -> System.getProperty("sun.misc.unsafe.memory.access", jdk < UNSAFE_WARNS_SINCE ? "allow" : "warn")
                    .equals("allow") ? UnsafeWay.create() : null;
            default -> jdk >= FOREIGN_SINCE ? SegmentWay.create() : null;
        };
    }

    /** Makes each kind of call once. So a missing method shows here, and no operation allocates to link one. */
    final Way rehearse() {
        Block block = new Block();
        allocate(block, Layout.LINE);
        try {
            long at = block.start(Long.BYTES);
            touch(block, at, 2 * Long.BYTES);
            putLong(block.base, at, getLong(block.base, at));
            putInt(block.base, at, getInt(block.base, at));
            copy(block, at, block, at + Long.BYTES, Long.BYTES);
        } finally {
            block.free(this);
        }
        return this;
    }
}
