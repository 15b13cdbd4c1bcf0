package io.steadyheap.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One-shot timers under the caller's own ids, such as order ids. Every {@code long} is a legal id, and an id has at
 * most one timer. In all else it behaves as {@link Scheduler} does.
 *
 * <p>Each id that a call takes, fires or clears adds a hash lookup, of expected cost O(1), to the cost stated. The
 * index is off the Java heap too, and no call rehashes more than two of its buckets.
 */
public final class KeyedScheduler implements AutoCloseable {
    private final IndexedTimers timers;
    private final Relay relay = new Relay();

    /**
     * Creates a scheduler and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public KeyedScheduler(int capacity) {
        timers = new IndexedTimers(Capacity.of(capacity));
    }

    /**
     * Creates a scheduler that grows without copying, in O(initialCapacity).
     *
     * @param initialCapacity how many timers' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public KeyedScheduler(int initialCapacity, int maxCapacity) {
        timers = new IndexedTimers(Capacity.of(initialCapacity, maxCapacity));
    }

    /**
     * Adds a timer in O(1) worst-case time. If the id has one already, it moves that timer in O(log n) worst-case
     * time, also when the scheduler is full.
     *
     * @param id the timer's name
     * @param deadline when it is due, which may have passed
     * @throws IllegalStateException if the id is new and {@link #isFull()}
     */
    public void schedule(long id, long deadline) {
        timers.guard.checkWritable();
        int slot = timers.index.find(id);
        if (slot == NIL) {
            timers.index.add(Entries.slotOf(timers.beginAdd(deadline, id, false)), timers.size());
        } else {
            timers.guard.beginChange();
            timers.move(slot, deadline);
        }
        timers.guard.endChange();
    }

    /**
     * Removes a timer and frees its slot at once, in O(log n) worst-case time.
     *
     * @param id any number
     * @return {@code false} if it had no timer
     */
    public boolean cancel(long id) {
        timers.guard.checkWritable();
        int slot = timers.index.find(id);
        if (slot == NIL) {
            return false;
        }
        timers.guard.beginChange();
        timers.removeIndexed(slot);
        timers.guard.endChange();
        return true;
    }

    /** {@return the exact earliest deadline, or {@code Long.MAX_VALUE} if there is no timer, in O(1)} */
    public long nextDeadline() {
        return timers.nextDeadline();
    }

    /**
     * Fires timers with {@code deadline <= now}, with the contract and the cost of {@link Scheduler#poll}.
     *
     * @param now the current time
     * @param handler what receives the timers
     * @param limit the most timers to fire
     * @return how many fired
     * @throws IllegalArgumentException if the limit is negative
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public int poll(long now, KeyedHandler handler, int limit) {
        if (!timers.beginPoll(now, handler, limit)) {
            return 0;
        }
        relay.handler = handler;
        try {
            return timers.fire(now, relay, limit);
        } finally {
            relay.handler = null;
        }
    }

    /**
     * Tests an id in O(1).
     *
     * @param id any number
     * @return whether it has a pending timer
     */
    public boolean contains(long id) {
        timers.guard.checkOpen();
        return timers.index.find(id) != NIL;
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param id an id with a pending timer
     * @return when it is due
     * @throws IllegalArgumentException if the id has no timer
     */
    public long deadline(long id) {
        timers.guard.checkOpen();
        int slot = timers.index.find(id);
        if (slot == NIL) {
            throw new IllegalArgumentException("id " + id + " has no timer");
        }
        return timers.entries.key(slot);
    }

    /** {@return the number of pending timers, in O(1)} */
    public int size() {
        timers.guard.checkOpen();
        return timers.size();
    }

    /** {@return whether no timer is pending, in O(1)} */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** {@return whether a new id would be refused, in O(1)} A handler has a spare slot, as in {@link Scheduler}. */
    public boolean isFull() {
        timers.guard.checkOpen();
        return timers.isFull();
    }

    /** Cancels all timers in O(n). */
    public void clear() {
        timers.clear();
    }

    /**
     * Visits the pending timers in firing order, in O(n log n). Scheduling them in that order rebuilds it, ties too.
     *
     * @param consumer what receives them
     */
    public void forEach(KeyedConsumer consumer) {
        KeyedConsumer outer = relay.consumer;
        relay.consumer = Objects.requireNonNull(consumer, "consumer");
        try {
            timers.forEach(relay);
        } finally {
            relay.consumer = outer;
        }
    }

    /** {@return the bytes of native memory reserved, touched or not, in O(1)} */
    public long nativeBytes() {
        return timers.nativeBytes();
    }

    /** Frees the native memory without visiting a timer, and ends a running poll. A second call does nothing. */
    @Override
    public void close() {
        timers.close();
    }

    @Override
    public String toString() {
        return "KeyedScheduler" + timers;
    }

    /** Timers whose payload is their id. */
    private static final class IndexedTimers extends Timers {
        final IdIndex index;

        IndexedTimers(Extent timers) {
            super(timers);
            index = new IdIndex(memory, timers.plus(1), extent, entries);
        }

        void removeIndexed(int slot) {
            index.remove(slot);
            remove(slot);
        }

        @Override
        void afterFiring(int slot, long deadline, long now, boolean moved) {
            if (!moved) {
                removeIndexed(slot);
            }
        }

        @Override
        void forget(int slot) {
            index.remove(slot);
            super.forget(slot);
        }
    }

    /** Passes timers on by id to the callback of the running call. A lambda that captured it would be allocated. */
    private static final class Relay implements TimerHandler, TimerConsumer {
        @Nullable KeyedHandler handler;
        @Nullable KeyedConsumer consumer;

        @Override
        public boolean onTimer(long timer, long deadline, long id) {
            return Objects.requireNonNull(handler).onTimer(id, deadline);
        }

        @Override
        public void accept(long timer, long deadline, long id) {
            Objects.requireNonNull(consumer).accept(id, deadline);
        }
    }
}
