package io.steadyheap.timer;

import io.steadyheap.internal.timer.Groups;
import java.util.function.LongConsumer;

/**
 * Groups of one scheduler's timers, such as those of a session or an entity, to visit or cancel together.
 *
 * <p>Any {@code long} names a group. A timer is in at most one. It stays there when it is moved or re-armed, and
 * leaves when it dies. An empty group takes no room. A timer is named by its handle, or by its id for a
 * {@link KeyedScheduler}.
 *
 * <p>This is a part of its scheduler: the same thread uses both, handlers may call it, and it is closed with it.
 * Finding a group takes a hash lookup, so each O(1) here is an expected cost. No call rehashes more than two buckets.
 */
public final class TimerGroups {
    private final Groups groups;

    TimerGroups(Groups groups) {
        this.groups = groups;
    }

    /**
     * Puts a timer in a group, and takes it out of its former one, in O(1).
     *
     * @param group any number
     * @param timer any number
     * @return {@code false} if it was not a pending timer
     */
    public boolean add(long group, long timer) {
        return groups.add(group, timer);
    }

    /**
     * Takes a timer out of its group in O(1). It stays pending.
     *
     * @param timer any number
     * @return {@code false} if it was not a pending timer in a group
     */
    public boolean remove(long timer) {
        return groups.remove(timer);
    }

    /**
     * Cancels the k timers of a group in O(k log n), and visits no other. A handler may cancel its own group.
     *
     * @param group any number
     * @return k
     */
    public int cancel(long group) {
        return groups.cancel(group);
    }

    /**
     * Counts a group in O(1).
     *
     * @param group any number
     * @return the number of its timers
     */
    public int size(long group) {
        return groups.size(group);
    }

    /**
     * Visits the k timers of a group in O(k), in no stated order. The action may query the scheduler, and may cancel or
     * move the timer that it was given. Any other change throws {@link IllegalStateException}, and so does every change
     * while another {@code forEach}, a filter or {@code writeTo} is running too.
     *
     * @param group any number
     * @param action what receives each timer's handle or id
     * @return k
     */
    public int forEach(long group, LongConsumer action) {
        return groups.forEach(group, action);
    }
}
