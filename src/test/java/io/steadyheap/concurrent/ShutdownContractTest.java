package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.function.Executable;

class ShutdownContractTest extends ExecutorContract {
    @Test
    void anUnusedExecutorTerminatesAtOnceAndRefusesEverything() throws Exception {
        assertFalse(executor.isShutdown() || executor.isTerminated() || executor.awaitTermination(0, DAYS));
        executor.shutdown();

        assertTrue(executor.isShutdown() && executor.isTerminated());
        Stream.<Executable>of(
                () -> executor.execute(NOTHING),
                () -> executor.submit(NOTHING),
                () -> executor.schedule(() -> 1, 1, DAYS),
                () -> executor.scheduleAtFixedRate(NOTHING, 1, 1, DAYS),
                () -> executor.scheduleWithFixedDelay(NOTHING, 1, 1, DAYS),
                () -> executor.invokeAll(List.of(() -> 1)),
                () -> executor.invokeAny(List.of(() -> 1)),
                () -> executor.invokeAny(List.of(() -> 1), 0, DAYS),
                () -> executor.invokeAll(List.of(() -> 1), 1, DAYS))
                .forEach(call -> assertThrows(RejectedExecutionException.class, call));
        executor.shutdown();
        assertEquals(List.of(), threads);
    }

    @Test
    void workThatWasSubmittedRunsAfterShutdown() throws Exception {
        block();
        Future<String> submitted = executor.submit(() -> "submitted");
        Future<String> delayed = executor.schedule(() -> "delayed", 10, MILLISECONDS);
        executor.shutdown();

        assertFalse(executor.isTerminated() || executor.awaitTermination(1, MILLISECONDS));
        gate.release();
        awaitTermination();
        assertEquals(List.of("submitted", "delayed"), List.of(submitted.get(0, DAYS), delayed.get(0, DAYS)));
        assertEquals(List.of(), events);
    }

    @Test
    void shutdownCancelsPeriodicTasksAndLetsARunFinish() throws Exception {
        Future<?> waiting = executor.scheduleAtFixedRate(NOTHING, 1, 1, DAYS);
        Future<?> running = executor.scheduleWithFixedDelay(this::passGate, 0, 1, NANOSECONDS);
        awaitBlocked();
        Future<?> due = executor.scheduleAtFixedRate(log("due"), 0, 1, DAYS);
        pause(2); // For the timer thread to hand it over.
        executor.shutdown();

        assertTrue(waiting.isCancelled() && due.isCancelled());
        gate.release();
        awaitTermination();
        assertTrue(running.isCancelled() && due.isCancelled());
        assertEquals(List.of(), events);
    }

    @Test
    void thePolicyDropsAFarTaskAndKeepsADueOne() throws Exception {
        dropDelayedTasksAtShutdown();
        block();
        Future<?> far = executor.schedule(log("far"), 1, DAYS);
        executor.execute(log("due"));
        assertFalse(far.isDone());
        executor.shutdown();

        assertTrue(far.isCancelled());
        gate.release();
        awaitTermination();
        awaitEvents("due");
    }

    @Test
    void thePolicyAlsoEndsAShutdownThatIsUnderWay() throws Exception {
        Future<?> far = executor.schedule(NOTHING, 1, DAYS);
        executor.shutdown();
        dropDelayedTasksAtShutdown();

        assertTrue(far.isCancelled());
        awaitTermination();
    }

    @Test
    void cancellingTheLastTaskAfterShutdownTerminates() throws Exception {
        Future<?> last = executor.schedule(NOTHING, 1, DAYS);
        executor.shutdown();
        assertFalse(executor.awaitTermination(5, MILLISECONDS));

        last.cancel(false);
        awaitTermination();
    }

    @Test
    void shutdownNowInterruptsAndReturnsWhatWasWaiting() throws Exception {
        block();
        Set<Future<?>> waiting = Set.of(executor.submit(log("due")), executor.schedule(log("late"), 1, DAYS),
                executor.scheduleAtFixedRate(log("periodic"), 1, 1, DAYS));
        executor.schedule(NOTHING, 1, DAYS).cancel(false);

        List<Runnable> returned = executor.shutdownNow();
        assertEquals(waiting, Set.copyOf(returned));
        awaitTermination();
        assertTrue(waiting.stream().noneMatch(Future::isDone));
        assertEquals(List.of(), executor.shutdownNow());
        returned.forEach(Runnable::run);
        assertTrue(waiting.stream().allMatch(Future::isCancelled));
        assertEquals(List.of("interrupted"), events);
    }

    @Test
    void shutdownNowFollowsShutdownAndDoesNotWait() throws Exception {
        executor.execute(gate::acquireUninterruptibly);
        awaitBlocked();
        Future<?> late = executor.schedule(NOTHING, 1, DAYS);
        executor.shutdown();

        assertEquals(List.of(late), executor.shutdownNow());
        executor.shutdown();
        assertFalse(executor.awaitTermination(1, MILLISECONDS));
        gate.release();
        awaitTermination();
    }

    @Test
    void futuresThatHaveEndedKeepNoThreadAlive() throws Exception {
        List<Future<?>> ended = List.of(executor.submit(() -> 1), executor.submit(() -> List.of().get(0)),
                executor.scheduleAtFixedRate(NOTHING, 0, 1, DAYS), executor.invokeAll(List.of(() -> 1)).get(0));
        executor.shutdown();
        awaitTermination();
        WeakReference<Thread> thread = new WeakReference<>(threads.get(0));
        threads.clear();
        executor = newExecutor();

        Threads.awaitCollected(thread);
        assertTrue(ended.stream().allMatch(Future::isDone));
    }

    @Test
    void aTaskMayScheduleAndShutDown() throws Exception {
        executor.execute(() -> {
            executor.schedule(() -> events.add(executor.shutdownNow()), 1, MILLISECONDS);
            executor.shutdown();
        });
        awaitTermination();
        awaitEvents(List.of());
    }

    @Test
    void anInterruptEndsTheWaitForTerminationButNotTheThread() throws Exception {
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, () -> executor.awaitTermination(1, DAYS));

        executor.submit(() -> Thread.currentThread().interrupt()).get();
        threads.forEach(Thread::interrupt);
        await("the interrupts are cleared", () -> threads.stream().noneMatch(Thread::isInterrupted));
        assertFalse(executor.submit(Thread::interrupted).get());
    }

    @Test
    @EnabledForJreRange(minVersion = 19)
    void closeWaitsForDelayedTasks() throws Exception {
        Future<?> delayed = executor.schedule(NOTHING, 10, MILLISECONDS);
        AutoCloseable.class.cast(executor).close();
        assertTrue(executor.isTerminated() && delayed.isDone() && !delayed.isCancelled());
    }
}
