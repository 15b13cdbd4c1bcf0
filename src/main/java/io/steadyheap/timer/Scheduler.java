package io.steadyheap.timer;

import io.steadyheap.internal.access.Capacity;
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

/**
 * One-shot and periodic timers, each with a {@code long} payload, that fire in exact order. The
 * {@linkplain io.steadyheap.timer package} states the contract of all schedulers.
 */
public final class Scheduler extends AbstractScheduler implements AutoCloseable {
    /** No timer has this handle. */
    public static final long NO_TIMER = 0;

    private static final Relay<TimerHandler> TO_HANDLER = TimerHandler::onTimer;
    private static final Relay<TimerPredicate> TO_FILTER = TimerPredicate::test;
    private static final Relay<TimerConsumer> TO_CONSUMER = (consumer, timer, deadline, payload) -> {
        consumer.accept(timer, deadline, payload);
        return true;
    };

    /**
     * Creates a scheduler and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public Scheduler(int capacity) {
        this(new Timers<>(Kind.HANDLES, Capacity.of(capacity)));
    }

    /**
     * Creates a scheduler that takes memory as it needs it, in O(initialCapacity). Beyond the initial capacity a call
     * can {@linkplain io.steadyheap pause to grow}.
     *
     * @param initialCapacity how many timers' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public Scheduler(int initialCapacity, int maxCapacity) {
        this(new Timers<>(Kind.HANDLES, Capacity.of(initialCapacity, maxCapacity)));
    }

    private Scheduler(Timers<Void> timers) {
        super(timers);
    }

    /**
     * Adds a one-shot timer in O(1) worst-case time.
     *
     * @param deadline when it is due, which may have passed
     * @param payload what its handler will receive
     * @return the timer's handle
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedule(long deadline, long payload) {
        return timers.schedule(deadline, payload, null);
    }

    /**
     * Adds a {@linkplain io.steadyheap.timer periodic timer} without a count, in O(1) worst-case time.
     *
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param payload what its handler will receive
     * @return the timer's handle, the same for all firings
     * @throws IllegalArgumentException if the period is not positive
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedulePeriodic(long firstDeadline, long period, MissedTicks missed, long payload) {
        return timers.schedulePeriodic(firstDeadline, period, policyOf(missed), Periods.FOREVER, payload, null);
    }

    /**
     * Adds a periodic timer that ends after a number of firings, in O(1) worst-case time.
     *
     * @param firstDeadline when it is first due
     * @param period the time from one deadline to the next
     * @param missed what it does after a stall
     * @param count how many times it fires in all
     * @param payload what its handler will receive
     * @return the timer's handle, the same for all firings
     * @throws IllegalArgumentException if the period or the count is not positive
     * @throws IllegalStateException if {@link #isFull()}
     */
    public long schedulePeriodic(long firstDeadline, long period, MissedTicks missed, int count, long payload) {
        return timers.schedulePeriodic(firstDeadline, period, policyOf(missed), checkCount(count), payload, null);
    }

    /**
     * Moves a timer in O(log n) worst-case time, also when the scheduler is full. It keeps its handle and its group,
     * and goes behind the timers that have that deadline already. A periodic timer keeps its period and moves its grid.
     *
     * @param timer any number
     * @param deadline when it is now due, earlier or later
     * @return {@code false} if it was not a pending timer
     */
    public boolean reschedule(long timer, long deadline) {
        return timers.reschedule(timer, deadline);
    }

    /** {@return the timer that would fire next, or {@link #NO_TIMER}, in O(1)} */
    public long nextTimer() {
        return timers.nextTimer();
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer a pending timer
     * @return its payload
     * @throws IllegalArgumentException if the timer is dead
     */
    public long payload(long timer) {
        return timers.value(timers.liveSlot(timer));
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
    public int poll(long now, TimerHandler handler, int limit) {
        return timers.poll(now, handler, TO_HANDLER, limit);
    }

    /**
     * Cancels the timers that a filter accepts, in O(log n) each, after a scan up to the highest slot in use.
     *
     * @param filter what sees each timer once, in no stated order; if it throws, those that it accepted are cancelled
     * @return how many it cancelled
     */
    public int cancelIf(TimerPredicate filter) {
        return Visits.cancelIf(timers, filter, TO_FILTER);
    }

    /**
     * Visits the pending timers in firing order, in O(n log n).
     *
     * @param consumer what receives them
     */
    public void forEach(TimerConsumer consumer) {
        Visits.forEach(timers, consumer, TO_CONSUMER);
    }

    /**
     * Saves the timers with their handles, periods and groups, in O(slots used), which {@link #trim} can lower. The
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
     * Live handles name the same timers in it, and dead ones stay dead.
     *
     * @param in a stream at the start of what {@link #writeTo} wrote; it stays open, just past the snapshot
     * @return the new scheduler
     * @throws IOException if the stream throws it, or the snapshot is cut, damaged, invalid, newer or of another class
     */
    public static Scheduler readFrom(InputStream in) throws IOException {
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
    public static Scheduler readFrom(InputStream in, int maxCapacity) throws IOException {
        return new Scheduler(TimerLoader.<Void>load(Kind.HANDLES, in, maxCapacity, null));
    }
}
