package io.steadyheap.timer;

/**
 * Receives the pending timers from {@link ObjectScheduler#forEach}.
 *
 * @param <T> the type of the payloads
 */
@FunctionalInterface
public interface ObjectConsumer<T> {
    /**
     * Receives one timer. It may query the scheduler, but not change it.
     *
     * @param timer the timer's handle
     * @param deadline when it is due
     * @param payload what it was scheduled with
     */
    void accept(long timer, long deadline, T payload);
}
