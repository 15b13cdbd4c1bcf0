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
    private final Runs runs;
    private final Placement placement;
    private final BlockHeap heads;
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
        return runs.deadline(slot);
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
        return runs.successor(slot);
    }

    /** Returns the next head in a walk over all runs that starts at the front, or NIL. */
    int nextHead(int head) {
        return headAt(head == front ? heads.first() : heads.next(entryOf(head)));
    }

    /** Adds a timer with the newest sequence number, in O(1) worst case. */
    void add(int slot, long deadline, long sequence, boolean periodic) {
        heads.setSequence(slot, sequence);
        int previous = placement.find(slot, deadline, periodic);
        if (previous == NIL) {
            runs.start(slot, deadline);
            addHead(slot, slot, deadline);
        } else {
            runs.addAfter(previous, slot, deadline);
            if (!Runs.isTimer(previous)) {
                heads.setSequence(previous, sequence);
                addHead(slot, previous, deadline);
            }
        }
    }

    /** Removes a timer, in O(log n) worst case. */
    void remove(int slot) {
        int previous = runs.previous(slot);
        runs.remove(slot);
        if (slot == front) {
            replaceFront(runs.successor(slot));
        } else if (!Runs.isTimer(previous)) {
            replaceHead(previous == NIL ? slot : previous, runs.successor(slot));
        }
    }

    /** Forgets all timers, in O(runs). */
    void clear() {
        heads.clear();
        runs.clear();
        placement.clear();
        setFront(NIL, Long.MAX_VALUE);
    }

    /** Returns the slot that stands for a head in the heap. */
    private int entryOf(int head) {
        int anchor = runs.previous(head);
        return anchor == NIL ? head : anchor;
    }

    private int headAt(int entry) {
        return entry == NIL || Runs.isTimer(entry) ? entry : runs.successor(entry);
    }

    private void addHead(int head, int entry, long deadline) {
        if (deadline >= frontDeadline && front != NIL) {
            heads.insert(entry, deadline, true);
            return;
        }
        if (front != NIL) {
            putInHeap(front, true);
        }
        setFront(head, deadline);
    }

    private void putInHeap(int head, boolean worstCase) {
        int entry = entryOf(head);
        heads.setSequence(entry, sequence(head));
        heads.insert(entry, deadline(head), worstCase);
    }

    private void replaceFront(int successor) {
        if (successor != NIL && heads.wouldLead(successor, deadline(successor))) {
            setFront(successor, deadline(successor));
        } else if (heads.isEmpty()) {
            setFront(NIL, Long.MAX_VALUE);
        } else {
            int entry = heads.min();
            setFront(headAt(entry), heads.minKey());
            if (successor != NIL) {
                putInHeap(successor, false);
            }
            replaceHead(entry, NIL);
        }
    }

    private void replaceHead(int entry, int successor) {
        heads.remove(entry);
        if (successor != NIL) {
            putInHeap(successor, false);
        }
        if (placement.areLanesInDoubt()) {
            emptyLanes();
        }
    }

    /** Turns the lanes into ordinary runs. That takes O(log n), so it waits for a removal. */
    private void emptyLanes() {
        for (int anchor = Runs.FIRST_ANCHOR; anchor < Runs.FIRST_TIMER; anchor++) {
            int head = runs.successor(anchor);
            if (head != NIL) {
                runs.release(anchor);
                if (head != front) {
                    heads.remove(anchor);
                    putInHeap(head, false);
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
