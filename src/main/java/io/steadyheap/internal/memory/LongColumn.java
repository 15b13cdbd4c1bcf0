package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.agrona.UnsafeApi;

/** A column of longs. */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
public final class LongColumn extends Column {
    LongColumn(NativeMemory owner, String name, Extent extent) {
        super(owner, name, extent, Long.BYTES);
    }

    public long get(int index) {
        long at = addressOf(index, Long.BYTES);
        return fenced(AGRONA ? UnsafeApi.getLong(at) : flaglessLong(at));
    }

    public void set(int index, long value) {
        long at = addressOf(index, Long.BYTES);
        if (AGRONA) {
            UnsafeApi.putLong(at, value);
            Reference.reachabilityFence(this);
            return;
        }
        setFlaglessLong(at, value);
    }

    /**
     * Returns the least of the eight cells from index {@code 8 * group}, by a tournament of conditional moves. C2
     * keeps the branch if a winner feeds the next comparison directly, so each round works on the complements.
     */
    public long minOfEight(int group) {
        long first = addressOfEight(group);
        long a = at(first, 0);
        long b = at(first, 1);
        long c = at(first, 2);
        long d = at(first, 3);
        long e = at(first, 4);
        long f = at(first, 5);
        long g = at(first, 6);
        long h = at(first, 7);
        Reference.reachabilityFence(this);
        return min(~max(~min(a, b), ~min(c, d)), ~max(~min(e, f), ~min(g, h)));
    }

    /** Returns a bit for each of the eight cells from index {@code 8 * group} that equals a value. */
    public int matchEight(int group, long value) {
        long first = addressOfEight(group);
        int low = match(first, 0, value) + 2 * match(first, 1, value)
                + 4 * (match(first, 2, value) + 2 * match(first, 3, value));
        int high = match(first, 4, value) + 2 * match(first, 5, value)
                + 4 * (match(first, 6, value) + 2 * match(first, 7, value));
        Reference.reachabilityFence(this);
        return (low + 16 * high) >>> 6;
    }

    private long addressOfEight(int group) {
        addressOf(8 * group + 7, Long.BYTES); // Only for the bounds check of checked mode.
        return addressOf(8 * group, Long.BYTES);
    }

    private long at(long first, int cell) {
        long at = first + (long) cell * Long.BYTES;
        return AGRONA ? UnsafeApi.getLong(at) : flaglessLong(at);
    }

    /** Returns 64 for a match and 0 otherwise, with no branch: only equal numbers agree in 64 leading bits. */
    private int match(long first, int cell, long value) {
        return Long.numberOfLeadingZeros(at(first, cell) ^ value) & Long.SIZE;
    }

    /** Not Math.min, whose branch profile the whole JVM shares: the JIT picks a conditional move by that profile. */
    private static long min(long a, long b) {
        return a < b ? a : b;
    }

    private static long max(long a, long b) {
        return a > b ? a : b;
    }
}
