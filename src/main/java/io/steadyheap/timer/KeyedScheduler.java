package io.steadyheap.timer;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Periods;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.TimerLoader;
import io.steadyheap.internal.timer.TimerSaver;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.NoSuchElementException;

/**
 * One-shot and periodic timers under the caller's own ids, such as order ids, that fire in exact order. Every
 * {@code long} is a legal id, and an id has at most one timer. The {@linkplain io.steadyheap.timer package} states the
 * contract of all schedulers.
 *
 * <p>Each id that a call takes, fires or clears adds a hash lookup, of expected cost O(1), to the cost stated. The
 * index is off the Java heap too, and no call but {@link #trim()} rehashes more than two of its buckets.
 */
public final class KeyedScheduler extends AbstractScheduler implements AutoCloseable {
    private static final Relay<KeyedHandler> TO_HANDLER =
            (handler, handle, deadline, id) -> handler.onTimer(id, deadline);
    private static final Relay<KeyedPredicate> TO_FILTER = (filter, handle, deadline, id) -> filter.test(id, deadline);
    private static final Relay<KeyedConsumer> TO_CONSUMER = (consumer, handle, deadline, id) -> {
        consumer.accept(id, deadline);
        return true;
    };

    /**
     * Creates a scheduler and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public KeyedScheduler(int capacity) {
        this(new Timers<>(Kind.IDS, Capacity.of(capacity)));
    }

    /**
     * Creates a scheduler that takes memory as it needs it, in O(initialCapacity). Beyond the initial capacity a call
     * can {@linkplain io.steadyheap pause to grow}.
     *
     * @param initialCapacity how many timers' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public KeyedScheduler(int initialCapacity, int maxCapacity) {
        this(new Timers<>(Kind.IDS, Capacity.of(initialCapacity, maxCapacity)));
    }

    private KeyedScheduler(Timers<Void> timers) {
        super(timers);
    }

    /**
     * Adds a one-shot timer in O(1) worst-case time. If the id has a timer already, it moves that one in O(log n)
     * worst-case time, also when the scheduler is full. A timer that is moved keeps its group, and a periodic one its
     * period, policy and count.
     *
     * @param id the timer's name
     * @param deadline when it is due, which may have passed
     * @throws IllegalStateException if the id is new and {@link #isFull()}
     */
    public void schedule(long id, long deadline) {
        timers.scheduleId(id, deadline);
    }

    /**
     * Adds a {@linkplain io.steadyheap.timer periodic timer} without a count, in O(1) worst-case time. If the id has a
     * timer already, this one takes its place and its group in O(log n) worst-case time, also when the scheduler is
     * full.
     *
     * @param id the timer's name
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @throws IllegalArgumentException if the period is not positive
     * @throws IllegalStateException if the id is new and {@link #isFull()}
     */
    public void schedulePeriodic(long id, long firstDeadline, long period, MissedTicks missed) {
        timers.schedulePeriodic(firstDeadline, period, policyOf(missed), Periods.FOREVER, id, null);
    }

    /**
     * As {@link #schedulePeriodic(long, long, long, MissedTicks)}, for a timer that ends after a number of firings. If
     * the id's own handler calls it, the running firing is not one of them.
     *
     * @param id the timer's name
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param count how many times it fires in all
     * @throws IllegalArgumentException if the period or the count is not positive
     * @throws IllegalStateException if the id is new and {@link #isFull()}
     */
    public void schedulePeriodic(long id, long firstDeadline, long period, MissedTicks missed, int count) {
        timers.schedulePeriodic(firstDeadline, period, policyOf(missed), checkCount(count), id, null);
    }

    /**
     * Moves a timer as {@link #schedule} does, but adds none. So it cannot revive a timer that has just fired.
     *
     * @param id any number
     * @param deadline when it is now due, earlier or later
     * @return {@code false} if the id had no timer
     */
    public boolean reschedule(long id, long deadline) {
        return timers.reschedule(id, deadline);
    }

    /**
     * Looks ahead in O(1).
     *
     * @return the id of the timer that would fire next
     * @throws NoSuchElementException if there is no timer, since no number is free to stand for none
     */
    public long nextId() {
        if (isEmpty()) {
            throw new NoSuchElementException("scheduler is empty");
        }
        return timers.value(Entries.slotOf(timers.nextTimer()));
    }

    /**
     * Fires timers with {@code deadline <= now}, by the {@linkplain io.steadyheap.timer rules for handlers}. It takes
     * O(1), plus O(log n) at worst for each firing, however much time has passed.
     *
     * @param now the current time, which may be earlier than in the last poll
     * @param handler what receives the timers
     * @param limit the most timers to fire
     * @return how many fired
     * @throws IllegalArgumentException if the limit is negative
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public int poll(long now, KeyedHandler handler, int limit) {
        return timers.poll(now, handler, TO_HANDLER, limit);
    }

    /**
     * Cancels the timers that a filter accepts, in O(log n) each, after a scan up to the highest slot in use.
     *
     * @param filter what sees each timer once, in no stated order; if it throws, those that it accepted are cancelled
     * @return how many it cancelled
     */
    public int cancelIf(KeyedPredicate filter) {
        return Visits.cancelIf(timers, filter, TO_FILTER);
    }

    /**
     * Visits the pending timers in firing order, in O(n log n).
     *
     * @param consumer what receives them
     */
    public void forEach(KeyedConsumer consumer) {
        Visits.forEach(timers, consumer, TO_CONSUMER);
    }

    /**
     * Saves the timers with their ids, periods and groups, in O(slots used), which {@link #trim} can lower. The
     * scheduler stays as it was, also if the call fails.
     *
     * @param out where the snapshot goes; it is flushed and stays open
     * @throws IOException if the stream throws it
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public void writeTo(OutputStream out) throws IOException {
        TimerSaver.save(timers, out, null);
    }

    /**
     * Loads a scheduler that acts as the saved one would have, in O(initial capacity + slots used).
     *
     * @param in a stream at the start of what {@link #writeTo} wrote; it stays open, just past the snapshot
     * @return the new scheduler
     * @throws IOException if the stream throws it, or the snapshot is cut, damaged, invalid, newer or of another class
     */
    public static KeyedScheduler readFrom(InputStream in) throws IOException {
        return readFrom(in, Capacity.MAX);
    }

    /**
     * Like {@link #readFrom(InputStream)}, but limits the memory that a snapshot can claim.
     *
     * @param in a stream at the start of a snapshot
     * @param maxCapacity the largest capacity to accept
     * @return the new scheduler
     * @throws IOException also if the saved capacity is larger, before any memory is reserved
     * @throws IllegalArgumentException if {@code maxCapacity} is not positive
     */
    public static KeyedScheduler readFrom(InputStream in, int maxCapacity) throws IOException {
        return new KeyedScheduler(TimerLoader.<Void>load(Kind.IDS, in, maxCapacity, null));
    }
}
