package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A {@link TimerExecutor} that hands its tasks over: to a new thread each, unless a test says otherwise. */
class TaskExecutorTest extends ExecutorFixture {
    private final BlockingQueue<Runnable> handedOver = new LinkedBlockingQueue<>();
    private volatile Executor target = task -> factory.newThread(task).start();

    @Override
    ScheduledExecutorService newExecutor() {
        return new TimerExecutor(factory, task -> target.execute(task));
    }

    @Test
    void aSlowTaskDelaysNoOther() throws Exception {
        Future<?> slow = block();
        executor.schedule(NOTHING, 10, MILLISECONDS).get();
        assertFalse(slow.isDone());
    }

    @Test
    void runsOfOnePeriodicTaskNeverOverlap() {
        AtomicInteger running = new AtomicInteger();
        executor.scheduleAtFixedRate(() -> {
            int found = running.getAndIncrement();
            pause(1);
            events.add(found);
            running.decrementAndGet();
        }, 0, 1, NANOSECONDS);

        await("it has run often", () -> events.size() > 10);
        assertEquals(List.of(0), events.stream().distinct().toList());
    }

    @Test
    void terminationWaitsForATaskThatWasHandedOver() throws Exception {
        target = handedOver::add;
        Future<?> future = executor.submit(log("ran"));
        Runnable task = handedOver.take();
        executor.shutdown();
        assertFalse(executor.awaitTermination(5, MILLISECONDS));

        task.run();
        task.run();
        awaitTermination();
        assertTrue(future.isDone());
        awaitEvents("ran");
    }

    @Test
    void shutdownNowTakesBackWhatHasNotStarted() throws Exception {
        block();
        target = handedOver::add;
        Future<?> late = executor.schedule(NOTHING, 1, DAYS);
        Future<?> first = executor.submit(log("first"));
        Future<?> second = executor.submit(log("second"));
        await("both are handed over", () -> handedOver.size() == 2);

        assertEquals(List.of(first, second, late), executor.shutdownNow());
        awaitTermination();
        handedOver.forEach(Runnable::run);
        assertFalse(first.isDone() || second.isDone());
        awaitEvents("interrupted");
    }

    @Test
    void aRefusalFailsTheFutureAndNothingElse() throws Exception {
        Executor willing = target;
        RuntimeException refusal = new RejectedExecutionException();
        target = task -> {
            throw refusal;
        };

        assertSame(refusal, failureOf(executor.submit(NOTHING)));
        assertSame(refusal, failureOf(executor.scheduleAtFixedRate(NOTHING, 0, 1, NANOSECONDS)));
        assertSame(refusal, failureOf(executor.invokeAll(List.of(() -> 1)).get(0)));
        assertSame(refusal,
                assertThrows(ExecutionException.class, () -> executor.invokeAny(List.of(() -> 1))).getCause());
        target = willing;
        assertEquals(1, executor.submit(() -> 1).get());
        executor.shutdown();
        awaitTermination();
    }

    @Test
    void cancellingWhatShutdownNowReturnsReleasesAnInvoker() {
        target = task -> executor.shutdownNow().forEach(Runnable::run);
        assertInstanceOf(CancellationException.class,
                assertThrows(ExecutionException.class, () -> executor.invokeAny(List.of(() -> 1))).getCause());
    }

    @Test
    void anInterruptOfSomeoneElseOutlastsACancelThatSentNone() throws Exception {
        target = handedOver::add;
        Future<?>[] self = new Future<?>[1];
        self[0] = executor.submit(() -> {
            self[0].cancel(false);
            Thread.currentThread().interrupt();
        });
        handedOver.take().run();
        assertTrue(Thread.interrupted());
    }

    @Test
    void aTaskThatWaitsInTheTaskExecutorIsPendingUntilItIsCancelled() throws Exception {
        target = handedOver::add;
        Future<?> periodic = executor.scheduleAtFixedRate(log("ran"), 0, 1, DAYS);
        Runnable task = handedOver.take();
        assertEquals(1, ((TimerExecutor) executor).pendingTasks());

        executor.shutdown();
        assertTrue(periodic.isCancelled());
        awaitTermination();
        task.run();
        assertEquals("TimerExecutor[terminated, pending tasks = 0, completed tasks = 0]", executor.toString());
        assertEquals(List.of(), events);
    }

    @Test
    void aTaskExecutorThatBlocksHoldsUpNoCallerAndIsInterruptedByShutdownNow() throws Exception {
        target = task -> passGate();
        Future<?> stuck = block();
        assertTrue(executor.schedule(NOTHING, 1, DAYS).cancel(false));

        assertEquals(List.of(stuck), executor.shutdownNow());
        awaitTermination();
        awaitEvents("interrupted");
    }

    @Test
    void theFailureHandlerHearsOfARefusal() {
        RuntimeException refusal = new RejectedExecutionException();
        target = task -> {
            throw refusal;
        };
        ((TimerExecutor) executor).setFailureHandler(events::add);
        executor.execute(NOTHING);
        awaitEvents(refusal);
    }

    @Test
    void ourInterruptsStayWithTheirTaskAndOthersAreLeftAlone() throws Exception {
        target = handedOver::add;
        executor.execute(() -> Thread.currentThread().interrupt());
        handedOver.take().run();
        assertTrue(Thread.interrupted());

        Future<?>[] self = new Future<?>[1];
        self[0] = executor.submit(() -> events.add(self[0].cancel(true) && Thread.currentThread().isInterrupted()));
        handedOver.take().run();
        assertFalse(Thread.interrupted());

        executor.execute(() -> events.add(executor.shutdownNow().isEmpty() && Thread.currentThread().isInterrupted()));
        handedOver.take().run();
        assertFalse(Thread.interrupted());
        awaitEvents(true, true);
    }
}
