package io.steadyheap.timer;

/** Receives the pending timers from {@link KeyedScheduler#forEach}. */
@FunctionalInterface
public interface KeyedConsumer {
    /**
     * Receives one timer. It may query the scheduler, but not change it.
     *
     * @param id the timer's id
     * @param deadline when it is due
     */
    void accept(long id, long deadline);
}
