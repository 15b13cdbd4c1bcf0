package io.steadyheap.internal.concurrent;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import io.steadyheap.timer.ObjectScheduler;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What an executor does with its memory. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TaskLoopTest {
    private final List<ObjectScheduler<ScheduledTask<?>>> schedulers = new CopyOnWriteArrayList<>();
    private volatile OutOfMemoryError shortage;
    private final TaskLoop loop = new TaskLoop(Threads::daemon, null, new Agenda<>((capacity, least) -> {
        if (shortage != null) {
            throw shortage;
        }
        schedulers.add(new ObjectScheduler<>(0, capacity));
        return schedulers.get(schedulers.size() - 1);
    }));

    @AfterEach
    void terminationFreesEveryScheduler() throws InterruptedException {
        loop.stop();
        assertTrue(loop.awaitTermination(1, DAYS));
        schedulers.forEach(scheduler -> assertThrows(IllegalStateException.class, scheduler::size));
    }

    @Test
    void anUnusedLoopIsFreedByShutdown() {
        loop.shutDown();
        assertThrows(IllegalStateException.class, schedulers.get(0)::size);
    }

    @Test
    void cancelsAloneMakeASleepingThreadShrinkTheAgenda() {
        List<Future<?>> burst = scheduleFar(2 * Agenda.SMALL);
        ObjectScheduler<?> largest = schedulers.get(schedulers.size() - 1);
        burst.subList(0, burst.size() - 1).forEach(future -> future.cancel(false));

        await("the largest scheduler is freed", () -> largest.toString().contains("closed"));
        assertEquals(List.of(burst.get(burst.size() - 1)), loop.stop());
    }

    @Test
    void aShortageReachesTheCallerOrTheFutureOfAPeriodicTask() {
        shortage = new OutOfMemoryError();
        Future<?> periodic =
                loop.accept(new PeriodicTask(loop, () -> scheduleFar(Agenda.FIRST_CAPACITY), 0, 1, true));

        assertSame(shortage, assertThrows(ExecutionException.class, periodic::get).getCause());
        assertSame(shortage, assertThrows(OutOfMemoryError.class, () -> scheduleFar(1)));
        assertEquals(Agenda.FIRST_CAPACITY, loop.stop().size());
    }

    private List<Future<?>> scheduleFar(int count) {
        return Stream.generate(() -> new ScheduledTask<>(loop, () -> {}, Long.MAX_VALUE))
                .limit(count).<Future<?>>map(loop::accept).toList();
    }
}
