package io.steadyheap.internal.concurrent;

import io.steadyheap.timer.ObjectScheduler;
import org.jspecify.annotations.Nullable;

/** What an {@link Agenda} holds. It remembers its own place there, so that removing it needs no search. */
public interface Timed {
    /** Returns when it is due, which stays the same while it is in an agenda. */
    long deadline();

    /** Returns the scheduler that holds it, or null. */
    @Nullable ObjectScheduler<?> segment();

    /** Returns its handle in that scheduler. */
    long handle();

    /** Records its place. Only the agenda calls this. */
    void place(@Nullable ObjectScheduler<?> segment, long handle);
}
