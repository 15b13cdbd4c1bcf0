package io.steadyheap.timer;

/**
 * Chooses the timers that {@link ObjectScheduler#cancelIf} cancels.
 *
 * @param <T> the type of the payloads
 */
@FunctionalInterface
public interface ObjectPredicate<T> {
    /**
     * Judges one timer. It may query the scheduler, but not change it.
     *
     * @param timer the timer's handle
     * @param deadline when it is due
     * @param payload what it was scheduled with
     * @return whether to cancel it
     */
    boolean test(long timer, long deadline, T payload);
}
