package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A long-wide column of two int fields that are used together, and so should share a cache line. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class IntPairColumn extends Column {
    IntPairColumn(NativeMemory owner, String name, Extent extent) {
        super(owner, name, extent, Long.BYTES);
    }

    public int first(int index) {
        long at = addressOf(index, Long.BYTES);
        return fenced(AGRONA ? UnsafeApi.getInt(at) : flaglessInt(at));
    }

    public int second(int index) {
        long at = addressOf(index, Long.BYTES) + Integer.BYTES;
        return fenced(AGRONA ? UnsafeApi.getInt(at) : flaglessInt(at));
    }

    public void setFirst(int index, int value) {
        long at = addressOf(index, Long.BYTES);
        if (AGRONA) {
            UnsafeApi.putInt(at, value);
            Reference.reachabilityFence(this);
            return;
        }
        setFlaglessInt(at, value);
    }

    public void setSecond(int index, int value) {
        long at = addressOf(index, Long.BYTES) + Integer.BYTES;
        if (AGRONA) {
            UnsafeApi.putInt(at, value);
            Reference.reachabilityFence(this);
            return;
        }
        setFlaglessInt(at, value);
    }

    public void set(int index, int first, int second) {
        setFirst(index, first);
        setSecond(index, second);
    }
}
