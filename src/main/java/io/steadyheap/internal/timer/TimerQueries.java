package io.steadyheap.internal.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.queue.TimerQueue;
import java.util.NoSuchElementException;

/**
 * The calls of {@link Timers} that change no timer. A timer's <i>name</i> is its id if the kind is {@link Kind#IDS},
 * and else its handle.
 *
 * @param <T> the type of the timers' objects, or {@code Void}
 */
public abstract sealed class TimerQueries<T> permits Timers {
    final Guard guard = new Guard("scheduler");
    /** A larger one takes its place when it runs out below the capacity, so no method keeps it across a callback. */
    TimerStore<T> store;
    /** The store's, kept here too: one load fewer in each call gains 3% with a thousand timers. */
    Entries entries;
    TimerQueue queue;
    int capacity;
    /** What the user asked for, which snapshots keep. A loaded store may have touched more. */
    int initialCapacity;

    /** How many {@link #forEach} calls are running. A nested one shares the list of the outermost. */
    private int visits;

    TimerQueries(TimerStore<T> store) {
        use(store);
        this.capacity = store.room.length();
        this.initialCapacity = store.room.touched();
    }

    public boolean hasGroups() {
        return open().hasGroups();
    }

    public int groupSize(long group) {
        return open().groups().size(group);
    }

    public long nextDeadline() {
        guard.checkOpen();
        return queue.frontDeadline();
    }

    /** Returns the handle of the timer that would fire next, or 0. */
    public long nextTimer() {
        return size() == 0 ? NO_HANDLE : entries.handleOf(queue.front());
    }

    /** Returns the id of the timer that would fire next. */
    public long nextId() {
        if (size() == 0) {
            throw new NoSuchElementException("scheduler is empty");
        }
        return entries.value(queue.front());
    }

    public boolean contains(long name) {
        return open().find(name) != NIL;
    }

    public long deadline(long name) {
        return entries.key(liveSlot(name));
    }

    public long value(long name) {
        return entries.value(liveSlot(name));
    }

    public T object(long name) {
        return store.object(liveSlot(name));
    }

    /** Returns the object of the timer that a {@link Relay} was given, which needs no check. */
    public T relayedObject(long handle) {
        return store.object(Entries.slotOf(handle));
    }

    public long period(long name) {
        int slot = liveSlot(name);
        return store.isPeriodic(slot) ? store.periods.period(slot) : 0;
    }

    public int policy(long name) {
        int slot = liveSlot(name);
        return store.isPeriodic(slot) ? store.periods.policy(slot) : Periods.CATCH_UP;
    }

    public int firingsLeft(long name) {
        int firings = store.firingsLeft(liveSlot(name));
        return firings == Periods.FOREVER ? Integer.MAX_VALUE : firings;
    }

    /** Returns at most {@code capacity() + 1}, since a last firing has a spare slot. */
    public int size() {
        return open().size();
    }

    public int capacity() {
        guard.checkOpen();
        return capacity;
    }

    public long nativeBytes() {
        return open().nativeBytes();
    }

    /** Visits the timers in firing order. */
    public <C> void forEach(C consumer, Relay<C> relay) {
        requireNonNull(consumer, "consumer");
        guard.enter();
        try {
            if (visits++ == 0) {
                listInOrder();
            }
            for (int position = 0; position < queue.size(); position++) {
                show(consumer, relay, queue.listed(position));
            }
        } finally {
            visits--;
            guard.exit();
        }
    }

    @Override
    public String toString() {
        return guard.describe(queue.size(), capacity);
    }

    final void use(TimerStore<T> next) {
        store = next;
        entries = next.entries;
        queue = next.queue;
    }

    final <C> boolean show(C callback, Relay<C> relay, int slot) {
        return relay.pass(callback, entries.handleOf(slot), entries.key(slot), entries.value(slot));
    }

    /** Makes the queue's list, which rewrites its links. */
    final void listInOrder() {
        int callbacks = guard.beginRearranging();
        queue.listInOrder(queue.size());
        guard.endRearranging(callbacks);
    }

    final TimerStore<T> open() {
        guard.checkOpen();
        return store;
    }

    final int liveSlot(long name) {
        int slot = open().find(name);
        if (slot == NIL) {
            throw new IllegalArgumentException(describe(name)
                    + (store.kind == Kind.IDS ? " has no timer" : " is dead or belongs to another scheduler"));
        }
        return slot;
    }

    final String describe(long name) {
        return (store.kind == Kind.IDS ? "id " : "timer ") + name;
    }
}
