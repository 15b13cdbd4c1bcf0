package io.steadyheap.examples;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.concurrent.TimerExecutor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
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
}
