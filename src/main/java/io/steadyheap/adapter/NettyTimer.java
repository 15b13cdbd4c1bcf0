package io.steadyheap.adapter;

import static java.util.Objects.requireNonNull;

import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.steadyheap.internal.concurrent.Agenda;
import io.steadyheap.internal.netty.TimeoutWorker;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * A replacement for Netty's {@code HashedWheelTimer} that has no tick: its thread sleeps until the next deadline.
 *
 * <p>Any thread may call any method. Tasks never run early, and without a task executor they run one at a time on the
 * timer's thread. What a task throws is logged through Netty's logger and stops nothing else. {@link Timeout#cancel} is
 * O(1) and lock-free; if it returns {@code true} the task never runs. The timer keeps no reference to a task that has
 * run or was cancelled, and its memory grows and shrinks with the number of pending timeouts.
 *
 * <p>It needs {@code netty-common} 4.1 or 4.2.
 */
public final class NettyTimer implements Timer {
    private final TimeoutWorker worker;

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
        this(threadFactory, maxPendingTimeouts, Runnable::run);
    }

    /**
     * Creates a timer whose thread only hands due tasks over, so that a slow one delays no other. O(1).
     *
     * @param threadFactory makes the timer's one thread, which starts with the first timeout
     * @param maxPendingTimeouts the most timeouts that can be pending; zero or less for no limit, as in Netty
     * @param taskExecutor runs the tasks. A refusal is logged, and its timeout counts as expired. {@link #stop} neither
     *     shuts this executor down nor waits for it
     */
    public NettyTimer(ThreadFactory threadFactory, long maxPendingTimeouts, Executor taskExecutor) {
        worker = new TimeoutWorker(this, requireNonNull(threadFactory, "threadFactory"), maxPendingTimeouts,
                requireNonNull(taskExecutor, "taskExecutor"), new Agenda<>());
    }

    /**
     * Starts the thread now, so that the first {@link #newTimeout} need not. O(1).
     *
     * @throws IllegalStateException if the timer was stopped
     */
    public void start() {
        worker.start();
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
        return worker.newTimeout(requireNonNull(task, "task"), delay, requireNonNull(unit, "unit"));
    }

    /**
     * Counts the timeouts that have neither expired nor been cancelled. O(1).
     *
     * @return their number
     */
    public long pendingTimeouts() {
        return worker.pendingTimeouts();
    }

    /**
     * Interrupts the timer's thread, waits for it to end, cancels every pending timeout and frees the native
     * memory. O(n log n). An interrupt of the caller does not end the wait, and is kept.
     *
     * @return the timeouts that this call cancelled; none if the timer was stopped before
     * @throws IllegalStateException if called from a task on the timer's thread
     */
    @Override
    public Set<Timeout> stop() {
        return worker.stop();
    }
}
