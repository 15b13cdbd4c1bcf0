package io.steadyheap.internal.memory;

import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** The calls under Agrona's buffers, which have no limit of 2 GiB and no bounds check. */
final class AgronaWay extends MallocWay {
    private AgronaWay() {
        super("AGRONA");
    }

    /** Hides the class from the caller, whose verification would load it. */
    static Way create() {
        return new AgronaWay();
    }

    @Override
    long getLong(@Nullable Object base, long at) {
        return UnsafeApi.getLong(at);
    }

    @Override
    void putLong(@Nullable Object base, long at, long value) {
        UnsafeApi.putLong(at, value);
    }

    @Override
    int getInt(@Nullable Object base, long at) {
        return UnsafeApi.getInt(at);
    }

    @Override
    void putInt(@Nullable Object base, long at, int value) {
        UnsafeApi.putInt(at, value);
    }

    @Override
    long malloc(long bytes) {
        return UnsafeApi.allocateMemory(bytes);
    }

    @Override
    long realloc(long address, long bytes) {
        return UnsafeApi.reallocateMemory(address, bytes);
    }

    @Override
    void free(long address) {
        UnsafeApi.freeMemory(address);
    }

    @Override
    void touch(Block block, long at, int bytes) {
        UnsafeApi.setMemory(at, bytes, (byte) 0);
    }

    @Override
    void copy(Block source, long from, Block target, long to, int bytes) {
        UnsafeApi.copyMemory(from, to, bytes);
    }
}
