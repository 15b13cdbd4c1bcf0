package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A column of ints. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class IntColumn extends Column {
    IntColumn(NativeMemory owner, String name, Extent extent) {
        super(owner, name, extent, Integer.BYTES);
    }

    public int get(int index) {
        long at = addressOf(index, Integer.BYTES);
        return fenced(AGRONA ? UnsafeApi.getInt(at) : flaglessInt(at));
    }

    public void set(int index, int value) {
        long at = addressOf(index, Integer.BYTES);
        if (AGRONA) {
            UnsafeApi.putInt(at, value);
            Reference.reachabilityFence(this);
            return;
        }
        setFlaglessInt(at, value);
    }
}
