package io.steadyheap.adapter;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.wheel.Ticks;
import io.steadyheap.internal.wheel.WheelTimers;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.agrona.DeadlineTimerWheel;

/**
 * Agrona's {@link DeadlineTimerWheel} with the timers of a {@link io.steadyheap.timer.Scheduler}: change the
 * {@code new} and keep the rest. Timers fire by deadline and then in the order in which they were scheduled, and an id
 * stays dead once its timer is gone. Ticks decide nothing but {@link #currentTickTime()}, so a timer can fire a tick
 * earlier than on Agrona's wheel, though never before its deadline.
 *
 * <p>Handlers and consumers may call every method. The timers are in native memory, which is freed by {@link #close()}
 * or else once the wheel has been garbage collected.
 *
 * <p>A wheel that was given no capacity allocates when it outgrows its small start. Two lists are on the Java heap
 * and grow to the most that was ever asked of them: one for {@link #forEach}, and one for the timers that wait
 * for the next {@link #poll}. Nothing else allocates.
 */
public class ExactTimerWheel extends DeadlineTimerWheel implements AutoCloseable {
    private static final int DEFAULT_INITIAL_CAPACITY = 256;
    private static final int DEFAULT_MAX_CAPACITY = 1 << 24;

    private final int ticksPerWheel;
    private final Ticks ticks;
    private final WheelTimers timers;

    /**
     * Creates a small wheel, in O(1). At about 256 timers it moves them, with their ids, into address space for
     * 2<sup>24</sup>. Where that would all be committed at once, it doubles its memory as it needs instead.
     *
     * @param timeUnit       of all times, handed on to handlers
     * @param startTime      where the first tick begins
     * @param tickResolution the length of a tick, a power of 2
     * @param ticksPerWheel  a power of 2, which only {@link #ticksPerWheel()} uses
     */
    public ExactTimerWheel(TimeUnit timeUnit, long startTime, long tickResolution, int ticksPerWheel) {
        this(timeUnit, startTime, tickResolution, ticksPerWheel, 1);
    }

    /**
     * Creates the same wheel as {@link #ExactTimerWheel(TimeUnit, long, long, int)}.
     *
     * @param timeUnit              of all times, handed on to handlers
     * @param startTime             where the first tick begins
     * @param tickResolution        the length of a tick, a power of 2
     * @param ticksPerWheel         a power of 2, which only {@link #ticksPerWheel()} uses
     * @param initialTickAllocation a power of 2, which is checked and not used
     */
    public ExactTimerWheel(
        TimeUnit timeUnit, long startTime, long tickResolution, int ticksPerWheel, int initialTickAllocation) {
        // The superclass keeps the unit, the start time and the resolution, and an array of one unused slot.
        super(timeUnit, startTime, tickResolution, 1, 1);
        this.ticksPerWheel = checkPowerOfTwo("ticks per wheel", ticksPerWheel);
        checkPowerOfTwo("tick allocation", initialTickAllocation);
        ticks = new Ticks(startTime, tickResolution);
        timers = new WheelTimers(Capacity.of(DEFAULT_INITIAL_CAPACITY, DEFAULT_MAX_CAPACITY), ticks);
    }

    /**
     * Creates a wheel with a chosen reservation, in O({@code initialCapacity}). Its timers never move.
     *
     * @param timeUnit        of all times, handed on to handlers
     * @param startTime       where the first tick begins
     * @param tickResolution  the length of a tick, a power of 2
     * @param ticksPerWheel   a power of 2, which only {@link #ticksPerWheel()} uses
     * @param initialCapacity the timers whose memory is touched at once, so that they never page-fault
     * @param maxCapacity     the most timers that can be pending, from 1 to 2<sup>27</sup> - 1
     */
    public ExactTimerWheel(
        TimeUnit timeUnit, long startTime, long tickResolution, int ticksPerWheel,
        int initialCapacity, int maxCapacity) {
        super(timeUnit, startTime, tickResolution, 1, 1);
        this.ticksPerWheel = checkPowerOfTwo("ticks per wheel", ticksPerWheel);
        Capacity.check("maxCapacity", maxCapacity, 1, Capacity.MAX - 1);
        ticks = new Ticks(startTime, tickResolution);
        timers = new WheelTimers(Capacity.of(initialCapacity, maxCapacity), ticks);
    }

