package io.steadyheap.internal.timer;

import static io.steadyheap.internal.queue.TimerQueue.FIRST_SLOT;
import static io.steadyheap.internal.queue.TimerQueue.PERIODIC;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;

/**
 * Rebuilds a scheduler from the records of its timers, under the same handles. It trusts none of them: content
 * that no scheduler can have gets an {@link IllegalArgumentException} that names it.
 *
 * @param <T> the type of the timers' objects
 */
public final class Restorer<T> implements AutoCloseable {
    private final TimerStore<T> store;
    private boolean finished;

    /** Reserves the memory for a capacity, in O(touched + limit). */
    public Restorer(Kind kind, Extent capacity, int limit, long freshGeneration) {
        Capacity.check("the slot limit", limit, 0, FIRST_SLOT + capacity.length() + 1);
        store = new TimerStore<>(kind, capacity);
        store.entries.beginRestore(limit, freshGeneration);
        for (int slot = FIRST_SLOT; slot < limit; slot++) {
            store.prepare(slot);
        }
    }

    /** Returns a copy of a store with room for more timers, in O(limit + n log n). The original stays as it is. */
    static <T> TimerStore<T> enlarge(TimerStore<T> original, int capacity) {
        Extent room = new Extent(original.room.touched(), capacity);
        Entries entries = original.entries;
        try (Restorer<T> copy = new Restorer<>(original.kind, room, entries.limit(), entries.freshGeneration())) {
            if (original.hasGroups()) {
                copy.store.groups();
            }
            TimerRecord<T> timer = new TimerRecord<>();
            original.queue.listInOrder(original.size());
            for (int position = 0; position < original.size(); position++) {
                copy.add(original.read(original.queue.listed(position), timer));
            }
            return copy.finishStore();
        }
    }

    /** Adds a timer behind those with its deadline, in O(1). */
    public void add(TimerRecord<T> timer) {
        check(timer, timer.period >= 0, "has a negative period");
        check(timer, timer.policy >= Periods.CATCH_UP && timer.policy <= Periods.DELAY, "has an unknown policy");
        check(timer, timer.firingsLeft >= 0, "has a negative count of firings");
        check(timer, store.kind != Kind.OBJECTS || timer.object != null, "has no payload");
        check(timer, store.kind != Kind.IDS || store.find(timer.value) == NIL, "has the id of another");
        check(timer, store.entries.restore(timer.handle), "has a slot that is taken or out of range");
        int slot = Entries.slotOf(timer.handle);
        store.reserve(slot);
        store.add(slot, timer.deadline, timer.period == 0 ? TimerStore.ONE_SHOT : PERIODIC, timer.value, timer.object);
        if (timer.period != 0) {
            store.periods.set(slot, timer.period, timer.policy, timer.firingsLeft);
        }
        if (timer.grouped) {
            store.groups().add(timer.group, slot);
        }
    }

    /** Returns the scheduler, which owns the memory from here on, in O(limit). */
    public Timers<T> finish() {
        return new Timers<>(finishStore());
    }

    /** Frees the memory, unless {@link #finish} has handed it on. */
    @Override
    public void close() {
        if (!finished) {
            store.close();
        }
    }

    private TimerStore<T> finishStore() {
        for (int slot = FIRST_SLOT; slot < store.entries.limit(); slot++) {
            store.reserve(slot);
        }
        store.entries.listFreeSlots();
        finished = true;
        return store;
    }

    private static void check(TimerRecord<?> timer, boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException("timer " + timer.handle + " " + fault);
        }
    }
}
