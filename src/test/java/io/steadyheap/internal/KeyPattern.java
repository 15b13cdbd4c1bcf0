package io.steadyheap.internal;

import java.util.Random;

/** The shapes of input that the model tests draw their keys from. */
public enum KeyPattern {
    RANDOM,
    HEAVY_TIES,
    ALL_EQUAL,
    EXTREMES,
    SORTED,
    REVERSED;

    private static final long[] EXTREME_KEYS = {
        Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE - 1, Long.MAX_VALUE, Long.MAX_VALUE
    };

    /** Returns the key for the call with this number. */
    public long key(Random random, int call) {
        return switch (this) {
            case RANDOM -> random.nextLong();
            case HEAVY_TIES -> random.nextInt(4);
            case ALL_EQUAL -> 7;
            case EXTREMES -> EXTREME_KEYS[random.nextInt(EXTREME_KEYS.length)];
            case SORTED -> call;
            case REVERSED -> -call;
        };
    }

    /** Returns a key that is not above the given one. */
    public long keyAtMost(long limit, Random random, int call) {
        return Math.min(limit, this == SORTED ? limit - random.nextInt(call + 1) : key(random, call));
    }
}
