package io.steadyheap.internal.wheel;

import static org.agrona.DeadlineTimerWheel.NULL_DEADLINE;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.util.concurrent.TimeUnit;
import org.agrona.DeadlineTimerWheel.TimerConsumer;
import org.agrona.DeadlineTimerWheel.TimerHandler;
import org.agrona.collections.LongArrayList;

/**
 * A scheduler's timers, seen by the rules of Agrona's wheel.
 *
 * <p>The wheel lets its callbacks call anything, so none of them runs inside a call to the scheduler. A firing timer
 * stays there, hidden, until its handler has decided. That keeps its id and its place for a handler that returns
 * {@code false}. A timer that has to wait for the next poll is held at the end of time until this one is over.
 *
 * <p>A timer's value tells its state, so that no list is ever searched: {@link #QUEUED}, or the position of its
 * deadline in {@link #held}. The complement of either means that the timer is hidden.
 */
public final class WheelTimers {
    private static final long NONE = 0;
    private static final long QUEUED = 0;
    private static final long END_OF_TIME = Long.MAX_VALUE;
    private static final Relay<LongArrayList> LIST = (ids, timer, deadline, state) -> {
        ids.addLong(timer);
        return true;
    };

    private final Timers<Void> timers;
    private final int capacity;
    private final Ticks ticks;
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
    private boolean closed;

    /** Makes room for the hidden timer too, whose handler may schedule a successor at capacity. */
    public WheelTimers(Capacity capacity, Ticks ticks) {
        timers = new Timers<>(Kind.HANDLES, new Capacity(capacity.initial() + 1, capacity.max() + 1));
        this.capacity = capacity.max();
        this.ticks = ticks;
    }

    public int count() {
        checkOpen();
        return timers.size() - hidden;
    }

    public long schedule(long deadline) {
        if (count() >= capacity) {
            throw new IllegalStateException("the wheel is full: maxCapacity is " + capacity);
        }
        // The deadlines that one poll fires only rise, so it ends whatever its handlers schedule.
        if (hidden > 0 && (deadline <= firedUpTo || deadline == pollTime)) {
            long state = makeRoomToHold();
            return hold(timers.schedule(END_OF_TIME, state, null), deadline);
        }
        return timers.schedule(deadline, QUEUED, null);
    }

    public boolean cancel(long timer) {
        checkOpen();
        return (hidden == 0 || isPending(timer)) && timers.cancel(timer);
    }

    public long deadline(long timer) {
        checkOpen();
        if (!isPending(timer)) {
            return NULL_DEADLINE;
        }
        long state = stateOf(timer);
        return state == QUEUED ? queuedDeadline(timer) : held.getLong((int) state);
    }

    public void clear() {
        checkOpen();
        if (hidden == 0) {
            timers.clear();
        } else {
            forEach(cancel);
        }
    }

    public void forEach(TimerConsumer consumer) {
        checkOpen();
        int first = listed.size();
        try {
            Visits.forEach(timers, listed, LIST);
            for (int i = first, end = listed.size(); i < end && !closed; i++) {
                long timer = listed.getLong(i);
                if (isPending(timer)) {
                    consumer.accept(deadline(timer), timer);
                }
            }
        } finally {
            while (listed.size() > first) {
                listed.fastUnorderedRemove(listed.size() - 1);
            }
        }
    }

    public int poll(TimeUnit unit, long now, TimerHandler handler, int limit) {
        checkOpen();
        if (now < timers.nextDeadline()) {
            ticks.windTo(now);
            return 0;
        }
        beginPoll(now);
        try {
            int expired = 0;
            while (expired < limit && !closed && fireNext(unit, now, handler)) {
                expired++;
            }
            return expired;
        } finally {
            endPoll(now);
        }
    }

    public void close() {
        timers.close();
        closed = true;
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

    private boolean fireNext(TimeUnit unit, long now, TimerHandler handler) {
        long deadline = timers.nextDeadline();
        long timer = timers.nextTimer();
        // Only a poll at the end of time gets as far as the held timers.
        if (deadline > now || timer == NONE || stateOf(timer) != QUEUED) {
            return false;
        }
        ticks.windTo(deadline);
        setState(timer, ~QUEUED);
        long outer = firing;
        firing = timer;
        firedUpTo = deadline;
        hidden++;
        boolean consumed = true;
        try {
            consumed = handler.onTimerExpiry(unit, now, timer);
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
            ticks.windTo(now);
            return;
        }
        ticks.windTo(Math.min(now, timers.nextDeadline()));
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
}
