package io.steadyheap.model;

import java.util.SplittableRandom;

/** How an episode draws its keys or deadlines. */
public enum KeyPattern {
    RANDOM, FEW_VALUES, EXTREMES, ASCENDING, DESCENDING, AFTER_THE_FIRST, SEVERAL_TIMEOUTS, RANDOM_TIMEOUTS, FRAMES,
    /** A fixed timeout with an outlier now and then. */
    NEARLY_ASCENDING,
    /** Another of the patterns every few thousand keys. */
    CHANGING;

    private static final KeyPattern[] ALL = values();
    private static final long[] BOUNDS = {Long.MIN_VALUE, Integer.MIN_VALUE, 0, 1L << 32, Long.MAX_VALUE};
    private static final long[] TIMEOUTS = {10, 300, 301, 5_000, 90_000, 1L << 40};

    /** Draws a key at a time that rises by one with each draw, for a queue whose smallest key is {@code first}. */
    long draw(SplittableRandom random, long time, long first) {
        return switch (this) {
            case RANDOM -> random.nextLong();
            case FEW_VALUES -> random.nextInt(-1, 2);
            case EXTREMES -> BOUNDS[random.nextInt(BOUNDS.length)] + random.nextInt(-2, 3);
            case ASCENDING -> time;
            case DESCENDING -> -time;
            case AFTER_THE_FIRST -> first + random.nextInt(1 << random.nextInt(16));
            case SEVERAL_TIMEOUTS -> time + TIMEOUTS[random.nextInt(TIMEOUTS.length)];
            case RANDOM_TIMEOUTS -> time + random.nextInt(20_000);
            case FRAMES -> (time / 64 + random.nextInt(100)) * 16_666_667;
            case NEARLY_ASCENDING -> random.nextInt(50) == 0 ? random.nextLong() : time / 3;
            case CHANGING -> ALL[Math.floorMod(time / 2_500, ALL.length - 1)].draw(random, time, first);
        };
    }
}
