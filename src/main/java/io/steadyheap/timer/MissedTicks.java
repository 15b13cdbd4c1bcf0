package io.steadyheap.timer;

/**
 * What a periodic timer does after a stall, which is a poll at {@code now >= deadline + period}. Without a stall it
 * always goes on at {@code deadline + period}.
 */
public enum MissedTicks {
    /** Fires once for every missed tick. */
    CATCH_UP,
    /** Fires once, and goes on at the first tick of its grid after {@code now}. */
    SKIP,
    /** Fires once, and goes on at {@code now + period}. */
    DELAY
}
