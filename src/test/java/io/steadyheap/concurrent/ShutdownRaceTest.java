package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two threads schedule and cancel, and tasks fire, while a third shuts down. Set {@code steadyheap.races} for more. */
class ShutdownRaceTest extends ExecutorContract {
    private static final int ROUNDS = Integer.getInteger("steadyheap.races", 40);
    private static final int MOST_TASKS = 400;

    private final Queue<Task> tasks = new ConcurrentLinkedQueue<>();
    private final AtomicInteger accepted = new AtomicInteger();

    private static final class Task implements Runnable {
        final AtomicInteger runs = new AtomicInteger();
        Future<?> future;
        boolean periodic;
        boolean cancelled;

        @Override
        public void run() {
            runs.incrementAndGet();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachAcceptedTaskRunsIsCancelledOrIsReturned(boolean now) throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            int seed = round;
            List<Runnable> returned = new ArrayList<>();
            Threads.inParallel(3, number -> {
                if (number > 0) {
                    produce(new SplittableRandom(3L * seed + number));
                    return;
                }
                await("the others are under way", () -> accepted.get() > seed % MOST_TASKS);
                if (now) {
                    returned.addAll(executor.shutdownNow());
                } else {
                    executor.shutdown();
                }
            });
            awaitTermination();

            tasks.forEach(task -> check(task, Collections.frequency(returned, task.future)));
            tasks.clear();
            accepted.set(0);
            executor = newExecutor();
        }
    }

    private void produce(SplittableRandom random) {
        List<Task> own = new ArrayList<>();
        while (own.size() < MOST_TASKS) {
            Task task = new Task();
            task.periodic = random.nextInt(16) == 0;
            tasks.add(task);
            try {
                task.future = task.periodic ? executor.scheduleAtFixedRate(task, 0, 200, MICROSECONDS)
                        : executor.schedule(task, random.nextInt(-200, 200), MICROSECONDS);
            } catch (RejectedExecutionException refused) {
                return;
            }
            own.add(task);
            accepted.incrementAndGet();
            Task victim = own.get(Math.max(0, own.size() - random.nextInt(1, 8)));
            victim.cancelled |= random.nextInt(3) == 0 && victim.future.cancel(random.nextBoolean());
        }
    }

    private void check(Task task, int timesReturned) {
        if (task.future == null) {
            assertEquals(0, task.runs.get(), "a refused task ran");
            return;
        }
        assertTrue(timesReturned <= 1);
        assertTrue(timesReturned == 1 || task.future.isDone(), "a get() would wait for ever");
        if (task.periodic) {
            assertTrue(timesReturned == 1 || task.future.isCancelled());
        } else if (timesReturned == 1) {
            assertEquals(0, task.runs.get(), "a returned task ran");
        } else if (task.cancelled) {
            assertTrue(task.future.isCancelled() && task.runs.get() <= 1);
        } else {
            // The JDK's executor may cancel a task that it has just accepted, or just taken to run.
            assertFalse(task.future.isCancelled() && subject != Subject.JDK);
            assertEquals(task.future.isCancelled() ? 0 : 1, task.runs.get());
        }
    }
}
