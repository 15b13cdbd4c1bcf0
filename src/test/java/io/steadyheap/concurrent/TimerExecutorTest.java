package io.steadyheap.concurrent;

import static io.steadyheap.testing.Allocations.bytesAllocatedBy;
import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.agrona.LangUtil;
import org.junit.jupiter.api.Test;

/** What ours promises beyond the contract that it shares with the JDK's executor. */
class TimerExecutorTest extends ExecutorFixture {
    @Override
    ScheduledExecutorService newExecutor() {
        return new TimerExecutor(factory);
    }

    @Test
    void shutdownNowReturnsTasksInTheOrderOfTheirTurns() {
        Future<?> never = executor.schedule(NOTHING, Long.MAX_VALUE, DAYS);
        Future<?> day = executor.schedule(NOTHING, 1, DAYS);
        Future<?> alsoNever = executor.schedule(NOTHING, Long.MAX_VALUE, DAYS);
        Future<?> hour = executor.schedule(NOTHING, 1, HOURS);
        ((Runnable) executor.schedule(NOTHING, 2, HOURS)).run();

        assertEquals(List.of(hour, day, never, alsoNever), executor.shutdownNow());
    }

    @Test
    void theThreadHasEndedWhenTheWaitForTerminationHas() throws Exception {
        executor = new TimerExecutor(body -> factory.newThread(() -> {
            body.run();
            pause(10);
        }));
        executor.execute(NOTHING);
        executor.shutdown();

        awaitTermination();
        assertFalse(threads.get(0).isAlive());
    }

    @Test
    void sleepsWhenIdleEvenAfterAnInterruptAndWakesForNoLaterTask() throws Exception {
        executor.submit(() -> Thread.currentThread().interrupt()).get();
        executor.schedule(NOTHING, 1, HOURS);
        Thread thread = threads.get(0);
        thread.interrupt();
        await("the thread parks", () -> !thread.isInterrupted() && thread.getState() == Thread.State.TIMED_WAITING);

        long parks = Threads.parksOf(thread);
        for (int i = 0; i < 20; i++) {
            executor.schedule(NOTHING, 1, DAYS).cancel(false);
            pause(1);
        }
        assertTrue(Threads.parksOf(thread) - parks <= 3);
    }

    @Test
    void aPeriodicTaskThatIsRunAheadOfItsTimeStaysOneTask() {
        ScheduledFuture<?> future = executor.scheduleAtFixedRate(log("run"), 1, 1, DAYS);
        ((Runnable) future).run();

        assertEquals(47, future.getDelay(HOURS));
        assertEquals(List.of(future), executor.shutdownNow());
        awaitEvents("run");
    }

    @Test
    void aTaskThatWasRunAheadOfItsTimeDoesNotDelayTermination() throws Exception {
        ((Runnable) executor.schedule(NOTHING, 1, DAYS)).run();
        executor.shutdown();
        awaitTermination();
    }

    @Test
    void aTaskIsRefusedWhileTheFactoryMakesNoThread() throws Exception {
        executor = new TimerExecutor(body -> gate.tryAcquire() ? factory.newThread(body) : null);
        assertEquals("the thread factory made no thread",
                assertThrows(RejectedExecutionException.class, () -> executor.execute(log("refused"))).getMessage());

        gate.release();
        assertNull(executor.submit(log("accepted")).get());
        awaitEvents("accepted");
    }

    @Test
    void theFactoryMayCallTheExecutor() {
        executor = new TimerExecutor(body -> {
            executor.shutdown();
            return factory.newThread(body);
        });

        assertThrows(RejectedExecutionException.class, () -> executor.execute(NOTHING));
        assertEquals(Thread.State.NEW, threads.get(0).getState());
    }

