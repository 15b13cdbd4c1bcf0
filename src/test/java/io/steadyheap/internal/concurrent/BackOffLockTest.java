package io.steadyheap.internal.concurrent;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BackOffLockTest {
    private final BackOffLock lock = new BackOffLock();
    private int count;

    @Test
    void oneThreadHoldsItAtATime() {
        Threads.inParallel(4, thread -> {
            for (int i = 0; i < 200_000; i++) {
                lock.lock();
                count++;
                lock.unlock();
            }
        });
        assertEquals(800_000, count);
    }

    @Test
    void anInterruptedWaiterParksAndKeepsItsInterrupt() {
        AtomicBoolean kept = new AtomicBoolean();
        Thread waiter = Threads.daemon(() -> {
            Thread.currentThread().interrupt();
            lock.lock();
            kept.set(Thread.interrupted());
        });
        lock.lock();
        long start = System.nanoTime();
        waiter.start();
        await("it parks often", () -> Threads.parksOf(waiter) > 30);
        assertTrue(System.nanoTime() - start > TimeUnit.MILLISECONDS.toNanos(10), "it spins");

        lock.unlock();
        await("it gets the lock", kept::get);
    }
}
