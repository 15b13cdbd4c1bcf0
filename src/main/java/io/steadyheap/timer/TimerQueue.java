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
 */
final class TimerQueue {
    private final Runs runs;
    private final BlockHeap heads;
    private int front = NIL;
    private long frontDeadline = Long.MAX_VALUE;

    TimerQueue(NativeMemory memory, Extent slots, int capacity) {
        runs = new Runs(memory, slots, capacity);
        heads = new BlockHeap(memory, slots);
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
        return head == front ? heads.first() : heads.next(head);
    }

    /** Adds a timer with the newest sequence number, in O(1) worst case. */
    void add(int slot, long deadline, long sequence) {
        heads.setSequence(slot, sequence);
        if (runs.add(slot, deadline)) {
            addHead(slot, deadline);
        }
    }

    /** Removes a timer, in O(log n) worst case. */
    void remove(int slot) {
        runs.remove(slot);
        if (slot == front) {
            replaceFront(runs.successor(slot));
        } else if (runs.isHead(slot)) {
            replaceHead(slot, runs.successor(slot));
        }
    }

    /** Starts over, after the caller has passed every timer to {@link #forget}. */
    void clear() {
        heads.clear();
        setFront(NIL, Long.MAX_VALUE);
    }

    /** Takes a timer out of its run and leaves the heap to {@link #clear}. */
    void forget(int slot) {
        runs.remove(slot);
    }

    private void addHead(int slot, long deadline) {
        if (front == NIL) {
            setFront(slot, deadline);
        } else if (deadline < frontDeadline) {
            heads.insert(front, frontDeadline, true);
            setFront(slot, deadline);
        } else {
            heads.insert(slot, deadline, true);
        }
    }

    private void replaceFront(int successor) {
        if (successor != NIL && heads.wouldLead(successor, deadline(successor))) {
            setFront(successor, deadline(successor));
        } else if (heads.isEmpty()) {
            setFront(NIL, Long.MAX_VALUE);
        } else {
            setFront(heads.min(), heads.minKey());
            replaceHead(front, successor);
        }
    }

    private void replaceHead(int head, int successor) {
        heads.remove(head);
        if (successor != NIL) {
            heads.insert(successor, deadline(successor), false);
        }
    }

    private void setFront(int slot, long deadline) {
        front = slot;
        frontDeadline = deadline;
    }
}
