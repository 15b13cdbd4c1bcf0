package io.steadyheap.adapter;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.agrona.DeadlineTimerWheel;
import org.agrona.collections.LongArrayList;

/**
 * Agrona's {@link DeadlineTimerWheel} with the timers of a {@link io.steadyheap.timer.Scheduler}: change the
 * {@code new} and keep the rest. Timers fire by deadline and then in the order in which they were scheduled, and an id
 * stays dead once its timer is gone. Ticks decide nothing but {@link #currentTickTime()}, so a timer can fire a tick
 * earlier than on Agrona's wheel, though never before its deadline.
 *
 * <p>Handlers and consumers may call every method. The timers are in native memory, which is freed by {@link #close()}
 * or else once the wheel has been garbage collected.
 *
 * <p>Beyond its initial capacity a wheel can {@linkplain io.steadyheap pause to grow}. Two lists are on the Java heap
 * and grow to the most that was ever asked of them: one for {@link #forEach}, and one for the timers that wait
 * for the next {@link #poll}. Nothing else allocates.
 */
@SuppressWarnings("this-escape") // The constructors call only the superclass's own accessors.
public class ExactTimerWheel extends DeadlineTimerWheel implements AutoCloseable {
    // Agrona's wheel lets its callbacks call anything, so none of them runs inside a call to the scheduler. A firing
    // timer stays in the scheduler, "hidden", until its handler returns. That keeps its id and its place for a handler
    // that returns false. A timer that has to wait for the next poll is "held" at the end of time until this one ends.
    //
    // A timer's value is its state, so that no list is ever searched: QUEUED, or the position of its deadline in the
    // list of held timers. The complement of either means that the timer is hidden.
    //
    // No method here calls a public one, which a subclass may have overridden.

    private static final int DEFAULT_INITIAL_CAPACITY = 256;
    private static final int DEFAULT_MAX_CAPACITY = 1 << 24;
    private static final long NONE = 0;
    private static final long QUEUED = 0;
    private static final long END_OF_TIME = Long.MAX_VALUE;
    private static final Relay<LongArrayList> LIST = (ids, timer, deadline, state) -> {
        ids.addLong(timer);
        return true;
    };

