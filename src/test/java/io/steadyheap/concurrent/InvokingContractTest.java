package io.steadyheap.concurrent;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class InvokingContractTest extends ExecutorContract {
    private final Exception failure = new Exception();
    private final Callable<Object> fails = () -> {
        throw failure;
    };
    private final Callable<Object> blocks = Executors.callable(this::passGate);
    private final Callable<Object> logs = Executors.callable(log("ran"));

    @Test
    void invokeAllReturnsEveryOutcomeInOrder() throws Exception {
        List<Future<Object>> futures = executor.invokeAll(List.of(() -> 1, fails, () -> 3));

        assertTrue(futures.stream().allMatch(Future::isDone));
        assertEquals(List.of(1, failure, 3),
                List.of(futures.get(0).get(), failureOf(futures.get(1)), futures.get(2).get()));
        assertEquals(List.of(), executor.invokeAll(List.of()));
        assertEquals(1, executor.invokeAll(List.of(() -> 1), Long.MAX_VALUE, DAYS).get(0).get());
    }

    @Test
    void invokeAllCancelsWhatIsLeftWhenTheTimeIsUp() throws Exception {
        assertTrue(executor.invokeAll(List.of(logs), 0, DAYS).get(0).isCancelled());
        block();

        List<Future<Object>> futures = executor.invokeAll(List.of(logs, logs), 5, MILLISECONDS);
        assertEquals(List.of(true, true), futures.stream().map(Future::isCancelled).toList());
        gate.release();
        executor.submit(log("next")).get();
        awaitEvents("next");
    }

    @Test
    void anInterruptOfTheInvokerCancelsTheTasks() {
        Thread invoker = Thread.currentThread();
        Threads.daemon(() -> {
            awaitBlocked();
            invoker.interrupt();
        }).start();

        assertThrows(InterruptedException.class, () -> executor.invokeAll(List.of(blocks)));
        awaitEvents("interrupted");
    }

    @Test
    void invokeAnyReturnsASuccessAndCancelsTheRest() throws Exception {
        assertEquals(2, executor.invokeAny(List.of(fails, () -> 2, blocks)));
        assertEquals("timed", executor.invokeAny(List.of(() -> "timed"), 1, DAYS));
    }

    @Test
    void invokeAnyThrowsIfNoneSucceedsInTime() {
        assertSame(failure,
                assertThrows(ExecutionException.class, () -> executor.invokeAny(List.of(fails, fails))).getCause());
        assertThrows(TimeoutException.class, () -> executor.invokeAny(List.of(fails, blocks), 5, MILLISECONDS));
    }

    @Test
    void refusesNullsAndNoTasks() {
        assertThrows(IllegalArgumentException.class, () -> executor.invokeAny(List.of()));
        assertThrows(NullPointerException.class, () -> executor.invokeAny(null));
        assertThrows(NullPointerException.class, () -> executor.invokeAll(null));
        assertThrows(NullPointerException.class, () -> executor.invokeAll(Arrays.asList(logs, null)));
        assertThrows(NullPointerException.class, () -> executor.invokeAll(List.of(logs), 1, null));
        assertThrows(NullPointerException.class, () -> executor.invokeAny(List.of(logs), 1, null));
    }
}
