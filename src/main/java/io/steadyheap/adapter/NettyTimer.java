package io.steadyheap.adapter;

import static java.util.Objects.requireNonNull;

import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.steadyheap.timer.Scheduler;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A replacement for Netty's {@code HashedWheelTimer} that has no tick: its thread sleeps until the next deadline.
 *
 * <p>Any thread may call any method. Tasks run one at a time on the timer's thread, never early. What a task throws is
 * logged through Netty's logger and stops nothing else. {@link Timeout#cancel} is O(1) and lock-free; if it returns
 * {@code true} the task never runs. The timer keeps no reference to a task that has run or was cancelled.
 *
 * <p>It needs {@code netty-common} 4.1 or 4.2.
 */
public final class NettyTimer implements Timer {
    private static final long INTERRUPT_INTERVAL_MILLIS = 100;

    private enum State { NEW, STARTED, STOPPED }

    private final long maxPendingTimeouts;
    private final AtomicLong pending = new AtomicLong();
    private final TimeoutWorker worker;
    private final Thread thread;
    private final Object stateLock = new Object();
    private volatile State state = State.NEW;

    /** Creates a timer with no limit, on a thread from {@link Executors#defaultThreadFactory}. O(1). */
    public NettyTimer() {
        this(Executors.defaultThreadFactory());
    }

    /**
     * Creates a timer with no limit. O(1).
     *
     * @param threadFactory makes the timer's one thread, which starts with the first timeout
     */
    public NettyTimer(ThreadFactory threadFactory) {
        this(threadFactory, 0);
    }

    /**
     * Creates a timer. O(1): its memory grows with use, whatever the limit.
     *
     * @param threadFactory makes the timer's one thread, which starts with the first timeout
     * @param maxPendingTimeouts the most timeouts that can be pending; zero or less for no limit, as in Netty
     */
    public NettyTimer(ThreadFactory threadFactory, long maxPendingTimeouts) {
        this(requireNonNull(threadFactory, "threadFactory"), maxPendingTimeouts,
                new TimeoutStore(capacity -> new Scheduler(0, capacity)));
    }

    NettyTimer(ThreadFactory threadFactory, long maxPendingTimeouts, TimeoutStore store) {
        this.maxPendingTimeouts = maxPendingTimeouts;
        worker = new TimeoutWorker(this, store);
        thread = requireNonNull(threadFactory.newThread(worker), "threadFactory made no thread");
    }

    /**
     * Starts the thread now, so that the first {@link #newTimeout} need not. O(1).
     *
     * @throws IllegalStateException if the timer was stopped
     */
    public void start() {
        if (state == State.STARTED) {
            return;
        }
        synchronized (stateLock) {
            if (state == State.STOPPED) {
                throw stopped();
            }
            if (state == State.NEW) {
                thread.start();
                state = State.STARTED;
            }
        }
    }

    /**
     * Schedules a task to run once. O(1), and lock-free once the thread has started. It allocates only the result.
     *
     * @param task what to run
     * @param delay how long from now; less than zero counts as zero, and {@link Long#MAX_VALUE} means never
     * @param unit the delay's unit
     * @return the task's handle
     * @throws IllegalStateException if the timer was stopped
     * @throws RejectedExecutionException if as many timeouts are pending as the limit allows
     */
    @Override
    public Timeout newTimeout(TimerTask task, long delay, TimeUnit unit) {
        requireNonNull(task, "task");
        requireNonNull(unit, "unit");
        start();
        long sum = worker.now() + Math.max(0, unit.toNanos(delay));
        NettyTimeout timeout = new NettyTimeout(worker, task, sum < 0 ? Long.MAX_VALUE : sum);
        countPending();
        if (!worker.post(timeout, timeout.deadline)) {
            onTimeoutEnded();
            throw stopped();
        }
        return timeout;
    }

    /**
     * Counts the timeouts that have neither expired nor been cancelled. O(1).
     *
     * @return their number
     */
    public long pendingTimeouts() {
        return pending.get();
    }

    /**
     * Interrupts a running task, waits for the thread to end, cancels every pending timeout and frees the native
     * memory. O(n log n). An interrupt of the caller does not end the wait, and is kept.
     *
     * @return the timeouts that this call cancelled; none if the timer was stopped before
     * @throws IllegalStateException if called from one of this timer's tasks
     */
    @Override
    public Set<Timeout> stop() {
        if (Thread.currentThread().equals(thread)) {
            throw new IllegalStateException("NettyTimer.stop() cannot be called from a TimerTask");
        }
        State before;
        synchronized (stateLock) {
            before = state;
            state = State.STOPPED;
        }
        if (before == State.STARTED) {
            worker.requestStop();
            awaitThread();
            return worker.takeUnprocessed();
        }
        if (before == State.NEW) {
            worker.shutDown();
        }
        return Collections.emptySet();
    }

    void onTimeoutEnded() {
        pending.decrementAndGet();
    }

    private void countPending() {
        if (maxPendingTimeouts <= 0) {
            pending.incrementAndGet();
            return;
        }
        long count;
        do {
            count = pending.get();
            if (count >= maxPendingTimeouts) {
                throw new RejectedExecutionException(
                        "the pending timeouts have reached maxPendingTimeouts: " + maxPendingTimeouts);
            }
        } while (!pending.compareAndSet(count, count + 1));
    }

    private void awaitThread() {
        boolean interrupted = false;
        while (thread.isAlive()) {
            thread.interrupt();
            try {
                thread.join(INTERRUPT_INTERVAL_MILLIS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static IllegalStateException stopped() {
        return new IllegalStateException("the timer is stopped");
    }
}
