package io.steadyheap.internal.queue;

import java.util.SplittableRandom;

/** The lengths of timeouts, in mean gaps between arrivals. Each pattern keeps about so many timers pending. */
enum Delays {
    FIXED, THREE, RANDOM, EXPONENTIAL, SCALES, FALLING,
    /** Fixed, but for a jitter of a few arrivals. */
    NEARLY_FIXED,
    /** Random, with deadlines that are rounded to a grid. */
    GRID,
    /** Random, and now and then a deadline at either end of {@code long}. */
    OUTLIERS,
    /** Any {@code long}. */
    WILD,
    /** Random, but many in a row fall close together. */
    CLUSTERS,
    /** The patterns above in turn, while the delays and the rate change a thousandfold. */
    CHANGING;

    private static final int PHASE = 6_000;

    /** Returns by how much the gaps and the delays are stretched at an arrival. */
    long stretch(int arrival) {
        return this == CHANGING && arrival / PHASE % 2 == 1 ? 1_000 : 1;
    }

    long deadline(SplittableRandom random, int arrival, long now, long gap, int timers) {
        long mean = gap * timers;
        return switch (this) {
            case FIXED -> after(now, mean);
            case THREE -> after(now, (mean << random.nextInt(3)) / 2);
            case RANDOM -> after(now, random.nextLong(2 * mean));
            case EXPONENTIAL -> after(now, (long) (mean * random.nextExponential()));
            case SCALES -> after(now, (long) (9 * mean * Math.pow(10, -4 * random.nextDouble())));
            case FALLING -> after(now, 2 * gap * (timers - arrival % timers));
            case NEARLY_FIXED -> after(now, mean + random.nextLong(8 * gap));
            case GRID -> roundUp(after(now, random.nextLong(2 * mean)), 20 * gap);
            case OUTLIERS -> random.nextInt(100) > 1 ? after(now, random.nextLong(2 * mean))
                    : random.nextBoolean() ? Long.MIN_VALUE + random.nextInt(2) : Long.MAX_VALUE - random.nextInt(2);
            case WILD -> random.nextLong();
            case CLUSTERS -> after(roundUp(now, mean / 4), mean + random.nextLong(gap));
            case CHANGING -> values()[(2 + arrival / PHASE * 5) % ordinal()]
                    .deadline(random, arrival, now, gap, timers);
        };
    }

    /** Adds a delay that is not negative, and stops at the end of time. */
    static long after(long time, long delay) {
        return Math.min(time, Long.MAX_VALUE - delay) + delay;
    }

    private static long roundUp(long time, long step) {
        return after(time, step - 1 - Math.floorMod(time, step));
    }
}
