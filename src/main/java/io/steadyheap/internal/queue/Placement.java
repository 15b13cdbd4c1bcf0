package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * Finds a new timer a place in a run, in O(1). Its choices affect speed alone, never the firing order.
 *
 * <p>The end of a lane takes any timer that is not earlier, which catches fixed timeouts. A hash table of recent
 * deadlines puts a timer right behind its equals, which catches timers that share a frame. When most timers find no
 * place, it rests, so that scattered deadlines do not pay for the search.
 */
final class Placement {
    private static final int LAST_LANE = Runs.LANES - 1;
    private static final int MISSES_PER_REVIEW = 128;
    private static final int LONGEST_REST = 1 << 14;

    private final Runs runs;
    /** For each lane, a deadline at or after its tail's. They never rise from one lane to the next. */
    private final LongColumn laneEnds;
    private final Ties ties;
    /** Since the last review, how many timers looked for a place, and how many found none. */
    private long searches;
    private int misses;
    private int restLength;
    private int restLeft;
    private boolean lanesInDoubt;

    Placement(NativeMemory memory, Runs runs, int capacity) {
        this.runs = runs;
        laneEnds = memory.longs("lane end", Extent.whole(Runs.LANES));
        ties = new Ties(memory, capacity);
        reopenLanes();
    }

    /** Returns whether to skip the search for a new timer, and counts the timer if so. */
    boolean takeRest() {
        if (restLeft == 0) {
            return false;
        }
        restLeft--;
        return true;
    }

    /** Returns the timer or anchor that a new timer can follow, or NIL. */
    int find(int slot, long deadline, boolean periodic) {
        searches++;
        if (periodic || deadline < laneEnds.get(LAST_LANE)) {
            return search(slot, deadline);
        }
        return tailOfLaneFor(deadline);
    }

    /** Returns whether timers keep missing the lanes, which a few far deadlines may be blocking. */
    boolean areLanesInDoubt() {
        return lanesInDoubt;
    }

    /** Lets the lanes take any deadline, after the caller has emptied them. */
    void reopenLanes() {
        lanesInDoubt = false;
        for (int lane = 0; lane < Runs.LANES; lane++) {
            laneEnds.set(lane, Long.MIN_VALUE);
        }
    }

    void clear() {
        reopenLanes();
        ties.clear();
    }

    /** Ties come before lanes here, since periodic timers that meet on a frame then fire from one run. */
    private int search(int slot, long deadline) {
        int tie = ties.exchange(slot, deadline);
        if (tie != NIL && runs.endsTie(tie, deadline)) {
            return tie;
        }
        // The last lane's end may be that of a far timer that has been cancelled, so its tail decides.
        int tail = runs.previous(Runs.FIRST_ANCHOR + LAST_LANE);
        if (!Runs.isTimer(tail) || deadline >= runs.deadline(tail)) {
            return tailOfLaneFor(deadline);
        }
        if (++misses == MISSES_PER_REVIEW) {
            review();
        }
        return NIL;
    }

    /** Takes the first lane that fits, which is the tightest. Past the first, counting beats a branch for each. */
    private int tailOfLaneFor(long deadline) {
        int lane = deadline >= laneEnds.get(0) ? 0 : 1 + endsAfter(1, deadline) + endsAfter(2, deadline);
        laneEnds.set(lane, deadline);
        return runs.previous(Runs.FIRST_ANCHOR + lane);
    }

    private int endsAfter(int lane, long deadline) {
        return (int) -Order.lessMask(deadline, laneEnds.get(lane));
    }

    private void review() {
        boolean mostMissed = searches < 2L * misses;
        restLength = mostMissed ? Math.min(2 * restLength + MISSES_PER_REVIEW, LONGEST_REST) : 0;
        restLeft = restLength;
        lanesInDoubt = true;
        searches = 0;
        misses = 0;
    }
}
