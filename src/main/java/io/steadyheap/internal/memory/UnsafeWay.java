package io.steadyheap.internal.memory;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The calls of {@code sun.misc.Unsafe}, compiled against a stub. */
final class UnsafeWay extends MallocWay {
    private static final sun.misc.Unsafe UNSAFE = find();

    private UnsafeWay() {
        super("UNSAFE");
    }

    /** Hides the class from the caller, whose verification would load it. */
    static Way create() {
        return new UnsafeWay();
    }

    @Override
    long getLong(@Nullable Object base, long at) {
        return UNSAFE.getLong(at);
    }

    @Override
    void putLong(@Nullable Object base, long at, long value) {
        UNSAFE.putLong(at, value);
    }

    @Override
    int getInt(@Nullable Object base, long at) {
        return UNSAFE.getInt(at);
    }

    @Override
    void putInt(@Nullable Object base, long at, int value) {
        UNSAFE.putInt(at, value);
    }

    @Override
    long malloc(long bytes) {
        return UNSAFE.allocateMemory(bytes);
    }

    @Override
    long realloc(long address, long bytes) {
        return UNSAFE.reallocateMemory(address, bytes);
    }

    @Override
    void free(long address) {
        UNSAFE.freeMemory(address);
    }

    @Override
    void touch(Block block, long at, int bytes) {
        UNSAFE.setMemory(at, bytes, (byte) 0);
    }

    @Override
    void copy(Block source, long from, Block target, long to, int bytes) {
        UNSAFE.copyMemory(from, to, bytes);
    }

    private static sun.misc.Unsafe find() {
        try {
            Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (sun.misc.Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("sun.misc.Unsafe", e);
        }
    }
}