    private final int ticksPerWheel;
    private final Timers<Void> timers;
    private final int maxCapacity;
    /** The id and then the deadline of each held timer, oldest first. Some may be dead. */
    private final LongArrayList held = new LongArrayList();
    /** The ids that each running {@code forEach} found at its start, innermost last. */
    private final LongArrayList listed = new LongArrayList();
    private final TimerConsumer cancel = (deadline, timer) -> cancel(timer);
    /** How many handlers are running, each with its timer hidden: one for each level of nested polls. */
    private int hidden;
    /** The timer of the innermost handler. */
    private long firing = NONE;
    /** The deadline of the timer that began to fire last. */
    private long firedUpTo;
    /** The time of the outermost poll. */
    private long pollTime;
    /** The first time after the current tick, up to {@code Long.MAX_VALUE}. */
    private long tickEnd;
    private boolean closed;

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
        maxCapacity = DEFAULT_MAX_CAPACITY;
        tickEnd = endOfTickAt(startTime);
        timers = newTimers(Capacity.of(DEFAULT_INITIAL_CAPACITY, DEFAULT_MAX_CAPACITY));
    }

    /**
     * Creates a wheel with chosen capacities, in O({@code initialCapacity}). Up to that many timers no call pauses to
     * grow.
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
        this.maxCapacity = Capacity.check("maxCapacity", maxCapacity, 1, Capacity.MAX - 1);
        tickEnd = endOfTickAt(startTime);
        timers = newTimers(Capacity.of(initialCapacity, maxCapacity));
    }

    /** Returns the number that the constructor was given, in O(1). */
    @Override
    public int ticksPerWheel() {
        return ticksPerWheel;
    }

    /** Counts the pending timers, in O(1). A timer is not pending while its handler runs. */
    @Override
    public long timerCount() {
        return count();
    }

    /**
     * Begins the first tick anew at {@code startTime}, in O(1).
     *
     * @throws IllegalStateException if a timer is pending
     */
    @Override
    public void resetStartTime(long startTime) {
        if (count() > 0) {
            throw new IllegalStateException("can not reset startTime with active timers");
        }
        super.resetStartTime(startTime);
        tickEnd = endOfTickAt(startTime);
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
        checkOpen();
        if (hidden == 0) {
            timers.clear();
        } else {
            visit(cancel);
        }
    }

    /**
     * Schedules a timer, in O(1), and returns its id, which is positive. Every deadline is legal.
     *
     * @throws IllegalStateException if {@code maxCapacity} timers are pending
     * @throws OutOfMemoryError if the wheel cannot grow, which leaves it as it was
     */
    @Override
    public long scheduleTimer(long deadline) {
        if (count() >= maxCapacity) {
            throw new IllegalStateException("the wheel is full: maxCapacity is " + maxCapacity);
        }
        // Holding these back makes the deadlines of one poll rise, so it ends even if every handler schedules.
        if (hidden > 0 && (deadline <= firedUpTo || deadline == pollTime)) {
            long state = makeRoomToHold();
            return hold(timers.schedule(END_OF_TIME, state, null), deadline);
        }
        return timers.schedule(deadline, QUEUED, null);
    }

    /** Cancels a timer, in O(log n). Returns {@code false} for any number that is not the id of a pending timer. */
    @Override
    public boolean cancelTimer(long timerId) {
        return cancel(timerId);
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
        Objects.requireNonNull(handler, "handler");
        checkOpen();
        if (now < timers.nextDeadline()) {
            windTo(now);
            return 0;
        }
        beginPoll(now);
        try {
            int expired = 0;
            while (expired < expiryLimit && !closed && fireNext(now, handler)) {
                expired++;
            }
            return expired;
        } finally {
            endPoll(now);
        }
    }

    /**
     * Visits the pending timers in firing order, in O(n log n). Timers that the consumer schedules are not visited,
     * nor are those that it cancels before their turn.
     */
    @Override
    public void forEach(TimerConsumer consumer) {
        visit(Objects.requireNonNull(consumer, "consumer"));
    }

    /** Returns a pending timer's deadline, and {@link #NULL_DEADLINE} for any other number, in O(1). */
    @Override
    public long deadline(long timerId) {
        checkOpen();
        return isPending(timerId) ? deadlineOf(timerId) : NULL_DEADLINE;
    }

    /**
     * Drops the timers and frees their memory without visiting one, and ends a running {@link #poll} or
     * {@link #forEach}. Afterwards every call that reads or changes timers throws {@link IllegalStateException}. A
     * second call does nothing, and the wheel never calls this method itself.
     */
    @Override
    public void close() {
        timers.close();
        closed = true;
    }

    private int count() {
        checkOpen();
        return timers.size() - hidden;
    }

    private boolean cancel(long timer) {
        checkOpen();
        return (hidden == 0 || isPending(timer)) && timers.cancel(timer);
    }

    private void visit(TimerConsumer consumer) {
        checkOpen();
        int first = listed.size();
        try {
            Visits.forEach(timers, listed, LIST);
            for (int i = first, end = listed.size(); i < end && !closed; i++) {
                long timer = listed.getLong(i);
                if (isPending(timer)) {
                    consumer.accept(deadlineOf(timer), timer);
                }
            }
        } finally {
            while (listed.size() > first) {
                listed.fastUnorderedRemove(listed.size() - 1);
            }
        }
    }

    private void beginPoll(long now) {
        if (hidden == 0) {
            pollTime = now;
        } else if (stateOf(firing) == ~QUEUED) {
            // The outer handler's timer would block this poll.
            setState(firing, ~makeRoomToHold());
            hold(firing, queuedDeadline(firing));
            timers.reschedule(firing, END_OF_TIME);
        }
    }

    private boolean fireNext(long now, TimerHandler handler) {
        long deadline = timers.nextDeadline();
        long timer = timers.nextTimer();
        // Only a poll at the end of time gets as far as the held timers.
        if (deadline > now || timer == NONE || stateOf(timer) != QUEUED) {
            return false;
        }
        windTo(deadline);
        setState(timer, ~QUEUED);
        long outer = firing;
        firing = timer;
        firedUpTo = deadline;
        hidden++;
        boolean consumed = true;
        try {
            consumed = handler.onTimerExpiry(super.timeUnit(), now, timer);
            return consumed;
        } finally {
            hidden--;
            firing = outer;
            if (!closed) {
                endFiring(timer, consumed);
            }
        }
    }

    private void endFiring(long timer, boolean consumed) {
        if (consumed) {
            timers.cancel(timer);
        } else {
            setState(timer, ~stateOf(timer));
        }
    }

    private void endPoll(long now) {
        if (closed) {
            // This ends a caller's loop that polls until the tick has passed now.
            windTo(now);
            return;
        }
        windTo(Math.min(now, timers.nextDeadline()));
        if (hidden == 0) {
            for (int i = 0; i < held.size(); i += 2) {
                long timer = held.getLong(i);
                if (timers.reschedule(timer, held.getLong(i + 1))) {
                    setState(timer, QUEUED);
                }
            }
            held.clear();
        }
    }

    /** Grows the list before anything changes, since that can fail. Returns the state of the next timer to be held. */
    private long makeRoomToHold() {
        held.ensureCapacity(held.size() + 2);
        return held.size() + 1L;
    }

    private long hold(long timer, long deadline) {
        held.addLong(timer);
        held.addLong(deadline);
        return timer;
    }

    /** Moves to the tick of a time, unless that tick has passed. */
    private void windTo(long time) {
        if (time >= tickEnd) {
            tickEnd = endOfTickAt(time);
        }
    }

    private long endOfTickAt(long time) {
        long resolution = super.tickResolution();
        // The difference may overflow, which leaves its low bits right.
        long next = time + resolution - ((time - super.startTime()) & (resolution - 1));
        return next < time ? Long.MAX_VALUE : next;
    }

    private long deadlineOf(long timer) {
        long state = stateOf(timer);
        return state == QUEUED ? queuedDeadline(timer) : held.getLong((int) state);
    }

    private boolean isPending(long timer) {
        return timers.contains(timer) && stateOf(timer) >= QUEUED;
    }

    private long stateOf(long timer) {
        return timers.value(timers.liveSlot(timer));
    }

    private void setState(long timer, long state) {
        timers.setValue(timers.liveSlot(timer), state);
    }

    private long queuedDeadline(long timer) {
        return timers.key(timers.liveSlot(timer));
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("the wheel is closed");
        }
    }

    /** Makes room for the hidden timer too, whose handler may schedule a successor at capacity. */
    private static Timers<Void> newTimers(Capacity capacity) {
        return new Timers<>(Kind.HANDLES, new Capacity(capacity.initial() + 1, capacity.max() + 1));
    }

    private static int checkPowerOfTwo(String name, int value) {
        if (!BitUtil.isPowerOfTwo(value)) {
            throw new IllegalArgumentException(name + " must be a power of 2: " + value);
        }
        return value;
    }
}
