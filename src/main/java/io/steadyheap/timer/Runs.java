package io.steadyheap.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.block.BlockHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import org.agrona.BitUtil;

/**
 * Chains timers into runs, lists that are already in firing order, so that only the head of each needs sorting.
 *
 * <p>A run that takes more timers is open: it ends in an anchor, a slot below those of the timers, whose deadline is
 * at least that of the run's tail. The first few anchors are lanes, which take any timer that is not earlier, and so
 * catch fixed timeouts. The rest are a hash table by deadline, which catches timers that share a frame or a tick.
 * A timer that fits neither is a run of its own.
 */
final class Runs {
    private static final int FIRST_LANE = 1;
    private static final int LANES = 4;
    private static final int FIRST_TIE = FIRST_LANE + LANES;
    private static final int MIN_TIES = 32;
    private static final int MAX_TIES = 1024;
    private static final int TIMERS_PER_TIE = 4;
    /** Lanes start afresh after this many timers have missed them, or a few far deadlines would block them all. */
    private static final int PATIENCE = 1024;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** The deadlines of the lanes never rise from one lane to the next. */
    private final LongColumn deadlines;
    private final IntPairColumn previousAndNext;
    private final int firstSlot;
    private final int tieShift;
    private int misses;

    /** Reserves the slots of an extent, which begins with {@link #anchorsFor} anchors. */
    Runs(NativeMemory memory, Extent slots, int capacity) {
        deadlines = memory.longs("deadline", slots);
        previousAndNext = memory.intPairs("previous, next", slots);
        firstSlot = anchorsFor(capacity);
        tieShift = Long.numberOfLeadingZeros(tiesFor(capacity) - 1);
        resetLanes();
    }

    /** Returns how many slots come before the first timer: a whole number of blocks. */
    static int anchorsFor(int capacity) {
        return BitUtil.align(FIRST_TIE + tiesFor(capacity), BlockHeap.BLOCK_SIZE);
    }

    long deadline(int slot) {
        return deadlines.get(slot);
    }

    boolean isHead(int slot) {
        return previousAndNext.first(slot) == NIL;
    }

    /** Returns the timer after this one in its run, or NIL. */
    int successor(int slot) {
        int next = previousAndNext.second(slot);
        return next < firstSlot ? NIL : next;
    }

    /** Adds a timer that is newer than all others, and returns whether it heads its run. */
    boolean add(int slot, long deadline) {
        deadlines.set(slot, deadline);
        int anchor = deadline >= deadlines.get(FIRST_TIE - 1) ? laneFor(deadline) : tieFor(deadline);
        if (anchor == NIL) {
            previousAndNext.set(slot, NIL, NIL);
            return true;
        }
        int tail = previousAndNext.first(anchor);
        previousAndNext.set(slot, tail, anchor);
        previousAndNext.setSecond(tail, slot);
        previousAndNext.setFirst(anchor, slot);
        return tail == NIL;
    }

    /** Takes a timer out of its run. Its own links keep their values, and NIL absorbs the writes at the ends. */
    void remove(int slot) {
        int previous = previousAndNext.first(slot);
        int next = previousAndNext.second(slot);
        previousAndNext.setSecond(previous, next);
        previousAndNext.setFirst(next, previous);
    }

    /** Takes the lane that fits best. Counting the lanes that are too late needs no branch, as a search would. */
    private int laneFor(long deadline) {
        int lane = FIRST_LANE + isLater(FIRST_LANE, deadline) + isLater(FIRST_LANE + 1, deadline)
                + isLater(FIRST_LANE + 2, deadline);
        deadlines.set(lane, deadline);
        return lane;
    }

    private int isLater(int lane, long deadline) {
        return deadlines.get(lane) > deadline ? 1 : 0;
    }

    /** Returns an anchor only when a deadline repeats, so that scattered deadlines pay for no links. */
    private int tieFor(long deadline) {
        if (++misses == PATIENCE) {
            resetLanes();
        }
        int anchor = FIRST_TIE + (int) (deadline * GOLDEN_RATIO >>> tieShift);
        if (deadlines.get(anchor) == deadline) {
            return anchor;
        }
        reopen(anchor, deadline);
        return NIL;
    }

    private void resetLanes() {
        misses = 0;
        for (int lane = FIRST_LANE; lane < FIRST_TIE; lane++) {
            reopen(lane, Long.MIN_VALUE);
        }
    }

    /** Closes an anchor's run, if it has one, and readies the anchor for timers from a deadline on. */
    private void reopen(int anchor, long deadline) {
        previousAndNext.setSecond(previousAndNext.first(anchor), NIL);
        previousAndNext.setFirst(anchor, NIL);
        deadlines.set(anchor, deadline);
    }

    private static int tiesFor(int capacity) {
        return Integer.highestOneBit(Math.max(MIN_TIES, Math.min(MAX_TIES, capacity / TIMERS_PER_TIE)));
    }
}
