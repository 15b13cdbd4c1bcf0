package io.steadyheap.timer;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/** When periodic timers fire next. One-shot timers never touch these columns. */
final class Periods {
    static final int FOREVER = 0;

    private static final MissedTicks[] POLICIES = MissedTicks.values();

    private final LongColumn periods;
    private final IntPairColumn policyAndFiringsLeft;

    Periods(NativeMemory memory, Extent slots) {
        periods = memory.longs("period", slots);
        policyAndFiringsLeft = memory.intPairs("policy, firings left", slots);
    }

    void start(int slot, long period, MissedTicks missed, int firings) {
        periods.set(slot, period);
        policyAndFiringsLeft.set(slot, missed.ordinal(), firings);
    }

    /** Counts a firing, and returns whether the count allows another. */
    boolean countFiring(int slot) {
        int firingsLeft = policyAndFiringsLeft.second(slot);
        if (firingsLeft > 1) {
            policyAndFiringsLeft.setSecond(slot, firingsLeft - 1);
        }
        return firingsLeft != 1;
    }

    /**
     * Returns the deadline that follows a firing at {@code now >= deadline}. It is later than this one, unless it
     * would pass {@code Long.MAX_VALUE}: then it is the same, and the timer ends.
     */
    long nextDeadline(int slot, long deadline, long now) {
        long period = periods.get(slot);
        long lateness = now - deadline; // Unsigned, since it can pass Long.MAX_VALUE.
        long start = deadline;
        if (Long.compareUnsigned(lateness, period) >= 0) {
            // A switch would load a class, and so allocate, at the first stall.
            MissedTicks missed = POLICIES[policyAndFiringsLeft.first(slot)];
            if (missed == MissedTicks.SKIP) {
                start = now - Long.remainderUnsigned(lateness, period);
            } else if (missed == MissedTicks.DELAY) {
                start = now;
            }
        }
        return start > Long.MAX_VALUE - period ? deadline : start + period;
    }
}
