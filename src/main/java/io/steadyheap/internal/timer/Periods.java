package io.steadyheap.internal.timer;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/** When periodic timers fire next. One-shot timers never touch these columns. */
public final class Periods {
    /** The firings left of a timer that has no count. */
    public static final int FOREVER = 0;

    /** The policies for missed ticks are the ordinals of the public enum. */
    public static final int CATCH_UP = 0;
    public static final int SKIP = 1;
    public static final int DELAY = 2;

    /** The sign bit says that the policy is {@link #SKIP}. */
    private final LongColumn periods;
    /** The sign bit says that the policy is {@link #DELAY}. */
    private final IntColumn counts;

    Periods(NativeMemory memory, Extent slots) {
        periods = memory.longs("period", slots);
        counts = memory.ints("firings left", slots);
    }

    void set(int slot, long period, int policy, int firings) {
        periods.set(slot, policy == SKIP ? period | Long.MIN_VALUE : period);
        counts.set(slot, policy == DELAY ? firings | Integer.MIN_VALUE : firings);
    }

    long period(int slot) {
        return periods.get(slot) & Long.MAX_VALUE;
    }

    int policy(int slot) {
        if (periods.get(slot) < 0) {
            return SKIP;
        }
        return counts.get(slot) < 0 ? DELAY : CATCH_UP;
    }

    int firingsLeft(int slot) {
        return counts.get(slot) & Integer.MAX_VALUE;
    }

    /** Counts a firing, and returns whether the count allows another. It stays at 1 for a timer that lives on. */
    boolean countFiring(int slot) {
        int firingsLeft = firingsLeft(slot);
        if (firingsLeft > 1) {
            counts.set(slot, counts.get(slot) - 1);
        }
        return firingsLeft != 1;
    }

    /**
     * Returns the deadline that follows a firing at {@code now >= deadline}. It is later than this one, unless it
     * would pass {@code Long.MAX_VALUE}: then it is the same, and the timer ends.
     */
    long nextDeadline(int slot, long deadline, long now) {
        long period = period(slot);
        long lateness = now - deadline; // Unsigned, since it can pass Long.MAX_VALUE.
        long start = deadline;
        if (Long.compareUnsigned(lateness, period) >= 0) {
            int policy = policy(slot);
            if (policy == SKIP) {
                start = now - Long.remainderUnsigned(lateness, period);
            } else if (policy == DELAY) {
                start = now;
            }
        }
        return start > Long.MAX_VALUE - period ? deadline : start + period;
    }

    void trim(int limit) {
        periods.release(limit);
        counts.release(limit);
    }
}
