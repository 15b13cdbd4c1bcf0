package io.steadyheap.timer;

/** Receives the timers that {@link KeyedScheduler#poll} fires. */
@FunctionalInterface
public interface KeyedHandler {
    /**
     * Handles a timer that is due. It may call anything on the scheduler but {@code poll}, {@code writeTo} and
     * {@code ensureCapacity}. A {@code false} holds up every later timer until this one has fired or gone.
     *
     * @param id the timer's id, which has its timer until this returns
     * @param deadline when the timer was due
     * @return {@code true} if the timer has fired, or {@code false} to leave it pending and end the poll
     */
    boolean onTimer(long id, long deadline);
}
