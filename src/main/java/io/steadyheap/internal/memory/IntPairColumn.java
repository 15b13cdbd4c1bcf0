package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A long-wide column of two int fields that are used together, and so should share a cache line. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class IntPairColumn extends Column {
    IntPairColumn(NativeMemory owner, String name, long address, int length) {
        super(owner, name, address, length, Long.BYTES);
    }

    public int first(int index) {
        int value = UnsafeApi.getInt(addressOf(index, Long.BYTES));
        Reference.reachabilityFence(this);
        return value;
    }

    public int second(int index) {
        int value = UnsafeApi.getInt(addressOf(index, Long.BYTES) + Integer.BYTES);
        Reference.reachabilityFence(this);
        return value;
    }

    public void setFirst(int index, int value) {
        UnsafeApi.putInt(addressOf(index, Long.BYTES), value);
        Reference.reachabilityFence(this);
    }

    public void setSecond(int index, int value) {
        UnsafeApi.putInt(addressOf(index, Long.BYTES) + Integer.BYTES, value);
        Reference.reachabilityFence(this);
    }

    public void set(int index, int first, int second) {
        setFirst(index, first);
        setSecond(index, second);
    }
}
