package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * A doubly linked list of timers in firing order. It is a ring through NIL, so no link needs a test, and NIL has the
 * least key, so a search towards the start stops there.
 *
 * <p>The forward link is the entry's place, which a firing finds in the cache line that it reads anyway.
 */
final class Run {
    private final Entries entries;
    private final IntColumn previous;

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

    /** Links a timer behind another, or behind NIL at the start. */
    void addAfter(int before, int slot) {
        int after = next(before);
        join(before, slot);
        join(slot, after);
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
