package io.steadyheap.model;

import java.util.SplittableRandom;

/** All that decides the calls of an episode. */
public record Plan(long seed, KeyPattern keys, int initialCapacity, int capacity, int steps) {
    private static final int CAPACITY_BITS = 13;

    /** Draws a whole plan from a seed, with a capacity of up to a few thousand that is often tiny. */
    public static Plan of(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        KeyPattern keys = KeyPattern.values()[random.nextInt(KeyPattern.values().length)];
        return of(seed, keys, 1 + random.nextInt(1 << random.nextInt(CAPACITY_BITS + 1)));
    }

    /** Plans enough steps to fill and drain a capacity several times. Half of all seeds start with nothing touched. */
    public static Plan of(long seed, KeyPattern keys, int capacity) {
        SplittableRandom random = new SplittableRandom(seed);
        int initialCapacity = random.nextBoolean() ? 0 : random.nextInt(capacity + 1);
        return new Plan(seed, keys, initialCapacity, capacity, 4_000 + 12 * capacity);
    }

    /** Half of all plans start below their capacity, and raise it as they go. */
    int firstCapacity() {
        return (seed & 2) == 0 ? capacity : Math.max(initialCapacity, 1 + capacity / 4);
    }
}
