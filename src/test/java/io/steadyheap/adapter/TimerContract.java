package io.steadyheap.adapter;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.steadyheap.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.agrona.LangUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What users of Netty's {@code HashedWheelTimer} rely on. It runs against that class and against ours. */
abstract class TimerContract<T extends Timer> {
    static final TimerTask NOTHING = timeout -> {};

    final List<Object> events = new CopyOnWriteArrayList<>();
    final ThreadFactory threads = body -> this.thread = Threads.daemon(body);
    Thread thread;
    T timer;

    abstract T newTimer(long maxPendingTimeouts);

    abstract T newTimer(Executor taskExecutor);

    abstract long pendingTimeouts();

    @BeforeEach
    void createTimer() {
        timer = newTimer(-1);
    }

    @AfterEach
    void stopTimer() {
        timer.stop();
    }

    @Test
    void runsATaskOnceOnTheFactorysThreadAndNotEarly() {
        assertEquals(Thread.State.NEW, thread.getState());
        long start = System.nanoTime();
        TimerTask task = self -> events.add(List.of(self, Thread.currentThread(), self.isExpired(), self.cancel(),
                System.nanoTime() - start >= MILLISECONDS.toNanos(20)));
        Timeout timeout = timer.newTimeout(task, 20, MILLISECONDS);

        awaitEvents(List.of(timeout, thread, true, false, true));
        assertSame(timer, timeout.timer());
        assertSame(task, timeout.task());
        assertFalse(timeout.isCancelled());
        assertEquals(0, pendingTimeouts());
    }

    @Test
    void aTimeoutIsCancelledOnce() {
        Timeout timeout = timer.newTimeout(NOTHING, 1, DAYS);
        assertEquals(1, pendingTimeouts());

        assertTrue(timeout.cancel());
        assertFalse(timeout.cancel());
        assertTrue(timeout.isCancelled());
        assertFalse(timeout.isExpired());
        assertTrue(timeout.toString().contains("cancelled"));
        await("it stops counting", () -> pendingTimeouts() == 0);
        assertEquals(Set.of(), timer.stop());
    }

    @Test
    void aNegativeDelayIsDueAndTheLongestNever() {
        Set<Timeout> never = Set.of(timer.newTimeout(events::add, Long.MAX_VALUE, NANOSECONDS),
                timer.newTimeout(events::add, Long.MAX_VALUE - 1, NANOSECONDS),
                timer.newTimeout(events::add, Long.MAX_VALUE, DAYS));

        awaitEvents(timer.newTimeout(events::add, -1, DAYS), timer.newTimeout(events::add, 0, DAYS),
                timer.newTimeout(events::add, 5, MILLISECONDS));
        assertEquals(never, timer.stop());
    }

    @Test
    void whatATaskThrowsStopsNothing() {
        for (Throwable failure : List.of(new Exception("expected"), new Error("expected"))) {
            failure.setStackTrace(new StackTraceElement[0]);
            timer.newTimeout(timeout -> LangUtil.rethrowUnchecked(failure), 0, DAYS);
        }
        awaitEvents(timer.newTimeout(events::add, 1, MILLISECONDS));
    }

    @Test
    void anInterruptDoesNotStopTheTimer() {
        awaitCycle();
        thread.interrupt();
        timer.newTimeout(timeout -> Thread.currentThread().interrupt(), 0, DAYS);
        awaitEvents(timer.newTimeout(events::add, 5, MILLISECONDS));
    }

    @Test
    void aTaskCanScheduleItselfButCannotStopTheTimer() {
        timer.newTimeout(timeout -> {
            events.add(assertThrows(IllegalStateException.class, timer::stop).getClass());
            if (events.size() < 2) {
                timeout.timer().newTimeout(timeout.task(), 0, DAYS);
            }
        }, 0, DAYS);
        awaitEvents(IllegalStateException.class, IllegalStateException.class);
    }

    @Test
    void withATaskExecutorASlowTaskDelaysNeitherAnotherNorTheStop() {
        timer.stop();
        timer = newTimer(task -> Threads.daemon(task).start());
        Semaphore gate = new Semaphore(0);
        timer.newTimeout(timeout -> gate.acquire(), 0, DAYS);
        timer.newTimeout(timeout -> events.add(timer.stop()), 10, MILLISECONDS);

        awaitEvents(Set.of());
        await("the slow task is still there", gate::hasQueuedThreads);
        gate.release();
    }

    @Test
    void aTimeoutThatTheTaskExecutorRefusesHasExpiredAndStopsNothing() {
        AtomicBoolean willing = new AtomicBoolean();
        timer.stop();
        timer = newTimer(task -> {
            if (!willing.getAndSet(true)) {
                RuntimeException refusal = new RejectedExecutionException("expected");
                refusal.setStackTrace(new StackTraceElement[0]);
                throw refusal;
            }
            task.run();
        });
        Timeout refused = timer.newTimeout(events::add, 0, DAYS);

        awaitEvents(timer.newTimeout(events::add, 1, MILLISECONDS));
        assertTrue(refused.isExpired());
    }

    @Test
    void theLimitRefusesUntilATimeoutEnds() {
        timer.stop();
        timer = newTimer(2);
        Timeout first = timer.newTimeout(NOTHING, 1, DAYS);
        awaitCycle();
        timer.newTimeout(NOTHING, 1, DAYS);

        assertThrows(RejectedExecutionException.class, () -> timer.newTimeout(NOTHING, 0, DAYS));
        assertEquals(2, pendingTimeouts());
        first.cancel();
        await("there is room", () -> pendingTimeouts() == 1);
        awaitCycle();
    }

