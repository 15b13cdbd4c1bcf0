package io.steadyheap.examples;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.concurrent.TimerExecutor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The samples of the executor's page. */
class ExecutorExampleTest {
    @Test
    void aReplyCancelsItsTimeout() throws Exception {
        CompletableFuture<String> reply = new CompletableFuture<>();

        ScheduledExecutorService timers = new TimerExecutor();
        Future<?> timeout = timers.schedule(() -> reply.complete("timed out"), 5, MINUTES);
        reply.thenRun(() -> timeout.cancel(false));
        timers.schedule(() -> reply.complete("pong"), 10, MILLISECONDS);

        timers.shutdown();                      // both tasks stay scheduled
        timers.awaitTermination(1, MINUTES);    // returns with the reply, which cancels the other

        assertTrue(timers.isTerminated() && timeout.isCancelled());
        assertEquals("pong", reply.get());
    }

    @Test
    void aPoolRunsTheTasks() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        ScheduledExecutorService timers = new TimerExecutor(Executors.defaultThreadFactory(), pool);
        Future<String> result = timers.schedule(() -> "done", 1, MILLISECONDS);

        timers.shutdown();
        timers.awaitTermination(1, MINUTES);    // waits for the tasks in the pool too
        pool.shutdown();

        assertEquals("done", result.get(0, MINUTES));
    }

    @Test
    void aServiceSeesFailuresAndCountsAndStopsWithoutWaiting() throws Exception {
        MeterRegistry registry = new MeterRegistry();
        List<Throwable> failures = new CopyOnWriteArrayList<>();

        TimerExecutor timers = new TimerExecutor();
        timers.setFailureHandler(failures::add);
        registry.gauge("timers.pending", timers, TimerExecutor::pendingTasks);
        registry.gauge("timers.completed", timers, TimerExecutor::completedTasks);
        timers.execute(() -> Integer.parseInt("no number"));
        timers.schedule(() -> {}, 60, MINUTES);
        timers.submit(() -> {}).get();
        assertEquals(List.of(1.0, 2.0), List.of(registry.read("timers.pending"), registry.read("timers.completed")));
        assertInstanceOf(NumberFormatException.class, failures.get(0));

        timers.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        timers.shutdown();                      // cancels what is not yet due
        timers.awaitTermination(1, MINUTES);    // waits for the rest
        assertTrue(timers.isTerminated());
    }

    /** Stands in for Micrometer's class, whose {@code gauge} has the same signature. */
    private static final class MeterRegistry {
        private final Map<String, DoubleSupplier> gauges = new HashMap<>();

        <T> T gauge(String name, T stateObject, ToDoubleFunction<T> valueFunction) {
            gauges.put(name, () -> valueFunction.applyAsDouble(stateObject));
            return stateObject;
        }

        double read(String name) {
            return gauges.get(name).getAsDouble();
        }
    }
}
