package io.steadyheap.internal.concurrent;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock for short sections, neither fair nor reentrant, whose waiters look again after a while and are never woken.
 *
 * <p>For callers that schedule and cancel, that is faster than a {@code ReentrantLock}. Unlocking needs no fence and no
 * unpark. A waiter that sees the lock taken again and again stands back, so that the holder gets through many calls
 * with the agenda in its own cache.
 */
final class BackOffLock {
    private static final long GLANCE_NANOS = TimeUnit.MICROSECONDS.toNanos(4);
    private static final long STAND_BACK_NANOS = TimeUnit.MICROSECONDS.toNanos(40);
    private static final long LONGEST_PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final AtomicIntegerFieldUpdater<BackOffLock> CHANGES =
            AtomicIntegerFieldUpdater.newUpdater(BackOffLock.class, "changes");

    /** Counts the locks and unlocks, so it is odd while the lock is held. It wraps. */
    private volatile int changes;

    /** An interrupt does not end the wait, and stays set. */
    void lock() {
        if (!tryLock()) {
            await();
        }
    }

    void unlock() {
        CHANGES.lazySet(this, changes + 1);
    }

    private void await() {
        int before = changes;
        spin(GLANCE_NANOS);
        if (changes - before > 1) {
            spin(STAND_BACK_NANOS);
        }
        // If trying for this long fails, the holder is off its core or in a long section.
        if (tryLockFor(STAND_BACK_NANOS)) {
            return;
        }
        boolean interrupted = false;
        for (long nanos = GLANCE_NANOS; !tryLockFor(GLANCE_NANOS); nanos = Math.min(2 * nanos, LONGEST_PARK_NANOS)) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(this, nanos);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean tryLock() {
        int free = changes & ~1;
        return CHANGES.compareAndSet(this, free, free + 1);
    }

    private boolean tryLockFor(long nanos) {
        long start = System.nanoTime();
        while (!tryLock()) {
            if (System.nanoTime() - start > nanos) {
                return false;
            }
            Thread.onSpinWait();
        }
        return true;
    }

    private static void spin(long nanos) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < nanos) {
            Thread.onSpinWait();
        }
    }
}
