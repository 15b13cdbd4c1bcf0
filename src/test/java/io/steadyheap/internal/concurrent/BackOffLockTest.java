package io.steadyheap.internal.concurrent;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class BackOffLockTest {
    private final BackOffLock lock = new BackOffLock();
    private int count;

    @Test
    void oneThreadHoldsItAtATime() {
        Threads.inParallel(4, thread -> {
            for (int i = 0; i < 200_000; i++) {
                lock.lock(BackOffLock.caller());
                count++;
                lock.unlock(BackOffLock.caller());
            }
        });
        assertEquals(800_000, count);
    }

    @Test
    void threadsThatKeepItBusyLetAnotherIn() {
        AtomicBoolean done = new AtomicBoolean();
        int[] calls = new int[3];
        Threads.inParallel(calls.length, thread -> {
            while (!done.get()) {
                lock.lock(BackOffLock.caller());
                calls[thread]++;
                done.compareAndSet(false, calls[0] > 100 && calls[1] > 100 && calls[2] > 100);
                lock.unlock(BackOffLock.caller());
                if (thread == 0) {
                    LockSupport.parkNanos(1);
                }
            }
        });
        assertTrue(calls[0] > 100);
    }

    @Test
    void anInterruptedWaiterParksAndKeepsItsInterrupt() {
        AtomicBoolean kept = new AtomicBoolean();
        Thread waiter = Threads.daemon(() -> {
            Thread.currentThread().interrupt();
            lock.lock(BackOffLock.caller());
            kept.set(Thread.interrupted());
        });
        lock.lock(BackOffLock.caller());
        long start = System.nanoTime();
        waiter.start();
        await("it parks often", () -> Threads.parksOf(waiter) > 100);
        assertTrue(System.nanoTime() - start > TimeUnit.MILLISECONDS.toNanos(10), "it spins");

        lock.unlock(BackOffLock.caller());
        await("it gets the lock", kept::get);
    }
}
