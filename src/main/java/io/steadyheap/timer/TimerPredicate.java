package io.steadyheap.timer;

/** Chooses the timers that {@link Scheduler#cancelIf} cancels. */
@FunctionalInterface
public interface TimerPredicate {
    /**
     * Judges one timer. It may query the scheduler, but not change it.
     *
     * @param timer the timer's handle
     * @param deadline when it is due
     * @param payload what it was scheduled with
     * @return whether to cancel it
     */
    boolean test(long timer, long deadline, long payload);
}
