package io.steadyheap.internal.concurrent;

import io.steadyheap.internal.memory.Preload;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock for short sections, neither fair nor reentrant, whose waiters look again after a while and are never woken.
 *
 * <p>For callers that schedule and cancel, that is faster than a {@code ReentrantLock}. Unlocking needs no fence and no
 * unpark. A newcomer takes the lock at its first chance. The thread that it has displaced stands back for as long as
 * the newcomer keeps the lock busy, up to about a millisecond, so that each gets through many calls with the agenda in
 * its own cache.
 */
final class BackOffLock {
    static final long NOBODY = 0;

    private static final long GLANCE_NANOS = TimeUnit.MICROSECONDS.toNanos(4);
    /** The lock is busy if it is taken more often than this during a glance. */
    private static final int QUIET_TURNS = 1;
    /** A thread that finds the lock taken this soon after a take-over is thought to be the one that was displaced. */
    private static final long DISPLACED_NANOS = TimeUnit.MICROSECONDS.toNanos(10);
    private static final long SHORTEST_PARK_NANOS = TimeUnit.MICROSECONDS.toNanos(25);
    private static final long LONGEST_PARK_NANOS = TimeUnit.MICROSECONDS.toNanos(400);
    private static final AtomicLongFieldUpdater<BackOffLock> HOLDER =
            AtomicLongFieldUpdater.newUpdater(BackOffLock.class, "holder");

    static {
        Preload.classes(VarHandle.class); // A waiter may find the Java heap full.
    }

    /** A {@link #caller}, or {@link #NOBODY}. A holder that has no stack left for a call unlocks by writing this. */
    volatile long holder = NOBODY;
    /** How often the lock has been taken. It wraps, and affects speed alone. */
    private int turns;
    /** Until when a waiter counts as displaced. It affects speed alone. */
    private volatile long displacedUntil = System.nanoTime();

    /** Names the calling thread. A number is cheaper to store than a reference, which the collector has to track. */
    static long caller() {
        return Thread.currentThread().getId() | Long.MIN_VALUE;
    }

    /** An interrupt does not end the wait, and stays set. */
    void lock(long caller) {
        if (!HOLDER.compareAndSet(this, NOBODY, caller)) {
            await(caller);
        }
        turns++;
    }

    /** Does nothing unless the caller holds the lock. */
    void unlock(long caller) {
        if (holder == caller) {
            HOLDER.lazySet(this, NOBODY);
        }
    }

    private void await(long caller) {
        boolean takesOver = System.nanoTime() - displacedUntil >= 0 || standBack();
        // If trying for a glance fails, the holder is off its core or in a long section.
        for (long nanos = SHORTEST_PARK_NANOS; !keepTrying(caller); nanos = Math.min(2 * nanos, LONGEST_PARK_NANOS)) {
            park(nanos);
        }
        displacedUntil = System.nanoTime() + (takesOver ? DISPLACED_NANOS : 0);
    }

    /** Leaves the lock to a thread that keeps it busy, for one turn. Returns whether that thread used all of it. */
    private boolean standBack() {
        for (long nanos = SHORTEST_PARK_NANOS; nanos <= LONGEST_PARK_NANOS; nanos *= 2) {
            if (!isBusy()) {
                return false;
            }
            park(nanos);
        }
        return true;
    }

    private boolean isBusy() {
        int before = turns;
        long start = System.nanoTime();
        while (System.nanoTime() - start < GLANCE_NANOS) {
            Thread.onSpinWait();
        }
        VarHandle.acquireFence();
        return turns - before > QUIET_TURNS;
    }

    private boolean keepTrying(long caller) {
        long start = System.nanoTime();
        while (!HOLDER.compareAndSet(this, NOBODY, caller)) {
            if (System.nanoTime() - start > GLANCE_NANOS) {
                return false;
            }
            Thread.onSpinWait();
        }
        return true;
    }

    private void park(long nanos) {
        boolean interrupted = Alarm.clearInterrupt();
        LockSupport.parkNanos(this, nanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
