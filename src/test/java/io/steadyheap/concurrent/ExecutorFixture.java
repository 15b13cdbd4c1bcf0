package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** An executor that has to terminate after each test, and a log of what its tasks did. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ExecutorFixture {
    static final Runnable NOTHING = () -> {};

    final List<Object> events = new CopyOnWriteArrayList<>();
    final List<Thread> threads = new CopyOnWriteArrayList<>();
    final ThreadFactory factory = body -> {
        Thread thread = Threads.daemon(body);
        threads.add(thread);
        return thread;
    };
    final Semaphore gate = new Semaphore(0);
    ScheduledExecutorService executor;

    abstract ScheduledExecutorService newExecutor();

    @BeforeEach
    void createExecutor() {
        executor = newExecutor();
    }

    @AfterEach
    void stopExecutor() throws InterruptedException {
        executor.shutdownNow();
        awaitTermination();
    }

    Runnable log(Object event) {
        return () -> events.add(event);
    }

    /** Waits for the gate, and logs an interrupt that comes first. The interrupt stays set. */
    void passGate() {
        try {
            gate.acquire();
        } catch (InterruptedException e) {
            events.add("interrupted");
            Thread.currentThread().interrupt();
        }
    }

    /** Returns once a task is waiting at the gate. */
    Future<?> block() {
        Future<?> future = executor.submit(this::passGate);
        awaitBlocked();
        return future;
    }

    void awaitBlocked() {
        await("a task reaches the gate", gate::hasQueuedThreads);
    }

    void awaitEvents(Object... expected) {
        await("the events happen", () -> events.size() >= expected.length);
        assertEquals(List.of(expected), events);
    }

    void awaitTermination() throws InterruptedException {
        assertTrue(executor.awaitTermination(100, SECONDS));
        assertTrue(executor.isTerminated() && executor.isShutdown());
    }

    static Throwable failureOf(Future<?> future) {
        return assertThrows(ExecutionException.class, future::get).getCause();
    }

    static void pause(long millis) {
        long start = System.nanoTime();
        await("time passes", () -> System.nanoTime() - start >= millis * 1_000_000);
    }
}
