package io.steadyheap.timer;

import io.steadyheap.internal.timer.Periods;
import io.steadyheap.internal.timer.Timers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls that are the same on all schedulers. Each public class offers them as its own. */
abstract class AbstractScheduler implements AutoCloseable {
    private static final MissedTicks[] POLICIES = MissedTicks.values();

    final Timers<?> timers;
    private @Nullable TimerGroups groups;

    AbstractScheduler(Timers<?> timers) {
        this.timers = timers;
        this.groups = timers.hasGroups() ? new TimerGroups(timers.groups()) : null;
    }

    /**
     * Removes a timer and frees its slot at once, in O(log n) worst-case time.
     *
     * @param timer any number
     * @return {@code false} if it was not the handle or id of a pending timer
     */
    public boolean cancel(long timer) {
        return timers.cancel(timer);
    }

    /**
     * Gives a periodic timer another period, in O(1). Its present deadline stays, and the period counts from there.
     *
     * @param timer any number
     * @param period the time from one deadline to the next
     * @return {@code false} if it was not the handle or id of a pending timer
     * @throws IllegalArgumentException if the period is not positive, or the timer is a one-shot timer
     */
    public boolean setPeriod(long timer, long period) {
        return timers.setPeriod(timer, period);
    }

    /** {@return the exact earliest deadline, or {@code Long.MAX_VALUE} if there is no timer, in O(1)} */
    public long nextDeadline() {
        return timers.nextDeadline();
    }

    /**
     * Tests a handle or id in O(1).
     *
     * @param timer any number
     * @return whether it names a pending timer
     */
    public boolean contains(long timer) {
        return timers.contains(timer);
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer the handle or id of a pending timer
     * @return when it is next due
     * @throws IllegalArgumentException if there is no such timer
     */
    public long deadline(long timer) {
        return timers.key(timers.liveSlot(timer));
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer the handle or id of a pending timer
     * @return its period, or 0 for a one-shot timer
     * @throws IllegalArgumentException if there is no such timer
     */
    public long period(long timer) {
        int slot = timers.liveSlot(timer);
        return timers.isPeriodic(slot) ? timers.periods.period(slot) : 0;
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer the handle or id of a pending timer
     * @return what it does after a stall: {@link MissedTicks#CATCH_UP} for a one-shot timer, which fires however late
     * @throws IllegalArgumentException if there is no such timer
     */
    public MissedTicks missedTicks(long timer) {
        int slot = timers.liveSlot(timer);
        return timers.isPeriodic(slot) ? POLICIES[timers.periods.policy(slot)] : MissedTicks.CATCH_UP;
    }

    /**
     * Looks at a timer in O(1).
     *
     * @param timer the handle or id of a pending timer
     * @return how often it has yet to fire, with a firing whose handler is running: 1 for a one-shot timer, and
     *     {@code Integer.MAX_VALUE} for a periodic timer without a count
     * @throws IllegalArgumentException if there is no such timer
     */
    public int firingsLeft(long timer) {
        int firings = timers.firingsLeft(timers.liveSlot(timer));
        return firings == Periods.FOREVER ? Integer.MAX_VALUE : firings;
    }

    /**
     * Gives the groups of this scheduler's timers. The first call allocates, and takes about 30 bytes of native memory
     * for each timer, in time linear in the memory that is touched. Later calls take O(1).
     *
     * @return the same object each time
     */
    public TimerGroups groups() {
        timers.checkOpen();
        if (groups == null) {
            groups = new TimerGroups(timers.groups());
        }
        return groups;
    }

    /** {@return the number of pending timers, in O(1)} */
    public int size() {
        return timers.size();
    }

    /** {@return the most pending timers, as set by the constructor or by {@link #ensureCapacity}, in O(1)} */
    public int capacity() {
        return timers.capacity();
    }

    /**
     * Raises {@link #capacity()} to at least a number, in O(n), and never lowers it. Handles, order, periods and groups
     * stay. The new room is committed as it is used, as in a growable scheduler.
     *
     * @param capacity the most pending timers, up to 2^27
     * @throws IllegalArgumentException if the capacity is negative or above 2^27
     * @throws IllegalStateException if a handler of this scheduler calls it
     * @throws OutOfMemoryError if the system refuses the memory, which leaves the scheduler as it was
     */
    public void ensureCapacity(int capacity) {
        timers.checkWritable();
        if (timers.isFiring()) {
            throw new IllegalStateException("a handler cannot call ensureCapacity: raise the capacity between polls");
        }
        timers.ensureCapacity(capacity);
    }

    /** {@return whether no timer is pending, in O(1)} */
    public boolean isEmpty() {
        return timers.size() == 0;
    }

    /**
     * Tells in O(1) whether a new timer would be refused. The handler of a one-shot timer, or of a counted timer's last
     * firing, has one spare slot, so that it can schedule a successor at capacity. If the firing timer survives too,
     * the size is one above the capacity until a timer goes.
     *
     * @return whether there is no room
     */
    public boolean isFull() {
        return timers.isFull();
    }

    /** Cancels all timers in O(n). */
    public void clear() {
        timers.clear();
    }

    /**
     * Gives back to the system the memory above the highest slot in use. Every timer stays as it is, and the scheduler
     * can grow again to its capacity. It copies the timers, so it needs their memory twice for a moment. It takes time
     * linear in the memory that is touched, and may allocate.
     */
    public void trim() {
        timers.trim();
    }

    /** {@return the bytes of native memory now reserved, touched or not, which growth can raise, in O(1)} */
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
        return getClass().getSimpleName() + timers.describe();
    }

    static int policyOf(MissedTicks missed) {
        return Objects.requireNonNull(missed, "missed").ordinal();
    }

    static int checkCount(int count) {
        if (count <= 0) {
            throw new IllegalArgumentException("count must be positive: " + count);
        }
        return count;
    }
}
