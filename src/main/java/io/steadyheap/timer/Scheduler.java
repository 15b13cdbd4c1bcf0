package io.steadyheap.timer;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import java.util.Objects;

/**
 * One-shot and periodic timers, each with a {@code long} payload, that fire in exact order.
 *
 * <p>Scheduling returns the timer's handle, with the guarantees that {@link io.steadyheap.LongHeap} gives its own.
 * It dies when the timer is cancelled, cleared or has fired for the last time, and it is not confused with a newer
 * timer for 2^35 reuses of its slot.
 *
 * <p>Every method throws {@link IllegalStateException} once the scheduler is closed, and so does every change from
 * inside {@link #forEach}.
 */
public final class Scheduler implements AutoCloseable {
    private final RepeatingTimers timers;

    /**
     * Creates a scheduler and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public Scheduler(int capacity) {
        timers = new RepeatingTimers(Capacity.of(capacity));
    }

    /**
     * Creates a scheduler that grows without copying, in O(initialCapacity). It reserves address space for all
     * timers, and the system commits the untouched pages on their first use.
     *
     * @param initialCapacity how many timers' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most pending timers, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public Scheduler(int initialCapacity, int maxCapacity) {
        timers = new RepeatingTimers(Capacity.of(initialCapacity, maxCapacity));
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
        timers.guard.checkWritable();
        long timer = timers.beginAdd(deadline, payload, false);
        timers.guard.endChange();
        return timer;
    }

    /**
     * Adds a periodic timer in O(1) worst-case time. It is re-armed after each run of its handler, at
     * {@code deadline + period}, so it does not drift. It ends when it is cancelled, or when its next deadline would
     * pass {@code Long.MAX_VALUE}.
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
        timers.guard.checkWritable();
        return addPeriodic(firstDeadline, period, missed, Periods.FOREVER, payload);
    }

    /**
     * Adds a periodic timer that ends after a number of firings, in O(1) worst-case time. Ticks that it skips do not
     * count, and neither does a run in which its handler returns {@code false}. Rescheduling it from its last firing
     * makes it fire once more, as for a one-shot timer.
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
        timers.guard.checkWritable();
        checkPositive("count", count);
        return addPeriodic(firstDeadline, period, missed, count, payload);
    }

    /**
     * Removes a timer and frees its slot at once, in O(log n) worst-case time.
     *
     * @param timer any number
     * @return {@code false} if it was not a pending timer
     */
    public boolean cancel(long timer) {
        timers.guard.checkWritable();
        if (!timers.entries.isLive(timer)) {
            return false;
        }
        timers.guard.beginChange();
        timers.remove(Entries.slotOf(timer));
        timers.guard.endChange();
        return true;
    }

    /**
     * Moves a timer in O(log n) worst-case time, also when the scheduler is full. It keeps its handle and goes behind
     * the timers that have that deadline already. A periodic timer keeps its period and moves its grid.
     *
     * @param timer any number
     * @param deadline when it is now due, earlier or later
     * @return {@code false} if it was not a pending timer
     */
    public boolean reschedule(long timer, long deadline) {
        timers.guard.checkWritable();
        if (!timers.entries.isLive(timer)) {
            return false;
        }
        timers.guard.beginChange();
        timers.move(Entries.slotOf(timer), deadline);
        timers.guard.endChange();
        return true;
    }

    /** {@return the exact earliest deadline, or {@code Long.MAX_VALUE} if there is no timer, in O(1)} */
    public long nextDeadline() {
        return timers.nextDeadline();
    }

    /**
     * Fires timers with {@code deadline <= now}, by deadline and then by when they were last scheduled, rescheduled
     * or re-armed. It takes O(1), plus O(log n) at worst for each firing, however much time has passed.
     *
     * <ul>
     *   <li>The handler may schedule, cancel, reschedule, clear and close. Timers that it adds take their place in
     *       the order within this poll, so only the limit bounds it.</li>
     *   <li>The firing timer is still pending while its handler runs. Cancelling or rescheduling it there wins over
     *       what would have followed, whatever the handler returns.</li>
     *   <li>A handler that returns {@code false} ends the poll, and leaves its timer as it is, uncounted.</li>
     *   <li>A handler that throws has fired. The exception reaches the caller and other timers stay pending.</li>
     * </ul>
     *
     * @param now the current time, which may be earlier than in the last poll
     * @param handler what receives the timers
     * @param limit the most timers to fire
     * @return how many fired
     * @throws IllegalArgumentException if the limit is negative
     * @throws IllegalStateException if a handler of this scheduler calls it
     */
    public int poll(long now, TimerHandler handler, int limit) {
        return timers.beginPoll(now, handler, limit) ? timers.fire(now, handler, limit) : 0;
    }

    /**
     * Tests a handle in O(1).
     *
     * @param timer any number
     * @return whether it is a pending timer
     */
    public boolean contains(long timer) {
        timers.guard.checkOpen();
        return timers.entries.isLive(timer);
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer a pending timer
     * @return when it is next due
     * @throws IllegalArgumentException if the timer is dead
     */
    public long deadline(long timer) {
        return timers.entries.key(liveSlot(timer));
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer a pending timer
     * @return its payload
     * @throws IllegalArgumentException if the timer is dead
     */
    public long payload(long timer) {
        return timers.entries.value(liveSlot(timer));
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

    /**
     * Tells in O(1) whether a new timer would be refused. The handler of a one-shot timer has one spare slot, so that
     * it can schedule a successor at capacity. If the firing timer survives too, the size is one above the capacity
     * until a timer goes.
     *
     * @return whether there is no room
     */
    public boolean isFull() {
        timers.guard.checkOpen();
        return timers.isFull();
    }

    /** Cancels all timers in O(n). */
    public void clear() {
        timers.clear();
    }

    /**
     * Visits the pending timers in firing order, in O(n log n).
     *
     * @param consumer what receives them
     */
    public void forEach(TimerConsumer consumer) {
        timers.forEach(Objects.requireNonNull(consumer, "consumer"));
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
        return "Scheduler" + timers;
    }

    private long addPeriodic(long firstDeadline, long period, MissedTicks missed, int count, long payload) {
        checkPositive("period", period);
        Objects.requireNonNull(missed, "missed");
        long timer = timers.beginAdd(firstDeadline, payload, true);
        timers.periods.start(Entries.slotOf(timer), period, missed, count);
        timers.guard.endChange();
        return timer;
    }

    private int liveSlot(long timer) {
        if (!contains(timer)) {
            throw new IllegalArgumentException("timer " + timer + " is dead or belongs to another scheduler");
        }
        return Entries.slotOf(timer);
    }

    private static void checkPositive(String name, long value) {
        if (value <= 0) {
            throw new IllegalArgumentException(name + " must be positive: " + value);
        }
    }

    /** Timers that are re-armed after firing if they are periodic. */
    private static final class RepeatingTimers extends Timers {
        final Periods periods = new Periods(memory, extent);

        RepeatingTimers(Extent timers) {
            super(timers);
        }

        @Override
        void afterFiring(int slot, long deadline, long now, boolean moved) {
            boolean repeats = isPeriodic(slot) && periods.countFiring(slot);
            if (moved) {
                return;
            }
            long next = repeats ? periods.nextDeadline(slot, deadline, now) : deadline;
            if (next == deadline) {
                remove(slot);
            } else {
                move(slot, next);
            }
        }
    }
}