    @Test
    void aSlowFactoryHoldsUpNoOtherCallerAndItsFailureFailsTheirTasks() {
        RuntimeException failure = new IllegalStateException();
        executor = new TimerExecutor(body -> {
            passGate();
            throw failure;
        });
        Threads.inParallel(2, number -> {
            if (number == 0) {
                assertSame(failure, assertThrows(RuntimeException.class, () -> executor.execute(NOTHING)));
                return;
            }
            awaitBlocked();
            Future<?> meanwhile = executor.submit(NOTHING);
            gate.release();
            assertSame(failure, failureOf(meanwhile));
        });
    }

    @Test
    void theFailureHandlerHearsWhatFailsAFutureAndStopsNothing() throws Exception {
        Error failure = new Error();
        Runnable fails = () -> LangUtil.rethrowUnchecked(failure);
        ((TimerExecutor) executor).setFailureHandler(thrown -> {
            events.add(List.of(thrown, Thread.currentThread()));
            throw new IllegalStateException("from the handler");
        });
        executor.execute(fails);
        assertSame(failure, failureOf(executor.submit(fails)));
        assertSame(failure, failureOf(executor.scheduleAtFixedRate(fails, 0, 1, DAYS)));

        Future<?> cancelled = executor.submit(() -> gate.tryAcquire(1, DAYS));
        awaitBlocked();
        cancelled.cancel(true);
        executor.submit(NOTHING).get();
        assertEquals(Collections.nCopies(3, List.of(failure, threads.get(0))), events);
    }

    @Test
    void describesItsStateAndCounts() throws Exception {
        executor.submit(NOTHING).get();
        executor.schedule(NOTHING, 1, DAYS);
        executor.schedule(NOTHING, 1, DAYS);
        assertEquals("TimerExecutor[running, pending tasks = 2, completed tasks = 1]", executor.toString());
        executor.shutdown();
        assertEquals("TimerExecutor[shutting down, pending tasks = 2, completed tasks = 1]", executor.toString());
    }

    @Test
    void namesWhatItRefuses() {
        assertEquals("handler", assertThrows(NullPointerException.class,
                () -> ((TimerExecutor) executor).setFailureHandler(null)).getMessage());
        assertEquals("factory", assertThrows(NullPointerException.class, () -> new TimerExecutor(null)).getMessage());
        assertEquals("taskExecutor",
                assertThrows(NullPointerException.class, () -> new TimerExecutor(factory, null)).getMessage());
        assertEquals("delay must be positive: 0", assertThrows(IllegalArgumentException.class,
                () -> executor.scheduleWithFixedDelay(NOTHING, 1, 0, DAYS)).getMessage());
    }

    @Test
    void aFutureDescribesItsState() throws Exception {
        Future<?> failed = executor.submit(() -> LangUtil.rethrowUnchecked(new Error("boom")));
        Future<?> succeeded = executor.submit(NOTHING);
        Future<?> waiting = executor.schedule(NOTHING, 1, DAYS);
        succeeded.get();

        assertEquals("TimerExecutor task (failed: java.lang.Error: boom)", failed.toString());
        assertEquals("TimerExecutor task (succeeded)", succeeded.toString());
        assertEquals("TimerExecutor task (not done: " + NOTHING + ")", waiting.toString());
        waiting.cancel(false);
        assertEquals("TimerExecutor task (cancelled)", waiting.toString());
    }

    @Test
    void allocatesNoMoreForATaskThanTheJdk() {
        ScheduledThreadPoolExecutor jdk = new ScheduledThreadPoolExecutor(1, factory);
        jdk.setRemoveOnCancelPolicy(true);
        long theirs = leastBytes(jdk);
        jdk.shutdown();

        assertTrue(leastBytes(executor) <= theirs);
    }

    private static long leastBytes(ScheduledExecutorService service) {
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < 50; pass++) {
            least = Math.min(least, bytesAllocatedBy(() -> {
                service.schedule(NOTHING, 1, DAYS).cancel(false);
                service.scheduleAtFixedRate(NOTHING, 1, 1, DAYS).cancel(false);
            }));
        }
        return least;
    }
}
