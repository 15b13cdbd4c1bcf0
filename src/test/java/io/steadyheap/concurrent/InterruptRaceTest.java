package io.steadyheap.concurrent;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * In each round, cancels with and without an interrupt race with a few running tasks. Now and then a shutdown of either
 * kind joins in. Set {@code steadyheap.rounds} for more rounds, and {@code steadyheap.seed} for others.
 */
class InterruptRaceTest extends ExecutorContract {
    private static final int ROUNDS = Integer.getInteger("steadyheap.rounds", 1000);
    private static final int TASKS = 3;
    private static final int ROUNDS_PER_SHUTDOWN = 4;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("steadyheap.seed", 1));
    private volatile boolean stopping;

    private final class Task implements Runnable {
        final int spins = random.nextInt(200);
        final boolean periodic = random.nextInt(4) == 0;
        final AtomicInteger starts = new AtomicInteger();
        final AtomicInteger running = new AtomicInteger();
        volatile boolean mayBeInterrupted;
        boolean cancelled;
        Future<?> future;

        @Override
        public void run() {
            starts.incrementAndGet();
            if (running.incrementAndGet() > 1) {
                events.add("two runs overlap");
            }
            spin(spins);
            if (Thread.currentThread().isInterrupted() && !mayBeInterrupted && !stopping) {
                events.add("a stray interrupt");
            }
            running.decrementAndGet();
        }
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void eachTaskEndsOnceAndGetsOnlyItsOwnInterrupt() throws Exception {
        executor.submit(NOTHING).get();
        for (int round = 0; round < ROUNDS; round++) {
            List<Task> tasks = submitTasks();
            tasks.stream().filter(task -> random.nextBoolean()).forEach(this::cancel);
            List<Runnable> returned = List.of();
            if (random.nextInt(ROUNDS_PER_SHUTDOWN) == 0) {
                returned = shutDown(random.nextBoolean());
            } else {
                tasks.stream().filter(task -> task.periodic).forEach(this::cancel);
                executor.submit(NOTHING).get(100, TimeUnit.SECONDS);
            }
            for (Task task : tasks) {
                check(task, returned.contains((Runnable) task.future));
            }
            assertEquals(List.of(), events, "round " + round);
        }
    }

    /** Gives the first a moment to start, so that what follows mostly meets a thread that is awake. */
    private List<Task> submitTasks() {
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < TASKS; i++) {
            Task task = new Task();
            task.future = task.periodic ? executor.scheduleWithFixedDelay(task, 0, 1, NANOSECONDS)
                    : executor.submit(task);
            tasks.add(task);
        }
        for (int i = 0; i < 1000 && tasks.get(0).starts.get() == 0; i++) {
            Thread.onSpinWait();
        }
        return tasks;
    }

    private void cancel(Task task) {
        boolean interrupt = random.nextBoolean();
        task.mayBeInterrupted |= interrupt;
        spin(random.nextInt(100));
        boolean won = task.future.cancel(interrupt);
        assertFalse(won && task.cancelled, "two cancels won");
        task.cancelled |= won;
    }

    private List<Runnable> shutDown(boolean now) throws Exception {
        List<Runnable> returned = List.of();
        stopping = now;
        if (now) {
            returned = executor.shutdownNow();
        } else {
            executor.shutdown();
        }
        awaitTermination();
        threads.clear();
        stopping = false;
        executor = newExecutor();
        return returned;
    }

    private void check(Task task, boolean returned) {
        assertEquals(0, task.running.get());
        // The JDK's executor may return a periodic task, and cancel it too.
        assertTrue(returned ? !task.future.isDone() || subject == Subject.JDK : task.future.isDone());
        if (task.periodic) {
            assertTrue(returned || task.future.isCancelled());
        } else if (task.cancelled) {
            assertTrue(task.future.isCancelled() && task.starts.get() <= 1);
        } else {
            // It may also cancel a task that it has just taken to run.
            assertFalse(task.future.isCancelled() && subject != Subject.JDK);
            assertEquals(returned || task.future.isCancelled() ? 0 : 1, task.starts.get());
        }
    }

    private static void spin(int times) {
        for (int i = 0; i < times; i++) {
            Thread.onSpinWait();
        }
    }
}
