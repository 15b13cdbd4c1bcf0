package io.steadyheap.internal.timer;

import static io.steadyheap.internal.queue.TimerQueue.FIRST_SLOT;
import static io.steadyheap.internal.queue.TimerQueue.PERIODIC;
import static io.steadyheap.internal.timer.TimerStore.ONE_SHOT;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;

/** Copies a store's timers into a larger reservation, under the same handles and in the same order. */
final class Enlarger {
    private Enlarger() {}

    /** Copies a store whose queue is listed in order, in O(limit). It stays as it is, also if memory runs out. */
    static <T> TimerStore<T> enlarge(TimerStore<T> original, int capacity) {
        TimerStore<T> copy = new TimerStore<>(original.kind, new Extent(original.room.touched(), capacity));
        try {
            copyAll(original, copy);
            return copy;
        } catch (RuntimeException | Error e) {
            copy.close();
            throw e;
        }
    }

    private static <T> void copyAll(TimerStore<T> from, TimerStore<T> to) {
        to.entries.beginRestore(from.entries.limit(), from.entries.freshGeneration());
        for (int slot = FIRST_SLOT; slot < from.entries.limit(); slot++) {
            to.reserve(slot);
            to.prepare(slot);
        }
        if (from.hasGroups()) {
            to.groups();
        }
        for (int position = 0; position < from.size(); position++) {
            copyOne(from, to, from.queue.listed(position));
        }
        to.entries.listFreeSlots();
    }

    private static <T> void copyOne(TimerStore<T> from, TimerStore<T> to, int slot) {
        Entries entries = from.entries;
        Periods periods = from.periods;
        to.entries.restore(entries.handleOf(slot));
        to.fill(slot, entries.value(slot), from.kind == Kind.OBJECTS ? from.object(slot) : null);
        to.queue.add(slot, entries.key(slot), from.isPeriodic(slot) ? PERIODIC : ONE_SHOT);
        if (from.isPeriodic(slot)) {
            to.periods.set(slot, periods.period(slot), periods.policy(slot), periods.firingsLeft(slot));
        }
        if (from.isGrouped(slot)) {
            to.groups().add(from.groups().groupOf(slot), slot);
        }
    }
}