    /** Returns the number that the constructor was given, in O(1). */
    @Override
    public int ticksPerWheel() {
        return ticksPerWheel;
    }

    /** Counts the pending timers, in O(1). A timer is not pending while its handler runs. */
    @Override
    public long timerCount() {
        return timers.count();
    }

    /**
     * Begins the first tick anew at {@code startTime}, in O(1).
     *
     * @throws IllegalStateException if a timer is pending
     */
    @Override
    public void resetStartTime(long startTime) {
        if (timers.count() > 0) {
            throw new IllegalStateException("can not reset startTime with active timers");
        }
        super.resetStartTime(startTime);
        ticks.restart(startTime);
    }

    /** Returns the time at which the current tick ends, or {@code Long.MAX_VALUE} if that is later, in O(1). */
    @Override
    public long currentTickTime() {
        return ticks.end();
    }

    /** Winds forward to the tick of {@code now}, in O(1). Timers that it passes fire at the next poll, in order. */
    @Override
    public void currentTickTime(long now) {
        ticks.windTo(now);
    }

    /** Cancels every pending timer, in O(n), or in O(n log n) from a handler. */
    @Override
    public void clear() {
        timers.clear();
    }

    /**
     * Schedules a timer, in O(1), and returns its id, which is positive. Every deadline is legal.
     *
     * @throws IllegalStateException if {@code maxCapacity} timers are pending
     * @throws OutOfMemoryError if a small wheel cannot grow, which leaves it as it was
     */
    @Override
    public long scheduleTimer(long deadline) {
        return timers.schedule(deadline);
    }

    /** Cancels a timer, in O(log n). Returns {@code false} for any number that is not the id of a pending timer. */
    @Override
    public boolean cancelTimer(long timerId) {
        return timers.cancel(timerId);
    }

    /**
     * Fires up to {@code expiryLimit} timers whose deadline is at most {@code now}, in O(log n) each, and returns how
     * many. It winds forward to the tick of {@code now}, or of the first timer that the limit or the handler left due.
     *
     * <p>A handler that returns {@code false} gets its timer back, uncounted, and ends the poll. One that throws has
     * consumed it. A timer that a handler schedules takes its place in this poll if it lies after the firing timer's
     * deadline and before {@code now}. Any other waits for the next poll, so re-arming cannot keep this one running.
     * Each that waits is put in its place as this poll ends, in O(log n).
     */
    @Override
    public int poll(long now, TimerHandler handler, int expiryLimit) {
        return timers.poll(super.timeUnit(), now, Objects.requireNonNull(handler, "handler"), expiryLimit);
    }

    /**
     * Visits the pending timers in firing order, in O(n log n). Timers that the consumer schedules are not visited,
     * nor are those that it cancels before their turn.
     */
    @Override
    public void forEach(TimerConsumer consumer) {
        timers.forEach(Objects.requireNonNull(consumer, "consumer"));
    }

    /** Returns a pending timer's deadline, and {@link #NULL_DEADLINE} for any other number, in O(1). */
    @Override
    public long deadline(long timerId) {
        return timers.deadline(timerId);
    }

    /**
     * Drops the timers and frees their memory without visiting one, and ends a running {@link #poll} or
     * {@link #forEach}. Afterwards every call that reads or changes timers throws {@link IllegalStateException}. A
     * second call does nothing, and the wheel never calls this method itself.
     */
    @Override
    public void close() {
        timers.close();
    }

    private static int checkPowerOfTwo(String name, int value) {
        if (!BitUtil.isPowerOfTwo(value)) {
            throw new IllegalArgumentException(name + " must be a power of 2: " + value);
        }
        return value;
    }
}
