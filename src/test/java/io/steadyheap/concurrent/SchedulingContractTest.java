package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.agrona.LangUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SchedulingContractTest extends ExecutorContract {
    @Test
    void runsATaskOnAThreadOfTheFactoryAndNotEarly() throws Exception {
        assertEquals(List.of(), threads);
        long start = System.nanoTime();
        ScheduledFuture<Thread> future = executor.schedule(Thread::currentThread, 10, MILLISECONDS);

        Thread thread = future.get();
        assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(10));
        assertTrue(threads.contains(thread) && future.isDone() && future.getDelay(NANOSECONDS) <= 0);
        assertFalse(future.cancel(true) || future.isCancelled());
    }

    @Test
    void eachWayToSubmitGivesItsResult() throws Exception {
        executor.execute(log(1));
        assertNull(executor.submit(log(2)).get());
        assertEquals("given", executor.submit(log(3), "given").get());
        assertEquals("made", executor.submit(() -> "made").get());
        assertNull(executor.schedule(log(4), 1, NANOSECONDS).get());
        awaitEvents(1, 2, 3, 4);
    }

    @Test
    void aTaskOfBothKindsIsTakenAsWhatItWasSubmittedAs() throws Exception {
        class Both implements Runnable, Callable<String> {
            @Override
            public void run() {
                events.add("run");
            }

            @Override
            public String call() {
                return "called";
            }
        }
        assertEquals("called", executor.submit((Callable<String>) new Both()).get());
        executor.submit((Runnable) new Both());
        awaitEvents("run");
    }

    @Test
    void tasksThatAreDueRunInTheOrderOfSubmission() {
        AtomicInteger inOrder = new AtomicInteger();
        block();
        for (int i = 0; i < 5000; i++) {
            int position = i;
            executor.schedule(() -> inOrder.compareAndSet(position, position + 1), -i, DAYS);
        }
        executor.execute(() -> events.add(inOrder.get()));
        gate.release();
        awaitEvents(5000);
    }

    @Test
    void anEarlierTaskWakesTheThread() {
        executor.schedule(log("far"), 1, DAYS);
        await("the thread sleeps", () -> threads.get(0).getState() == Thread.State.TIMED_WAITING);
        executor.schedule(log("near"), 1, MILLISECONDS);
        awaitEvents("near");
    }

    @Test
    void delaysSaturate() throws Exception {
        ScheduledFuture<?> never = executor.schedule(log("never"), Long.MAX_VALUE, DAYS);
        executor.schedule(log("never"), Long.MAX_VALUE - 1, NANOSECONDS);
        executor.scheduleAtFixedRate(log("rate"), Long.MIN_VALUE, Long.MAX_VALUE, DAYS);
        executor.scheduleWithFixedDelay(log("delay"), Long.MIN_VALUE, Long.MAX_VALUE, DAYS);
        executor.schedule(log("soon"), 5, MILLISECONDS).get();

        awaitEvents("rate", "delay", "soon");
        assertTrue(never.getDelay(DAYS) > 100 * 365);
        assertThrows(TimeoutException.class, () -> never.get(1, NANOSECONDS));
    }

    @Test
    void futuresTellTheirDelayAndCompareByIt() {
        ScheduledFuture<?> day = executor.schedule(NOTHING, 1, DAYS);
        ScheduledFuture<?> hour = executor.scheduleAtFixedRate(NOTHING, 1, 1, HOURS);
        ScheduledFuture<?> never = executor.schedule(NOTHING, Long.MAX_VALUE, DAYS);
        ScheduledFuture<?> alsoNever = executor.schedule(NOTHING, Long.MAX_VALUE, DAYS);
        ScheduledThreadPoolExecutor other = new ScheduledThreadPoolExecutor(1, factory);
        ScheduledFuture<?> foreign = other.schedule(NOTHING, 2, HOURS);
        other.shutdownNow();

        assertEquals(23, day.getDelay(HOURS));
        assertEquals(List.of(hour, foreign, day, never, alsoNever),
                Stream.of(alsoNever, day, never, foreign, hour).sorted().toList());
        assertEquals(List.of(true, false),
                Stream.of(hour, day).map(future -> ((RunnableScheduledFuture<?>) future).isPeriodic()).toList());
    }

    @Test
    void whatATaskThrowsGoesToItsFutureAndStopsNoOther() {
        for (Throwable failure : List.of(new Exception(), new OutOfMemoryError())) {
            executor.execute(() -> LangUtil.rethrowUnchecked(failure));
            assertSame(failure, failureOf(executor.submit(() -> LangUtil.rethrowUnchecked(failure))));
        }
    }

    @Test
    void aCancelledTaskNeverRuns() throws Exception {
        block();
        Future<?> due = executor.submit(log("due"));

        assertTrue(due.cancel(false));
        assertFalse(due.cancel(true));
        assertTrue(due.isCancelled() && due.isDone());
        assertThrows(CancellationException.class, due::get);
        gate.release();
        executor.submit(log("next")).get();
        awaitEvents("next");
    }

    @Test
    void everyThreadThatWaitsGetsTheOutcomeUnlessItIsInterrupted() throws Exception {
        block();
        Future<String> future = executor.submit(() -> "result");
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, future::get);
        assertThrows(NullPointerException.class, () -> future.get(1, null));

        List<Thread> waiters = List.of(Threads.daemon(() -> events.add(assertDoesNotThrow(() -> future.get()))),
                Threads.daemon(() -> events.add(assertDoesNotThrow(() -> future.get(1, DAYS)))));
        waiters.forEach(Thread::start);
        await("they wait", () -> waiters.stream().allMatch(waiter -> LockSupport.getBlocker(waiter) != null));
        gate.release();
        awaitEvents("result", "result");
    }

    @Test
    void aFutureThatIsRunByHandRunsOnce() throws Exception {
        Future<?> running = block();
        Future<?> waiting = executor.submit(log("once"));
        ((Runnable) running).run();
        ((Runnable) waiting).run();
        ((Runnable) waiting).run();

        assertTrue(waiting.isDone() && !running.isDone());
        gate.release();
        executor.submit(log("next")).get();
        awaitEvents("once", "next");
    }

    @Test
    void aFutureThatHasEndedLetsGoOfItsTask() throws Exception {
        Runnable task = log("ran");
        WeakReference<Runnable> reference = new WeakReference<>(task);
        List<Future<?>> futures = List.of(executor.submit(task), executor.schedule(task, 1, DAYS));
        futures.get(1).cancel(false);
        task = null;

        await("the task is collected", () -> {
            System.gc();
            return reference.get() == null;
        });
        assertTrue(futures.stream().allMatch(Future::isDone));
    }

    @Test
    void aCancelWithoutAnInterruptLetsTheRunFinish() throws Exception {
        assertTrue(block().cancel(false));
        gate.release();
        executor.submit(log("next")).get();
        awaitEvents("next");
    }

    @Test
    void theInterruptOfACancelReachesItsTaskAlone() {
        Future<?> running = block();
        executor.execute(() -> events.add(Thread.interrupted()));

        assertTrue(running.cancel(true));
        awaitEvents("interrupted", false);
    }

    @Test
    void aCancelledTaskIsLetGoWhileTheThreadIsBusy() {
        block();
        WeakReference<Future<?>> future = new WeakReference<>(executor.schedule(NOTHING, 1, DAYS));
        future.get().cancel(false);
        await("the future is collected", () -> {
            System.gc();
            return future.get() == null;
        });
    }

    /** The first run takes longer than all three periods, so a fixed rate is behind by then. */
    @Test
    void aFixedRateKeepsItsGridAndCatchesUp() {
        ScheduledFuture<?> future = executor.scheduleAtFixedRate(this::passGate, 0, 5, MILLISECONDS);
        awaitBlocked();
        long first = deadlineOf(future);
        pause(20);

        gate.release(3);
        await("the fourth run starts", () -> gate.availablePermits() == 0 && gate.hasQueuedThreads());
        assertEquals(first + MILLISECONDS.toNanos(15), deadlineOf(future), MILLISECONDS.toNanos(2));
    }

    @Test
    void aFixedDelayCountsFromTheEndOfTheRun() {
        long[] lastEnd = {System.nanoTime()};
        executor.scheduleWithFixedDelay(() -> {
            long gap = System.nanoTime() - lastEnd[0];
            if (events.size() < 4) {
                events.add(gap >= MILLISECONDS.toNanos(4));
                pause(10);
            }
            lastEnd[0] = System.nanoTime();
        }, 4, 4, MILLISECONDS);
        awaitEvents(true, true, true, true);
    }

    @Test
    void aPeriodicTaskEndsWhenItThrowsOrIsCancelled() throws Exception {
        Error failure = new Error();
        assertSame(failure, failureOf(executor.scheduleAtFixedRate(() -> {
            if (events.add("run") && events.size() == 3) {
                throw failure;
            }
        }, 0, 1, NANOSECONDS)));
        Future<?> cancelled = executor.scheduleWithFixedDelay(() -> {
            events.add("other");
            passGate();
        }, 0, 1, NANOSECONDS);
        awaitBlocked();

        assertTrue(cancelled.cancel(false));
        gate.release(2);
        executor.schedule(NOTHING, 2, MILLISECONDS).get();
        awaitEvents("run", "run", "run", "other");
    }

    @Test
    void countsPendingTasksAndEndedRuns() {
        Future<?> far = executor.schedule(NOTHING, 1, DAYS);
        executor.scheduleAtFixedRate(NOTHING, 0, 1, DAYS);
        failureOf(executor.submit(() -> List.of().get(0)));
        block();
        executor.execute(NOTHING);
        assertEquals(List.of(3L, 2L), List.of(pendingTasks(), completedTasks()));

        far.cancel(false);
        gate.release();
        await("the runs end", () -> completedTasks() == 4);
        assertEquals(1, pendingTasks());
        executor.shutdownNow();
        assertEquals(List.of(0L, 4L), List.of(pendingTasks(), completedTasks()));
    }

    @Test
    void refusesNullsAndPeriodsThatAreNotPositive() {
        Stream.<Executable>of(
                () -> executor.execute(null),
                () -> executor.submit((Runnable) null),
                () -> executor.submit(null, 1),
                () -> executor.submit((Callable<?>) null),
                () -> executor.schedule((Runnable) null, 1, DAYS),
                () -> executor.schedule((Callable<?>) null, 1, DAYS),
                () -> executor.schedule(NOTHING, 1, null),
                () -> executor.scheduleAtFixedRate(null, 1, 1, DAYS),
                () -> executor.scheduleAtFixedRate(NOTHING, 1, 1, null),
                () -> executor.scheduleWithFixedDelay(null, 1, 1, DAYS),
                () -> executor.scheduleWithFixedDelay(NOTHING, 1, 1, null))
                .forEach(call -> assertThrows(NullPointerException.class, call));
        assertThrows(IllegalArgumentException.class, () -> executor.scheduleAtFixedRate(NOTHING, 1, 0, DAYS));
        assertThrows(IllegalArgumentException.class, () -> executor.scheduleWithFixedDelay(NOTHING, 1, -1, DAYS));
        assertEquals(List.of(), executor.shutdownNow());
    }

    /** The time between reading the delay and the clock only adds, so the least of several sums is the best. */
    private static long deadlineOf(ScheduledFuture<?> future) {
        return Stream.generate(() -> future.getDelay(NANOSECONDS) + System.nanoTime())
                .limit(10).min(Long::compare).orElseThrow();
    }
}
