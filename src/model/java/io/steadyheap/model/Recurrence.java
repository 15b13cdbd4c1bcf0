package io.steadyheap.model;

import io.steadyheap.timer.MissedTicks;
import java.math.BigInteger;
import java.util.OptionalLong;

/** The model of a periodic timer's deadlines, in integers without bounds. */
public final class Recurrence {
    /** A count that no run reaches. */
    public static final long FOREVER = Long.MAX_VALUE;

    final MissedTicks missed;
    long period;
    private long firingsLeft;

    /** Models a timer that fires {@code count} times in all. */
    public Recurrence(long period, MissedTicks missed, long count) {
        this.period = period;
        this.missed = missed;
        this.firingsLeft = count;
    }

    /** Counts a firing, and returns the next deadline unless the timer has ended. */
    public OptionalLong afterFiring(long deadline, long now) {
        BigInteger next = next(BigInteger.valueOf(deadline), BigInteger.valueOf(now));
        boolean ends = --firingsLeft == 0 || next.bitLength() >= Long.SIZE;
        return ends ? OptionalLong.empty() : OptionalLong.of(next.longValueExact());
    }

    /** Counts a firing whose handler rescheduled the timer, which then fires at least once more. */
    public void afterFiringThatMovedIt() {
        firingsLeft = Math.max(1, firingsLeft - 1);
    }

    /** Returns what a scheduler says, which is {@code Integer.MAX_VALUE} for a timer without a count. */
    int firingsLeft() {
        return (int) Math.min(firingsLeft, Integer.MAX_VALUE);
    }

    private BigInteger next(BigInteger deadline, BigInteger now) {
        BigInteger step = BigInteger.valueOf(period);
        BigInteger nextTick = deadline.add(step);
        if (now.compareTo(nextTick) < 0) {
            return nextTick;
        }
        return switch (missed) {
            case CATCH_UP -> nextTick;
            case SKIP -> nextTick.add(now.subtract(deadline).divide(step).multiply(step));
            case DELAY -> now.add(step);
        };
    }
}
