package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A column of longs. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class LongColumn extends Column {
    LongColumn(NativeMemory owner, String name, long address, int length) {
        super(owner, name, address, length, Long.BYTES);
    }

    public long get(int index) {
        long value = UnsafeApi.getLong(addressOf(index, Long.BYTES));
        Reference.reachabilityFence(this);
        return value;
    }

    public void set(int index, long value) {
        UnsafeApi.putLong(addressOf(index, Long.BYTES), value);
        Reference.reachabilityFence(this);
    }
}
