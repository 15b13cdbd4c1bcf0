package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * A doubly linked list of timers in firing order. It is a ring through NIL, so no link needs a test, and NIL has the
 * least key, so a search towards the start stops there.
 *
 * <p>The forward link is the entry's place, which a firing finds in the cache line that it reads anyway.
 */
final class Run {
    /** What a search returns when it gives up. */
    static final int NOWHERE = -1;
    static final int MAX_STEPS = 32;

    private final Entries entries;
    private final IntColumn previous;
    /** How many steps a search backwards may take. It falls while those fail, so that they waste little. */
    private int patience = MAX_STEPS;

    Run(NativeMemory memory, Extent slots, Entries entries) {
        this.entries = entries;
        previous = memory.ints("previous", slots);
        entries.setKey(NIL, Long.MIN_VALUE);
        clear();
    }

    int first() {
        return next(NIL);
    }

    int last() {
        return previous(NIL);
    }

    int next(int slot) {
        return entries.place(slot);
    }

    int previous(int slot) {
        return previous.get(slot);
    }

    /** Returns what a new timer belongs behind, or {@link #NOWHERE}. No timer after {@code start} may precede it. */
    int searchBack(int start, long deadline) {
        if (deadline < entries.key(first())) {
            return NIL;
        }
        int slot = start;
        for (int steps = 0; entries.key(slot) > deadline; steps++) {
            if (steps == patience) {
                patience = Math.max(1, patience - 1);
                return NOWHERE;
            }
            slot = previous(slot);
        }
        patience = Math.min(MAX_STEPS, patience + 1);
        return slot;
    }

    /** Returns what a timer of any age belongs behind, or {@link #NOWHERE} if that is not near the start. */
    int searchForward(int slot, long deadline) {
        int before = NIL;
        for (int steps = 0; steps <= MAX_STEPS; steps++) {
            int after = next(before);
            long key = entries.key(after);
            if (key > deadline || after == NIL
                    || (key == deadline && Order.isOlder(entries.sequence(slot), entries.sequence(after)))) {
                return before;
            }
            before = after;
        }
        return NOWHERE;
    }

    /** Links a timer behind another, or behind NIL at the start. */
    void addAfter(int before, int slot) {
        int after = next(before);
        join(before, slot);
        join(slot, after);
    }

    /** Does what adding behind the last timer would, with fewer loads. */
    void append(int slot) {
        join(last(), slot);
        join(slot, NIL);
    }

    /** Makes two timers neighbours, which takes out what was between them. */
    void join(int before, int after) {
        entries.setPlace(before, after);
        previous.set(after, before);
    }

    void clear() {
        join(NIL, NIL);
    }

    void trim(int limit) {
        previous.release(limit);
    }
}
