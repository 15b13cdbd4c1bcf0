package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;

/**
 * An index of the run: a ring of buckets of equal width, each of which knows its last timer. It holds no timer of its
 * own, so it can be dropped at any time and built again in another shape, a few timers in each call.
 *
 * <p>It has indexed exactly those timers of the run that are not before {@link #origin} and come before
 * {@link #cursor}. They lie within one turn of the ring.
 */
final class RunIndex {
    /** The ring reaches back from the front by its span shifted right by this, for timers that overtake the front. */
    static final int SLACK_SHIFT = 4;

    private static final int TIMERS_PER_SWEEP = 16;

    private final Entries entries;
    private final Run run;
    /** Each cell in use holds the last indexed timer of its bucket. */
    private final Ring ring;

    /** The start of a bucket, and never that of NIL's key while the index is open. It only rises. */
    private long origin = Long.MIN_VALUE;
    /** No indexed timer is later than this, and the cursor is not earlier. */
    private long end = Long.MIN_VALUE;
    private int cursor;

    RunIndex(Entries entries, Run run, Ring ring) {
        this.entries = entries;
        this.run = run;
        this.ring = ring;
    }

    boolean isOpen() {
        return origin != Long.MIN_VALUE;
    }

    /** Takes over an empty ring. It covers nothing until it is extended. */
    void open() {
        origin = Long.MIN_VALUE + ring.width();
        cursor = run.first();
    }

    void close() {
        origin = Long.MIN_VALUE;
        end = Long.MIN_VALUE;
    }

    boolean covers(long deadline) {
        return deadline < end && deadline >= origin;
    }

    /** Returns whether a deadline is too early ever to be covered. */
    boolean hasPassed(long deadline) {
        return deadline < origin;
    }

    /** Returns whether a deadline is covered and that of the last timer in its cell. */
    boolean hasTie(long deadline) {
        return covers(deadline) && entries.key(lastAround(deadline)) == deadline;
    }

    /** Returns a timer of the run, or NIL, that no timer up to a covered deadline comes after. */
    int lastAround(long deadline) {
        int cell = ring.used.floor(ring.cellOf(deadline));
        return cell == BitRing.NONE ? run.last() : ring.cells.get(cell);
    }

    /** Tells of a covered timer that the run has taken right behind {@link #lastAround}. */
    void addLast(int slot, long deadline) {
        int cell = ring.cellOf(deadline);
        ring.cells.set(cell, slot);
        ring.used.add(cell);
    }

    /** Tells of any other timer that the run has taken. */
    void add(int slot, long deadline) {
        int next = run.next(slot);
        if (covers(deadline)) {
            if (next == cursor || !ring.shareCell(deadline, entries.key(next))) {
                addLast(slot, deadline);
            }
        } else if (next == cursor && deadline >= end) {
            cursor = slot;
        }
    }

    /** Tells an open index of any timer that has left the run from between two others. */
    void remove(int slot, int previous, int next) {
        long deadline = entries.key(slot);
        int cell = ring.cellOf(deadline);
        if (ring.cells.get(cell) == slot) {
            ring.cells.set(cell, previous);
            if (!ring.shareCell(deadline, entries.key(previous))) {
                ring.used.remove(cell);
            }
        }
        if (slot == cursor) {
            cursor = next;
        }
    }

    /** Takes one step, in O(1), towards covering a whole turn of the ring from the earliest deadline of the queue. */
    void extend(long earliest) {
        long slack = ring.span() >>> SLACK_SHIFT;
        origin = Math.max(origin, (Math.max(earliest, Long.MIN_VALUE + slack) - slack) & -ring.width());
        sweep(Math.min(origin, Long.MAX_VALUE - ring.span()) + ring.span());
    }

    private void sweep(long limit) {
        for (int left = TIMERS_PER_SWEEP; cursor != NIL && entries.key(cursor) < limit; left--) {
            long deadline = entries.key(cursor);
            if (left == 0) {
                end = deadline;
                return;
            }
            if (deadline >= origin) {
                addLast(cursor, deadline);
            }
            cursor = run.next(cursor);
        }
        end = limit;
    }
}
