package io.steadyheap.adapter;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.netty.util.Timeout;
import io.steadyheap.testing.Allocations;
import io.steadyheap.testing.Threads;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shared contract, and what ours promises beyond it. */
class NettyTimerTest extends TimerContract<NettyTimer> {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    /** With compressed references. */
    private static final long TIMEOUT_BYTES = 48;

    @Override
    NettyTimer newTimer(long maxPendingTimeouts) {
        return new NettyTimer(threads, maxPendingTimeouts);
    }

    @Override
    NettyTimer newTimer(Executor taskExecutor) {
        return new NettyTimer(threads, 0, taskExecutor);
    }

    @Override
    long pendingTimeouts() {
        return timer.pendingTimeouts();
    }

    @Test
    void aBurstRunsWholeAndInOrder() {
        AtomicInteger inOrder = new AtomicInteger();
        Semaphore gate = holdTheThread();
        for (int i = 0; i < 30_000; i++) {
            int position = i;
            timer.newTimeout(timeout -> inOrder.compareAndSet(position, position + 1), -i, DAYS);
        }
        assertEquals(30_000, timer.pendingTimeouts());

        gate.release();
        awaitCycle();
        assertEquals(30_000, inOrder.get());
    }

    @Test
    void aBurstOfCancelsHoldsUpNoNewTimeout() {
        assumeCancelCallback();
        AtomicInteger told = new AtomicInteger();
        List<Timeout> burst = Stream.generate(() -> timer.newTimeout(onCancelled(told::incrementAndGet), 1, DAYS))
                .limit(20_000).toList();
        Semaphore gate = holdTheThread();
        burst.forEach(Timeout::cancel);
        timer.newTimeout(timeout -> events.add(told.get() < burst.size() / 2), 0, DAYS);

        gate.release();
        awaitEvents(true);
        await("every cancel is told", () -> told.get() == burst.size());
    }

    @Test
    void theMostNegativeDelayIsDue() {
        awaitEvents(timer.newTimeout(events::add, Long.MIN_VALUE, NANOSECONDS));
    }

    @Test
    void sleepsWhenIdleEvenAfterAnInterrupt() throws InterruptedException {
        timer.newTimeout(NOTHING, Long.MAX_VALUE, DAYS);
        timer.newTimeout(timeout -> Thread.currentThread().interrupt(), 0, DAYS);
        awaitEvents(timer.newTimeout(timeout -> events.add(Thread.interrupted() ? "leaked" : timeout), 0, DAYS));
        thread.interrupt();
        await("the thread parks", () -> !thread.isInterrupted() && LockSupport.getBlocker(thread) != null);

        long parks = Threads.parksOf(thread);
        Thread.sleep(50);
        assertTrue(Threads.parksOf(thread) - parks <= 3);
    }

    @Test
    void aTimeoutThatRacesWithStopIsRefusedRunOrReturned() {
        for (int round = 0; round < 50; round++) {
            timer.stop();
            timer = newTimer(0);
            Set<Timeout> unaccounted = ConcurrentHashMap.newKeySet();
            Set<Timeout> returned = ConcurrentHashMap.newKeySet();
            Threads.inParallel(3, number -> {
                if (number == 0) {
                    await("the others are under way", () -> unaccounted.size() > 100);
                    returned.addAll(timer.stop());
                }
                assertThrows(IllegalStateException.class, () -> {
                    for (int i = 0; ; i++) {
                        unaccounted.add(timer.newTimeout(NOTHING, i % 2, DAYS));
                        Thread.yield();
                    }
                });
            });
            unaccounted.removeIf(Timeout::isExpired);
            assertEquals(unaccounted, returned);
            assertEquals(0, timer.pendingTimeouts());
        }
    }

    @Test
    void aCancelThatTheThreadMeetsTwiceIsToldOnce() {
        assumeCancelCallback();
        Semaphore gate = holdTheThread();
        Timeout[] victim = new Timeout[1];
        timer.newTimeout(timeout -> victim[0].cancel(), 0, DAYS);
        victim[0] = timer.newTimeout(onCancelled(() -> {
            events.add("told");
            throw new IllegalStateException("expected");
        }), 0, DAYS);

        gate.release();
        awaitCycle();
        awaitCycle();
        awaitEvents("told");
    }

    @Test
    void anInterruptReachesNoCallbackOfACancel() {
        assumeCancelCallback();
        Timeout victim = timer.newTimeout(onCancelled(() -> events.add(Thread.interrupted())), 1, DAYS);
        timer.newTimeout(timeout -> {
            victim.cancel();
            timer.newTimeout(NOTHING, 0, DAYS);
            Thread.currentThread().interrupt();
        }, 0, DAYS);
        awaitEvents(false);
    }

    @Test
    void allocatesOneTimeoutForEachCallAndNothingElse() {
        Timeout[] timeouts = new Timeout[500];
        long mostBytes = TIMEOUT_BYTES * timeouts.length;
        long callerBytes = -1;
        long workerBytes = -1;
        timer.start();
        // The first rounds link and compile, which allocates once. What every call allocated would never stop.
        for (int round = 0; round < 20 && (callerBytes > mostBytes || workerBytes != 0); round++) {
            long before = THREADS.getThreadAllocatedBytes(thread.getId());
            callerBytes = Allocations.bytesAllocatedBy(() -> runHalfAndCancelHalf(timeouts));
            awaitCycle();
            workerBytes = THREADS.getThreadAllocatedBytes(thread.getId()) - before;
        }
        assertTrue(callerBytes <= mostBytes, callerBytes + " bytes");
        assertEquals(0, workerBytes);
    }

    @Test
    void aTimeoutKeepsNeitherTheThreadNorTheTaskExecutorAfterTheStop() {
        Executor taskExecutor = events::add;
        timer.stop();
        timer = newTimer(taskExecutor);
        Timeout timeout = timer.newTimeout(NOTHING, 1, DAYS);
        timer.stop();
        List<WeakReference<?>> released = List.of(new WeakReference<>(thread), new WeakReference<>(taskExecutor));
        thread = null;
        taskExecutor = null;

        released.forEach(Threads::awaitCollected);
        assertTrue(timeout.isCancelled());
    }

    @Test
    void refusesBadArgumentsByName() {
        assertEquals("taskExecutor",
                assertThrows(NullPointerException.class, () -> new NettyTimer(threads, 0, null)).getMessage());
        assertEquals("threadFactory",
                assertThrows(NullPointerException.class, () -> new NettyTimer(null)).getMessage());
        assertEquals("threadFactory made no thread",
                assertThrows(NullPointerException.class, () -> new NettyTimer(body -> null)).getMessage());
    }

    private void runHalfAndCancelHalf(Timeout[] timeouts) {
        for (int i = 0; i < timeouts.length; i++) {
            timeouts[i] = timer.newTimeout(NOTHING, (i + 1) % 2, DAYS);
        }
        while (!timeouts[timeouts.length - 1].isExpired()) {
            Thread.yield();
        }
        for (Timeout timeout : timeouts) {
            timeout.cancel();
        }
    }

    /** Keeps the timer's thread in a task until the result is released. */
    private Semaphore holdTheThread() {
        Semaphore gate = new Semaphore(0);
        timer.newTimeout(timeout -> gate.acquire(), 0, DAYS);
        await("the task starts", gate::hasQueuedThreads);
        return gate;
    }
}
