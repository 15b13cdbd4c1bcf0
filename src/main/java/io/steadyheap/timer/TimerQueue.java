package io.steadyheap.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.block.BlockHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * Keeps timer slots in firing order: by deadline, then by sequence number.
 *
 * <p>The head of each run is in the heap, except for the earliest timer of all, the front. Keeping that one outside
 * lets a run fire timer after timer for one comparison each, and makes a poll with nothing due a single comparison.
 * The head of a lane is in the heap under the slot of its anchor, which stays in the cache as the heads come and go.
 */
final class TimerQueue {
    /**
     * The low bits of a sequence number are flags, which saves reading a column for them. A loose timer is in no run,
     * not even its own, and has only the heap's copy of its deadline. That spares it two cache misses.
     */
    static final int PERIODIC = 1;
    static final int LOOSE = 2;
    static final int SEQUENCE_STEP = 4;

    private final Runs runs;
    private final Placement placement;
    private final BlockHeap heads;
    private long nextSequence = Order.FIRST_SEQUENCE;
    private int front = NIL;
    private long frontDeadline = Long.MAX_VALUE;

    TimerQueue(NativeMemory memory, Extent slots, int capacity) {
        runs = new Runs(memory, slots);
        placement = new Placement(memory, runs, capacity);
        heads = new BlockHeap(memory, slots);
        heads.prepare(Runs.FIRST_ANCHOR);
    }

    /** Readies a slot for its first use. */
    void prepare(int slot) {
        heads.prepare(slot);
    }

    /** Returns the earliest timer, or NIL. */
    int front() {
        return front;
    }

    /** Returns the earliest deadline, or {@code Long.MAX_VALUE}. */
    long frontDeadline() {
        return frontDeadline;
    }

    long deadline(int slot) {
        if (!isLoose(slot)) {
            return runs.deadline(slot);
        }
        return slot == front ? frontDeadline : heads.key(slot);
    }

    boolean isPeriodic(int slot) {
        return (sequence(slot) & PERIODIC) != 0;
    }

    long sequence(int slot) {
        return heads.sequence(slot);
    }

    boolean precedes(int slot, int other) {
        long deadline = deadline(slot);
        long otherDeadline = deadline(other);
        return deadline == otherDeadline ? Order.isOlder(sequence(slot), sequence(other)) : deadline < otherDeadline;
    }

    /** Returns the timer after this one in its run, or NIL. */
    int successor(int slot) {
        return isLoose(slot) ? NIL : runs.successor(slot);
    }

    /** Returns the next head in a walk over all runs that starts at the front, or NIL. */
    int nextHead(int head) {
        return headAt(head == front ? heads.first() : heads.next(entryOf(head)));
    }

    /** Adds a timer behind all others with its deadline, in O(1) worst case. */
    void add(int slot, long deadline, boolean periodic) {
        long sequence = nextSequence | (periodic ? PERIODIC : 0);
        nextSequence += SEQUENCE_STEP;
        if (placement.takeRest()) {
            heads.setSequence(slot, sequence | LOOSE);
            addHead(slot, slot, deadline);
            return;
        }
        heads.setSequence(slot, sequence);
        int previous = placement.find(slot, deadline, periodic);
        runs.addAfter(previous, slot, deadline);
        if (!Runs.isTimer(previous)) {
            addHead(slot, readyEntryOf(slot), deadline);
        }
    }

    /** Removes a timer, in O(log n) worst case. */
    void remove(int slot) {
        if (isLoose(slot)) {
            removeHead(slot, slot, NIL);
            return;
        }
        int previous = runs.previous(slot);
        runs.remove(slot);
        if (!Runs.isTimer(previous)) {
            removeHead(slot, previous == NIL ? slot : previous, runs.successor(slot));
        }
    }

    /** Forgets all timers, in O(runs). */
    void clear() {
        heads.clear();
        runs.clear();
        placement.clear();
        setFront(NIL, Long.MAX_VALUE);
    }

    private boolean isLoose(int slot) {
        return (sequence(slot) & LOOSE) != 0;
    }

    /** Returns the slot that stands for a head in the heap. */
    private int entryOf(int head) {
        int anchor = isLoose(head) ? NIL : runs.previous(head);
        return anchor == NIL ? head : anchor;
    }

    private int headAt(int entry) {
        return entry == NIL || Runs.isTimer(entry) ? entry : runs.successor(entry);
    }

    /** Returns a head's entry, ready for the heap. */
    private int readyEntryOf(int head) {
        int entry = entryOf(head);
        heads.setSequence(entry, sequence(head));
        return entry;
    }

    private void addHead(int head, int entry, long deadline) {
        if (deadline >= frontDeadline && front != NIL) {
            heads.insert(entry, deadline, true);
            return;
        }
        if (front != NIL) {
            heads.insert(readyEntryOf(front), frontDeadline, true);
        }
        setFront(head, deadline);
    }

    private void removeHead(int head, int entry, int successor) {
        if (head != front) {
            replace(entry, successor);
        } else if (successor != NIL && heads.wouldLead(successor, runs.deadline(successor))) {
            setFront(successor, runs.deadline(successor));
        } else if (heads.isEmpty()) {
            setFront(NIL, Long.MAX_VALUE);
        } else {
            int earliest = heads.min();
            setFront(headAt(earliest), heads.minKey());
            replace(earliest, successor);
        }
    }

    /** Takes an entry out of the heap, and puts in a run's new head if there is one. */
    private void replace(int entry, int head) {
        heads.remove(entry);
        if (head != NIL) {
            putInHeap(head);
        }
        if (placement.areLanesInDoubt()) {
            emptyLanes();
        }
    }

    private void putInHeap(int head) {
        heads.insert(readyEntryOf(head), runs.deadline(head), false);
    }

    /** Turns the lanes into ordinary runs. That takes O(log n), so it waits for a removal. */
    private void emptyLanes() {
        for (int anchor = Runs.FIRST_ANCHOR; anchor < Runs.FIRST_TIMER; anchor++) {
            int head = runs.successor(anchor);
            if (head != NIL) {
                runs.release(anchor);
                if (head != front) {
                    heads.remove(anchor);
                    putInHeap(head);
                }
            }
        }
        placement.reopenLanes();
    }

    private void setFront(int slot, long deadline) {
        front = slot;
        frontDeadline = deadline;
    }
}
