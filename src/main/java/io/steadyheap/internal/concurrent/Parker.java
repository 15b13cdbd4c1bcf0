package io.steadyheap.internal.concurrent;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.NanoClock;

/**
 * Parks an agent between its duty cycles, until the next deadline or until its {@link Alarm} rings.
 *
 * <p>The first park after any work is a nap, which only mail that is due before its end cuts short. That is faster:
 * under steady traffic the owner collects mail once a nap, and producers skip the system call of an unpark.
 */
public final class Parker {
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    private final NanoClock clock;
    private final Alarm alarm;
    private final BooleanSupplier hasMail;
    private boolean napNext;

    /** Takes the clock of the deadlines, and a volatile read of what producers write before they ring the alarm. */
    Parker(NanoClock clock, Alarm alarm, BooleanSupplier hasMail) {
        this.clock = clock;
        this.alarm = alarm;
        this.hasMail = hasMail;
    }

    /**
     * Ends a duty cycle, and parks if it did no work. It may return early. An interrupt that is set stays set, for
     * whoever runs the agent, and does not keep it from parking. Owner only.
     *
     * @param workCount what the cycle did
     * @param nextDeadline when the owner has work again
     * @param maxNanos the longest park
     */
    public void idle(int workCount, long nextDeadline, long maxNanos) {
        if (workCount > 0) {
            napNext = true;
            return;
        }
        long nanos = setAlarm(nextDeadline, maxNanos);
        if (nanos > 0) {
            napNext = false;
            if (alarm.sleep(nanos)) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The owner's half of the handshake, without the park. Returns how long to park, or 0 if there is work. */
    long setAlarm(long nextDeadline, long maxNanos) {
        long now = clock.nanoTime();
        if (nextDeadline <= now) {
            return 0;
        }
        long remaining = nextDeadline - now;
        long nanos = Math.min(remaining < 0 ? Long.MAX_VALUE : remaining, napNext ? NAP_NANOS : maxNanos);
        alarm.set(nanos <= NAP_NANOS ? now + nanos : Alarm.ANY_MAIL);
        if (hasMail.getAsBoolean()) {
            alarm.turnOff();
            return 0;
        }
        return nanos;
    }

    /** Returns whether the owner is parked or about to park, and nobody has woken it. Any thread. */
    boolean isParked() {
        return alarm.isSet();
    }
}
