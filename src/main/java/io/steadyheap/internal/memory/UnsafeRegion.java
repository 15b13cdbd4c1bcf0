package io.steadyheap.internal.memory;

import java.lang.invoke.MethodHandle;

/** A region from {@code sun.misc.Unsafe}. */
final class UnsafeRegion extends MallocRegion {
    private static final MethodHandle ALLOCATE = SunUnsafe.method("allocateMemory", long.class);
    private static final MethodHandle REALLOCATE = SunUnsafe.method("reallocateMemory", long.class, long.class);
    private static final MethodHandle FREE = SunUnsafe.method("freeMemory", long.class);
    private static final MethodHandle SET = SunUnsafe.method("setMemory", long.class, long.class, byte.class);
    private static final MethodHandle COPY = SunUnsafe.method("copyMemory", long.class, long.class, long.class);

    UnsafeRegion(Shape shape) {
        super(shape);
        reserve();
    }

    /** Makes each call that {@link #renew} makes, on a small block. */
    @Override
    void rehearse() {
        renew(shape.bytes());
        deallocate(reallocate(allocate(1), 1));
    }

    @Override
    long allocate(long bytes) {
        try {
            return (long) ALLOCATE.invokeExact(bytes);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    @Override
    long reallocate(long block, long bytes) {
        try {
            return (long) REALLOCATE.invokeExact(block, bytes);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    @Override
    void deallocate(long block) {
        try {
            FREE.invokeExact(block);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    @Override
    void zero(long offset, int bytes) {
        try {
            SET.invokeExact(address + offset, (long) bytes, (byte) 0);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    @Override
    void copy(long from, long to, long bytes) {
        try {
            COPY.invokeExact(from, to, bytes);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }
}
