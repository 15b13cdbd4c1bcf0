package io.steadyheap.timer;

import io.steadyheap.internal.timer.Timers;

/**
 * Groups of one scheduler's timers, such as those of a session or an entity, that can be cancelled together.
 *
 * <p>Any {@code long} names a group. A timer is in at most one. It stays there when it is moved or re-armed, and
 * leaves when it dies. An empty group takes no room. A timer is named by its handle, or by its id for a
 * {@link KeyedScheduler}.
 *
 * <p>This is a part of its scheduler: the same thread uses both, handlers may call it, and it is closed with it.
 * Finding a group takes a hash lookup, so each O(1) here is an expected cost. No call rehashes more than two buckets.
 */
public final class TimerGroups {
    private final Timers<?> timers;

    TimerGroups(Timers<?> timers) {
        this.timers = timers;
    }

    /**
     * Puts a timer in a group, and takes it out of its former one, in O(1).
     *
     * @param group any number
     * @param timer any number
     * @return {@code false} if it was not a pending timer
     */
    public boolean add(long group, long timer) {
        return timers.addToGroup(group, timer);
    }

    /**
     * Takes a timer out of its group in O(1). It stays pending.
     *
     * @param timer any number
     * @return {@code false} if it was not a pending timer in a group
     */
    public boolean remove(long timer) {
        return timers.removeFromGroup(timer);
    }

    /**
     * Cancels the k timers of a group in O(k log n), and visits no other. A handler may cancel its own group.
     *
     * @param group any number
     * @return k
     */
    public int cancel(long group) {
        return timers.cancelGroup(group);
    }

    /**
     * Counts a group in O(1).
     *
     * @param group any number
     * @return the number of its timers
     */
    public int size(long group) {
        return timers.groupSize(group);
    }
}
