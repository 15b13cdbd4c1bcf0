package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A column of four long fields that are used together, in half a cache line. It can span more than 2 GiB. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class LongQuadColumn extends Column {
    static final int WIDTH = 4 * Long.BYTES;

    LongQuadColumn(NativeMemory owner, String name, Extent extent) {
        super(owner, name, extent, WIDTH);
    }

    /** Returns field 0, 1, 2 or 3 of a cell. */
    public long get(int index, int field) {
        return get(index, 0, field);
    }

    /** Returns a field of the cell at {@code first + step}. Constant steps from one index share its arithmetic. */
    public long get(int first, int step, int field) {
        long at = addressOf(first, step, field);
        return fenced(AGRONA ? UnsafeApi.getLong(at) : flaglessLong(at));
    }

    public void set(int index, int field, long value) {
        long at = addressOf(index, 0, field);
        if (AGRONA) {
            UnsafeApi.putLong(at, value);
            Reference.reachabilityFence(this);
            return;
        }
        setFlaglessLong(at, value);
    }

    private long addressOf(int first, int step, int field) {
        if (CHECKED) {
            check(first + step);
        }
        return address + (long) first * WIDTH + ((long) step * WIDTH + (long) field * Long.BYTES);
    }
}
