package io.steadyheap.internal.queue;

import java.util.SplittableRandom;

/** Where a clock starts, its unit as the mean gap between arrivals, and how it moves. */
enum Clock {
    STEADY(0, 1_000),
    /** So coarse that many deadlines are equal. */
    COARSE(0, 1),
    THROUGH_ZERO(-10_000L << 32, 1L << 32),
    FROM_THE_START_OF_TIME(Long.MIN_VALUE, 1_000),
    TO_THE_END_OF_TIME(Long.MAX_VALUE - 15_000_000, 1_000),
    /** Now and then it leaps forwards or backwards. */
    JUMPING(0, 1_000),
    /** The scheduler is never polled, so timers leave only by being cancelled. */
    UNREAD(0, 1_000);

    final long start;
    final long gap;

    Clock(long start, long gap) {
        this.start = start;
        this.gap = gap;
    }

    long advance(SplittableRandom random, long now, long meanGap) {
        if (this == JUMPING && random.nextInt(3_000) == 0) {
            return now + (random.nextLong() >> random.nextInt(24, 48));
        }
        return Delays.after(now, random.nextLong(2 * meanGap + 1));
    }
}
