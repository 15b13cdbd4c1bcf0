package io.steadyheap.adapter;

import static org.agrona.DeadlineTimerWheel.NULL_DEADLINE;

import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;
import org.agrona.DeadlineTimerWheel;
import org.agrona.collections.LongArrayList;

/**
 * A {@link Scheduler}'s timers, seen by the rules of Agrona's wheel.
 *
 * <p>The wheel lets its callbacks call anything, so none of them runs inside a call to the scheduler. A due timer is
 * only looked at, and stays in the scheduler, hidden, until its handler has decided. That keeps its id and its place
 * for a handler that returns {@code false}.
 *
 * <p>A timer's payload is its deadline. The scheduler's deadline is the same, except while the timer is held back.
 */
final class WheelTimers {
    /** No timer has this id. */
    static final long NONE = 0;

    private static final long HELD = Long.MAX_VALUE;

    private final Scheduler scheduler;
    private final int capacity;
    /** The hidden timers, whose handlers are running: one for each level of nested polls, innermost last. */
    private final LongArrayList firing = new LongArrayList();
    /** Timers that sit at {@link #HELD} until the outermost poll ends, oldest first. Some may be dead. */
    private final LongArrayList held = new LongArrayList();
    /** The ids that each running {@code forEach} found at its start, innermost last. */
    private final LongArrayList listed = new LongArrayList();
    private final TimerHandler look = this::look;
    private final TimerConsumer list = (timer, deadline, payload) -> listed.addLong(timer);
    private final DeadlineTimerWheel.TimerConsumer cancel = (deadline, timer) -> cancel(timer);
    private long pollTime;
    private long dueTimer;
    private long dueDeadline;

    WheelTimers(int initialCapacity, int capacity) {
        this.capacity = capacity;
        // The extra slot is the hidden timer's, so that its handler can schedule a successor in a full wheel.
        scheduler = new Scheduler(initialCapacity, capacity + 1);
    }

    int count() {
        return scheduler.size() - firing.size();
    }

    long schedule(long deadline) {
        if (count() >= capacity) {
            throw new IllegalStateException("the wheel is full: maxCapacity is " + capacity);
        }
        // The deadlines that one poll fires only rise, so it ends whatever its handlers schedule.
        if (!firing.isEmpty() && (deadline <= dueDeadline || deadline == pollTime)) {
            long timer = scheduler.schedule(HELD, deadline);
            held.addLong(timer);
            return timer;
        }
        return scheduler.schedule(deadline, deadline);
    }

    boolean cancel(long timer) {
        return !firing.containsLong(timer) && scheduler.cancel(timer);
    }

    long deadline(long timer) {
        return isPending(timer) ? scheduler.payload(timer) : NULL_DEADLINE;
    }

    void clear() {
        if (firing.isEmpty()) {
            scheduler.clear();
        } else {
            forEach(cancel);
        }
    }

    void forEach(DeadlineTimerWheel.TimerConsumer consumer) {
        int first = listed.size();
        try {
            scheduler.forEach(list);
            for (int i = first, end = listed.size(); i < end; i++) {
                long timer = listed.getLong(i);
                if (isPending(timer)) {
                    consumer.accept(scheduler.payload(timer), timer);
                }
            }
        } finally {
            while (listed.size() > first) {
                pop(listed);
            }
        }
    }

    /** Returns the earliest deadline among the timers that are not held back. */
    long nextDeadline() {
        return scheduler.nextDeadline();
    }

    void beginPoll(long now) {
        if (firing.isEmpty()) {
            pollTime = now;
        } else {
            long outer = firing.getLong(firing.size() - 1);
            scheduler.reschedule(outer, HELD);
            held.addLong(outer);
        }
    }

    /** Hides the first due timer until {@link #endFiring} and returns its id, or returns {@link #NONE}. */
    long beginFiring(long now) {
        dueTimer = NONE;
        scheduler.poll(now, look, 1);
        if (dueTimer != NONE) {
            firing.addLong(dueTimer);
        }
        return dueTimer;
    }

    /** Returns the deadline of the timer that began firing last. */
    long firingDeadline() {
        return dueDeadline;
    }

    void endFiring(boolean consumed) {
        long timer = pop(firing);
        if (consumed) {
            scheduler.cancel(timer);
        }
    }

    void endPoll() {
        if (firing.isEmpty()) {
            for (int i = 0; i < held.size(); i++) {
                long timer = held.getLong(i);
                if (scheduler.contains(timer)) {
                    scheduler.reschedule(timer, scheduler.payload(timer));
                }
            }
            held.clear();
        }
    }

    private boolean look(long timer, long deadline, long payload) {
        // Only a poll at Long.MAX_VALUE reaches the held timers.
        if (deadline != HELD || !held.containsLong(timer)) {
            dueTimer = timer;
            dueDeadline = deadline;
        }
        return false;
    }

    private boolean isPending(long timer) {
        return scheduler.contains(timer) && !firing.containsLong(timer);
    }

    private static long pop(LongArrayList stack) {
        return stack.fastUnorderedRemove(stack.size() - 1);
    }
}
