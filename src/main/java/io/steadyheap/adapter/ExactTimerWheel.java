package io.steadyheap.adapter;

import io.steadyheap.internal.access.Capacity;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.agrona.DeadlineTimerWheel;

/**
 * Agrona's {@link DeadlineTimerWheel} on a {@link io.steadyheap.timer.Scheduler}: change the {@code new} and keep the
 * rest. Timers fire by deadline and then in the order in which they were scheduled, an id stays dead once its timer is
 * gone, and the timers are never copied to a larger array. Ticks decide nothing but {@link #currentTickTime()}.
 *
 * <p>Handlers and consumers may call every method. The timers are in native memory, which is freed once the wheel has
 * been garbage collected. Two lists of ids are on the Java heap and grow to the most that was ever asked of them: one
 * for {@link #forEach}, and one for the timers that wait for the next {@link #poll}. Nothing else allocates.
 */
public class ExactTimerWheel extends DeadlineTimerWheel {
    private static final int DEFAULT_INITIAL_CAPACITY = 1024;
    private static final int DEFAULT_MAX_CAPACITY = 1 << 24;

    private final int ticksPerWheel;
    private final WheelTimers timers;
    /** The first time after the current tick, up to {@code Long.MAX_VALUE}. */
    private long tickEnd;

    /**
     * Creates a wheel that reserves address space for 2<sup>24</sup> timers, and touches it for 1,024.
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
        this(timeUnit, startTime, tickResolution, ticksPerWheel, DEFAULT_INITIAL_CAPACITY, DEFAULT_MAX_CAPACITY);
        checkPowerOfTwo("tick allocation", initialTickAllocation);
    }

    /**
     * Creates a wheel with a chosen reservation, in O({@code initialCapacity}).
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
        // The superclass keeps the unit, the start time and the resolution, and an array of one unused slot.
        super(timeUnit, startTime, tickResolution, 1, 1);
        checkPowerOfTwo("ticks per wheel", ticksPerWheel);
        Capacity.check("maxCapacity", maxCapacity, 1, Capacity.MAX - 1);
        Capacity.check("initialCapacity", initialCapacity, 0, maxCapacity);
        this.ticksPerWheel = ticksPerWheel;
        timers = new WheelTimers(initialCapacity, maxCapacity);
        tickEnd = endOfTickAt(startTime, startTime, tickResolution);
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
        tickEnd = endOfTickAt(startTime, startTime, super.tickResolution());
    }

    /** Returns the time at which the current tick ends, or {@code Long.MAX_VALUE} if that is later, in O(1). */
    @Override
    public long currentTickTime() {
        return tickEnd;
    }

    /** Winds forward to the tick of {@code now}, in O(1). Timers that it passes fire at the next poll, in order. */
    @Override
    public void currentTickTime(long now) {
        windTo(now);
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
     */
    @Override
    public int poll(long now, TimerHandler handler, int expiryLimit) {
        Objects.requireNonNull(handler, "handler");
        if (now < timers.nextDeadline()) {
            windTo(now);
            return 0;
        }
        timers.beginPoll(now);
        try {
            int expired = 0;
            while (expired < expiryLimit && fireNext(now, handler)) {
                expired++;
            }
            return expired;
        } finally {
            windTo(Math.min(now, timers.nextDeadline()));
            timers.endPoll();
        }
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

    private boolean fireNext(long now, TimerHandler handler) {
        long timerId = timers.beginFiring(now);
        if (timerId == WheelTimers.NONE) {
            return false;
        }
        boolean consumed = true;
        try {
            windTo(timers.firingDeadline());
            consumed = handler.onTimerExpiry(super.timeUnit(), now, timerId);
            return consumed;
        } finally {
            timers.endFiring(consumed);
        }
    }

    private void windTo(long time) {
        if (time >= tickEnd) {
            tickEnd = endOfTickAt(time, super.startTime(), super.tickResolution());
        }
    }

    private static long endOfTickAt(long time, long startTime, long resolution) {
        // The difference may overflow, which leaves its low bits right.
        long end = time + resolution - ((time - startTime) & (resolution - 1));
        return end < time ? Long.MAX_VALUE : end;
    }

    private static void checkPowerOfTwo(String name, int value) {
        if (!BitUtil.isPowerOfTwo(value)) {
            throw new IllegalArgumentException(name + " must be a power of 2: " + value);
        }
    }
}