    @Test
    void stopCancelsAndReturnsWhatWasPending() {
        Set<Timeout> pending = new HashSet<>();
        pending.add(timer.newTimeout(NOTHING, 1, DAYS));
        Timeout cancelled = timer.newTimeout(NOTHING, 1, DAYS);
        awaitCycle();
        cancelled.cancel();
        pending.add(timer.newTimeout(NOTHING, 1, DAYS));

        assertEquals(pending, timer.stop());
        pending.forEach(timeout -> assertTrue(timeout.isCancelled() && !timeout.isExpired() && !timeout.cancel()));
        assertFalse(thread.isAlive());
        assertEquals(Set.of(), timer.stop());
        assertThrows(IllegalStateException.class, () -> timer.newTimeout(NOTHING, 0, DAYS));
    }

    @Test
    void aTimerStoppedBeforeItsFirstUseNeverStarts() {
        assertEquals(Set.of(), timer.stop());
        assertThrows(IllegalStateException.class, () -> timer.newTimeout(NOTHING, 0, DAYS));
        assertEquals(Thread.State.NEW, thread.getState());
    }

    @Test
    void stopInterruptsATaskWaitsForItAndKeepsTheCallersInterrupt() {
        timer.newTimeout(timeout -> {
            events.add("running");
            events.add(assertThrows(InterruptedException.class, new CountDownLatch(1)::await).getClass());
        }, 0, DAYS);
        awaitEvents("running");

        Thread.currentThread().interrupt();
        timer.stop();
        assertTrue(Thread.interrupted());
        assertEquals(List.of("running", InterruptedException.class), events);
    }

    @Test
    void eitherTheCancelOrTheTaskWins() {
        int each = 20_000;
        AtomicIntegerArray wins = new AtomicIntegerArray(4 * each);
        AtomicInteger total = new AtomicInteger();
        Threads.inParallel(4, producer -> {
            Timeout[] timeouts = new Timeout[each];
            for (int i = 0; i < each; i++) {
                int index = producer * each + i;
                timeouts[i] = timer.newTimeout(timeout -> {
                    wins.incrementAndGet(index);
                    total.incrementAndGet();
                }, i % 100, NANOSECONDS);
                if (timeouts[i / 2].cancel()) {
                    wins.incrementAndGet(producer * each + i / 2);
                    total.incrementAndGet();
                }
            }
        });
        await("all end", () -> total.get() >= wins.length());
        assertEquals(Set.of(), timer.stop());
        for (int i = 0; i < wins.length(); i++) {
            assertEquals(1, wins.get(i));
        }
    }

    @Test
    void aTaskHearsOfItsCancellationOnTheTimersThread() {
        assumeCancelCallback();
        Timeout timeout = timer.newTimeout(onCancelled(() -> events.add(Thread.currentThread())), 1, DAYS);
        timer.newTimeout(onCancelled(() -> events.add("stopped, not cancelled")), 1, DAYS);
        awaitCycle();

        timeout.cancel();
        awaitEvents(thread);
        timer.stop();
        assertEquals(List.of(thread), events);
    }

    @Test
    void letsGoOfTasksThatRanOrWereCancelled() {
        Timeout kept = timer.newTimeout(NOTHING, 1, DAYS);
        List<WeakReference<TimerTask>> tasks = List.of(weakTask(0), weakTask(1), weakTask(2));
        await("the tasks are collected", () -> {
            System.gc();
            return tasks.stream().allMatch(task -> task.get() == null);
        });
        assertEquals(Set.of(kept), timer.stop());
    }

    @Test
    void refusesNullsByName() {
        assertEquals("task",
                assertThrows(NullPointerException.class, () -> timer.newTimeout(null, 0, DAYS)).getMessage());
        assertEquals("unit",
                assertThrows(NullPointerException.class, () -> timer.newTimeout(NOTHING, 0, null)).getMessage());
        assertEquals(0, pendingTimeouts());
    }

    void awaitEvents(Object... expected) {
        await("the events happen", () -> events.size() >= expected.length);
        assertEquals(List.of(expected), events);
    }

    /**
     * Returns when the timer's thread has taken in all earlier calls. It waits for the task and not for
     * {@code isExpired()}, which turns true while the timeout still counts as pending.
     */
    void awaitCycle() {
        AtomicBoolean ran = new AtomicBoolean();
        timer.newTimeout(timeout -> ran.set(true), 0, DAYS);
        await("a task runs", ran::get);
    }

    static void assumeCancelCallback() {
        Assumptions.assumeTrue(Arrays.stream(TimerTask.class.getMethods()).anyMatch(method -> method.isDefault()),
                "needs Netty 4.2");
    }

    static TimerTask onCancelled(Runnable action) {
        return new TimerTask() {
            @Override
            public void run(Timeout timeout) {}

            @Override
            public void cancelled(Timeout timeout) {
                action.run();
            }
        };
    }

    /** Makes a task that runs (fate 0), is cancelled at once (1), or is cancelled once the thread has it (2). */
    private WeakReference<TimerTask> weakTask(int fate) {
        TimerTask task = events::add;
        Timeout timeout = timer.newTimeout(task, fate, DAYS);
        if (fate != 1) {
            awaitCycle();
        }
        assertEquals(fate > 0, timeout.cancel());
        events.clear();
        return new WeakReference<>(task);
    }
}
