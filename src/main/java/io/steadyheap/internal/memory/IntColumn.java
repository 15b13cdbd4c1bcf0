package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A column of ints. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class IntColumn extends Column {
    IntColumn(NativeMemory owner, String name, long address, int length) {
        super(owner, name, address, length, Integer.BYTES);
    }

    public int get(int index) {
        int value = UnsafeApi.getInt(addressOf(index, Integer.BYTES));
        Reference.reachabilityFence(this);
        return value;
    }

    public void set(int index, int value) {
        UnsafeApi.putInt(addressOf(index, Integer.BYTES), value);
        Reference.reachabilityFence(this);
    }
}
