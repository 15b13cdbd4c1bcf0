package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.testing.Threads;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes long calls that are the last use of an unclosed object, while the collector runs. Compiled code drops a
 * reference after its last read, so without fences the cleaner could unmap a column under the call.
 */
final class LastUse {
    private static final int SMALL = 100;
    private static final int LARGE = 20_000;
    /** A permit for each collection that a call has asked for. */
    private static final Semaphore COLLECTIONS = new Semaphore(0);

    private static long pauseNanos;
    private static long sum;

    private LastUse() {}

    public static void main(String[] args) {
        for (int round = 0; round < 300; round++) {
            useEach(SMALL);
        }
        pauseNanos = 30_000_000;
        COLLECTIONS.drainPermits();
        Threads.daemon(() -> {
            while (true) {
                COLLECTIONS.acquireUninterruptibly();
                System.gc();
            }
        }).start();
        for (int round = 0; round < 3; round++) {
            useEach(LARGE);
        }
    }

    private static void useEach(int size) {
        sum = 0;
        filled(new FibonacciHeap(size)).forEach((handle, key, value) -> visit(value));
        filled(new HeapArena(size, 1).newHeap()).forEach((handle, key, value) -> visit(value));
        filledScheduler(size).forEach((timer, deadline, payload) -> visit(payload));
        filledScheduler(size).poll(Long.MAX_VALUE, (timer, deadline, payload) -> visit(payload), size);
        filledKeyed(size).forEach((id, deadline) -> visit(id));
        filledKeyed(size).poll(Long.MAX_VALUE, (id, deadline) -> visit(id), size);
        assertEquals(6 * (size - 1L) * size / 2, sum);
        collecting(filled(new FibonacciHeap(size))).clear();
        collecting(filled(new HeapArena(size, 1).newHeap())).clear();
        collecting(filledScheduler(size)).clear();
        collecting(filledKeyed(size)).clear();
    }

    private static boolean visit(long value) {
        sum += value;
        // The warm-up takes this branch too, or the compiled code would be dropped on reaching it.
        if (value == SMALL / 2) {
            COLLECTIONS.release();
            LockSupport.parkNanos(pauseNanos);
        }
        return true;
    }

    /** Starts a collection on the other thread, and returns its argument. */
    private static <T> T collecting(T subject) {
        COLLECTIONS.release();
        return subject;
    }

    private static LongHeap filled(LongHeap heap) {
        while (!heap.isFull()) {
            heap.insert(keyOf(heap.size()), heap.size());
        }
        return heap;
    }

    private static Scheduler filledScheduler(int size) {
        Scheduler scheduler = new Scheduler(size);
        for (int i = 0; i < size; i++) {
            scheduler.schedule(keyOf(i), i);
        }
        return scheduler;
    }

    private static KeyedScheduler filledKeyed(int size) {
        KeyedScheduler scheduler = new KeyedScheduler(size);
        for (int i = 0; i < size; i++) {
            scheduler.schedule(i, keyOf(i));
        }
        return scheduler;
    }

    private static long keyOf(int index) {
        return index * 7_919L % 10_007;
    }
}
