package io.steadyheap.internal.concurrent;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets the owner of some timers sleep, and producers wake it only for mail that cannot wait.
 *
 * <p>The owner sets the alarm and then looks for mail. A producer posts its mail and then looks at the alarm. All four
 * accesses are volatile, so at least one side sees the other and no wake-up is lost.
 */
public final class Alarm {
    /** The setting at which all mail wakes the owner, however late it is due. */
    public static final long ANY_MAIL = Long.MAX_VALUE;
    private static final long AWAKE = Long.MIN_VALUE;

    /** Mail that is due before this time has to wake the owner. */
    private final AtomicLong setting = new AtomicLong(AWAKE);
    /** Published by the write to {@link #setting} that follows. */
    private @Nullable Thread owner;

    /** Asks to be woken for mail that is due before the given time. Owner only. */
    public void set(long time) {
        owner = Thread.currentThread();
        setting.set(time);
    }

    /** Returns whether the owner sleeps or is about to, and nobody has woken it. Any thread. */
    public boolean isSet() {
        return setting.get() != AWAKE;
    }

    /**
     * Parks for the given time at most, unless the alarm has rung, and then turns it off. Owner only.
     *
     * @return whether the thread's interrupt was set. It is cleared, since it would turn every park into a spin
     */
    public boolean sleep(long nanos) {
        boolean interrupted = clearInterrupt();
        if (isSet()) {
            LockSupport.parkNanos(this, nanos);
            turnOff();
        }
        return interrupted;
    }

    /** Clears the thread's interrupt and the permit that came with it, and returns whether there was one. */
    static boolean clearInterrupt() {
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            LockSupport.parkNanos(1);
        }
        return interrupted;
    }

    /** Owner only. */
    public void turnOff() {
        setting.set(AWAKE);
    }

    /** Lets go of an owner that will not sleep again. */
    void forgetOwner() {
        owner = null;
    }

    /** Wakes the owner if it would sleep past the deadline of mail that was just posted. Any thread. */
    public void wakeFor(long deadline) {
        long time = setting.get();
        if ((deadline < time || time == ANY_MAIL) && setting.getAndSet(AWAKE) != AWAKE) {
            LockSupport.unpark(owner);
        }
    }

    /** Wakes the owner whatever the setting. Any thread. */
    public void wake() {
        wakeFor(Long.MIN_VALUE);
    }
}
