package io.steadyheap.internal.concurrent;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.NanoClock;
import org.jspecify.annotations.Nullable;

/**
 * Parks the owner of some timers until the next deadline, and lets producers wake it.
 *
 * <p>The owner sets its alarm and then looks for mail. A producer posts its mail and then looks at the alarm. All four
 * accesses are volatile, so at least one side sees the other and no wake-up is lost.
 *
 * <p>The first park after any work is a nap, which only mail that is due before its end cuts short. That is faster:
 * under steady traffic the owner collects mail once a nap, and producers skip the system call of an unpark.
 */
public final class Parker {
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long AWAKE = Long.MIN_VALUE;
    private static final long ANY_MAIL = Long.MAX_VALUE;

    private final NanoClock clock;
    private final BooleanSupplier hasMail;
    /** Mail that is due before this time has to wake the owner. */
    private final AtomicLong alarm = new AtomicLong(AWAKE);
    /** Published by the write to {@link #alarm} that follows. */
    private @Nullable Thread owner;
    private boolean napNext;

    /**
     * Creates a parker whose owner is awake.
     *
     * @param clock the clock of the deadlines, read by the owner
     * @param hasMail a volatile read of what producers write before they call {@link #wakeFor}
     */
    public Parker(NanoClock clock, BooleanSupplier hasMail) {
        this.clock = clock;
        this.hasMail = hasMail;
    }

    /**
     * Ends a duty cycle, and parks if it did no work. It may return early. Owner only.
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
            LockSupport.parkNanos(this, nanos);
            alarm.set(AWAKE);
        }
    }

    /**
     * The owner's half of the handshake, without the park. Owner only.
     *
     * @param nextDeadline when the owner has work again
     * @param maxNanos the longest park
     * @return how long to park, or 0 if there is work
     */
    public long setAlarm(long nextDeadline, long maxNanos) {
        long now = clock.nanoTime();
        if (nextDeadline <= now) {
            return 0;
        }
        long remaining = nextDeadline - now;
        long nanos = Math.min(remaining < 0 ? Long.MAX_VALUE : remaining, napNext ? NAP_NANOS : maxNanos);
        owner = Thread.currentThread();
        alarm.set(nanos <= NAP_NANOS ? now + nanos : ANY_MAIL);
        if (hasMail.getAsBoolean()) {
            alarm.set(AWAKE);
            return 0;
        }
        return nanos;
    }

    /**
     * Makes the owner see mail that was just posted, by its deadline and after one nap at most. Any thread.
     *
     * @param deadline when the mail is due, or {@link Long#MAX_VALUE} if it can wait
     */
    public void wakeFor(long deadline) {
        long time = alarm.get();
        if ((deadline < time || time == ANY_MAIL) && alarm.getAndSet(AWAKE) != AWAKE) {
            LockSupport.unpark(owner);
        }
    }

    /** Makes the owner see mail that was just posted, at once. Any thread. */
    public void wake() {
        wakeFor(Long.MIN_VALUE);
    }

    /**
     * Looks at the alarm. Any thread.
     *
     * @return whether the owner is parked or about to park, and nobody has woken it
     */
    public boolean isParked() {
        return alarm.get() != AWAKE;
    }
}
