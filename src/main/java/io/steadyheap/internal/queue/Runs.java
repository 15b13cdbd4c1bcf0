package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * Runs of timers: linked lists that are in firing order, so that only the head of each needs sorting.
 *
 * <p>A few runs are lanes. A lane is a ring through its anchor, a slot that holds no timer. Any other run has NIL at
 * both ends, and the links of NIL absorb the writes that would otherwise need a test.
 */
final class Runs {
    static final int FIRST_ANCHOR = BlockHeap.BLOCK_SIZE;
    static final int LANES = 4;
    static final int FIRST_TIMER = FIRST_ANCHOR + LANES;

    /** The previous link of a slot that was removed. */
    private static final int GONE = -1;

    private final LongColumn deadlines;
    private final IntPairColumn previousAndNext;

    Runs(NativeMemory memory, Extent slots) {
        deadlines = memory.longs("deadline", slots);
        previousAndNext = memory.intPairs("previous, next", slots);
        clear();
    }

    static boolean isTimer(int slot) {
        return slot >= FIRST_TIMER;
    }

    long deadline(int slot) {
        return deadlines.get(slot);
    }

    /** Returns the slot before this one: a timer, an anchor or NIL. Before an anchor is its lane's tail. */
    int previous(int slot) {
        return previousAndNext.first(slot);
    }

    /** Returns the timer after this timer or anchor, or NIL. */
    int successor(int slot) {
        int next = previousAndNext.second(slot);
        return isTimer(next) ? next : NIL;
    }

    /** Returns whether a slot that has been in a run since the last clear is the last of its run with a deadline. */
    boolean endsTie(int slot, long deadline) {
        if (deadline(slot) != deadline || previous(slot) == GONE) {
            return false;
        }
        int successor = successor(slot);
        return successor == NIL || deadline(successor) != deadline;
    }

    /** Links a timer behind another timer or an anchor. Behind NIL it starts a run. */
    void addAfter(int previous, int slot, long deadline) {
        int next = previous == NIL ? NIL : previousAndNext.second(previous);
        deadlines.set(slot, deadline);
        join(previous, slot);
        join(slot, next);
    }

    /** Takes a timer out of its run. It still knows its {@link #successor}. */
    void remove(int slot) {
        join(previous(slot), previousAndNext.second(slot));
        previousAndNext.setFirst(slot, GONE);
    }

    /** Turns a lane that is not empty into an ordinary run, and leaves its anchor empty. */
    void release(int anchor) {
        join(previous(anchor), NIL);
        join(NIL, successor(anchor));
        join(anchor, anchor);
    }

    void clear() {
        for (int anchor = FIRST_ANCHOR; anchor < FIRST_TIMER; anchor++) {
            join(anchor, anchor);
        }
    }

    private void join(int slot, int next) {
        previousAndNext.setSecond(slot, next);
        previousAndNext.setFirst(next, slot);
    }
}
