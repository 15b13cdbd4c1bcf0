package io.steadyheap.timer;

/** Chooses the timers that {@link KeyedScheduler#cancelIf} cancels. */
@FunctionalInterface
public interface KeyedPredicate {
    /**
     * Judges one timer. It may query the scheduler, but not change it.
     *
     * @param id the timer's id
     * @param deadline when it is due
     * @return whether to cancel it
     */
    boolean test(long id, long deadline);
}
