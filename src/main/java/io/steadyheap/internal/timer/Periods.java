package io.steadyheap.internal.timer;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

/** When periodic timers fire next. One-shot timers never touch these columns. */
public final class Periods {
    /** The firings left of a timer that has no count. */
    public static final int FOREVER = 0;

    /** The policies for missed ticks are the ordinals of the public enum. */
    public static final int CATCH_UP = 0;
    public static final int SKIP = 1;
    public static final int DELAY = 2;

    private final Region memory;
    /** The sign bit says that the policy is {@link #SKIP}. */
    private long periods;
    /** The sign bit says that the policy is {@link #DELAY}. */
    private long counts;

    Periods(Region memory) {
        this.memory = memory;
    }

    void layOut(Layout layout, int slots) {
        periods = layout.column("period", Long.BYTES, slots);
        counts = layout.column("firings left", Integer.BYTES, slots);
    }

    void set(int slot, long period, int policy, int firings) {
        memory.putLong(periods, slot, policy == SKIP ? period | Long.MIN_VALUE : period);
        memory.putInt(counts, slot, policy == DELAY ? firings | Integer.MIN_VALUE : firings);
    }

    public long period(int slot) {
        return memory.getLong(periods, slot) & Long.MAX_VALUE;
    }

    public int policy(int slot) {
        if (memory.getLong(periods, slot) < 0) {
            return SKIP;
        }
        return memory.getInt(counts, slot) < 0 ? DELAY : CATCH_UP;
    }

    int firingsLeft(int slot) {
        return memory.getInt(counts, slot) & Integer.MAX_VALUE;
    }

    /** Counts a firing, and returns whether the count allows another. It stays at 1 for a timer that lives on. */
    boolean countFiring(int slot) {
        int firingsLeft = firingsLeft(slot);
        if (firingsLeft > 1) {
            memory.putInt(counts, slot, memory.getInt(counts, slot) - 1);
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
}
