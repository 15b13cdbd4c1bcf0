package io.steadyheap.timer;

/**
 * Receives the timers that {@link ObjectScheduler#poll} fires.
 *
 * @param <T> the type of the payloads
 */
@FunctionalInterface
public interface ObjectHandler<T> {
    /**
     * Handles a timer that is due. It may call anything on the scheduler but {@code poll}, {@code writeTo} and
     * {@code ensureCapacity}. A {@code false} holds up every later timer until this one has fired or gone.
     *
     * @param timer the timer's handle, which is live until this returns
     * @param deadline when the timer was due
     * @param payload what it was scheduled with
     * @return {@code true} if the timer has fired, or {@code false} to leave it pending and end the poll
     */
    boolean onTimer(long timer, long deadline, T payload);
}
