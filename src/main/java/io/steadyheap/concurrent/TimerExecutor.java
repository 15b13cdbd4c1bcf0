package io.steadyheap.concurrent;

import static io.steadyheap.internal.concurrent.TimerLoop.deadlineAfter;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.steadyheap.internal.concurrent.Agenda;
import io.steadyheap.internal.concurrent.Invocations;
import io.steadyheap.internal.concurrent.PeriodicTask;
import io.steadyheap.internal.concurrent.ScheduledTask;
import io.steadyheap.internal.concurrent.TaskLoop;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.agrona.ErrorHandler;
import org.jspecify.annotations.Nullable;

/**
 * A replacement for {@code new ScheduledThreadPoolExecutor(1)} with {@code setRemoveOnCancelPolicy(true)}.
 *
 * <p>Any thread may call any method. Tasks start by deadline, and then in the order of their submission. A delay below
 * zero counts as zero, and one that is too long to count means never. What a task throws, even an {@link Error}, goes
 * to its future and stops no other task. An interrupt never reaches the next task.
 *
 * <p>Submitting is O(1) and cancelling O(log n), on the caller's thread and under one lock. No code of yours runs under
 * that lock. A cancelled task is let go at once. Memory grows and shrinks with the number of pending tasks, and
 * termination frees it. While it resizes, submitting is O(log n) too, and once O(n) where memory cannot be reserved.
 * After a shutdown, each way to submit throws {@link RejectedExecutionException}.
 */
public final class TimerExecutor implements ScheduledExecutorService {
    private final TaskLoop loop;

    /** Creates an executor whose tasks run on one thread from {@link Executors#defaultThreadFactory}. O(1). */
    public TimerExecutor() {
        this(Executors.defaultThreadFactory());
    }

    /**
     * Creates an executor whose tasks run one at a time on its timer thread. O(1).
     *
     * @param factory makes that thread, when the first task is submitted
     */
    public TimerExecutor(ThreadFactory factory) {
        loop = new TaskLoop(requireNonNull(factory, "factory"), null, new Agenda<>());
    }

    /**
     * Creates an executor whose timer thread only hands due tasks over, so that a slow one delays no other. O(1).
     *
     * <p>Runs of one periodic task still never overlap, and a fixed delay counts from the end of the run. Termination
     * waits for the tasks handed over. If the task executor refuses a task, what it throws fails that task's future.
     *
     * @param factory makes the timer thread, when the first task is submitted
     * @param taskExecutor runs the tasks; it is the caller's to shut down, once this executor has terminated
     */
    public TimerExecutor(ThreadFactory factory, Executor taskExecutor) {
        loop = new TaskLoop(
                requireNonNull(factory, "factory"), requireNonNull(taskExecutor, "taskExecutor"), new Agenda<>());
    }

    /** {@inheritDoc} O(1). */
    @Override
    public ScheduledFuture<?> schedule(Runnable command, long delay, TimeUnit unit) {
        requireNonNull(command, "command");
        return loop.accept(new ScheduledTask<>(loop, command, deadline(delay, unit)));
    }

    /** {@inheritDoc} O(1). */
    @Override
    public <V extends @Nullable Object> ScheduledFuture<V> schedule(Callable<V> callable, long delay, TimeUnit unit) {
        requireNonNull(callable, "callable");
        return loop.accept(new ScheduledTask<>(loop, callable, deadline(delay, unit)));
    }

    /** {@inheritDoc} O(1). */
    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable command, long initialDelay, long period, TimeUnit unit) {
        return loop.accept(new PeriodicTask(loop, requireNonNull(command, "command"),
                deadline(initialDelay, unit), positiveNanos("period", period, unit), true));
    }

    /** {@inheritDoc} O(1). */
    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable command, long initialDelay, long delay, TimeUnit unit) {
        return loop.accept(new PeriodicTask(loop, requireNonNull(command, "command"),
                deadline(initialDelay, unit), positiveNanos("delay", delay, unit), false));
    }

    /**
     * Schedules a command with no delay. O(1). Only the {@linkplain #setFailureHandler handler} hears of a failure.
     *
     * @param command what to run
     */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void execute(Runnable command) {
        schedule(command, 0, NANOSECONDS);
    }

    /** {@inheritDoc} O(1). */
    @Override
    public Future<?> submit(Runnable task) {
        return schedule(requireNonNull(task, "task"), 0, NANOSECONDS);
    }

    /** {@inheritDoc} O(1). */
    @Override
    public <T extends @Nullable Object> Future<T> submit(Runnable task, T result) {
        return submit(Executors.callable(requireNonNull(task, "task"), result));
    }

    /** {@inheritDoc} O(1). */
    @Override
    public <T extends @Nullable Object> Future<T> submit(Callable<T> task) {
        return schedule(requireNonNull(task, "task"), 0, NANOSECONDS);
    }

    /** {@inheritDoc} O(1) for each task, and the wait. */
    @Override
    public <T extends @Nullable Object> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks)
            throws InterruptedException {
        return invokeAll(tasks, Long.MAX_VALUE, NANOSECONDS);
    }

    /** {@inheritDoc} O(1) for each task, and the wait. */
    @Override
    public <T extends @Nullable Object> List<Future<T>> invokeAll(
            Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit) throws InterruptedException {
        return new Invocations<T>(loop, requireNonNull(tasks, "tasks"), deadline(timeout, unit)).all(timeout > 0);
    }

    /** {@inheritDoc} O(1) for each task, and the wait. */
    @Override
    public <T extends @Nullable Object> T invokeAny(Collection<? extends Callable<T>> tasks)
            throws InterruptedException, ExecutionException {
        try {
            return invokeAny(tasks, Long.MAX_VALUE, NANOSECONDS);
        } catch (TimeoutException e) {
            throw new AssertionError("the longest timeout never ends", e);
        }
    }

    /** {@inheritDoc} O(1) for each task, and the wait. */
    @Override
    public <T extends @Nullable Object> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout,
            TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        return new Invocations<T>(loop, requireNonNull(tasks, "tasks"), deadline(timeout, unit)).any();
    }

    /**
     * Refuses new tasks and cancels the periodic ones, without waiting. Every other task still runs at its deadline,
     * unless the {@linkplain #setExecuteExistingDelayedTasksAfterShutdownPolicy policy} drops it, and the executor
     * terminates when the last has run or is cancelled. O(n), and O(log n) for each task that it cancels.
     */
    @Override
    public void shutdown() {
        loop.shutDown();
    }

    /**
     * Refuses new tasks, interrupts those that are running and takes out the others, without waiting. O(n log n).
     *
     * @return the futures of the tasks that were waiting, here or in the task executor, in the order of their turns.
     *     They are not cancelled. As in the JDK's executor, running one cancels it
     */
    @Override
    public List<Runnable> shutdownNow() {
        return loop.stop();
    }

    /** {@inheritDoc} O(1). */
    @Override
    public boolean isShutdown() {
        return loop.isShutDown();
    }

    /** {@inheritDoc} The native memory is free by then. O(1). */
    @Override
    public boolean isTerminated() {
        return loop.isTerminated();
    }

    /** {@inheritDoc} Within the timeout, it also waits until the timer thread has ended. */
    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return loop.awaitTermination(timeout, requireNonNull(unit, "unit"));
    }

    /**
     * Chooses whether tasks that are not yet due outlast a {@link #shutdown}, as they do at first. If not, the shutdown
     * cancels them, or this call does if it comes later. Tasks that are due run either way. O(1) before a shutdown.
     *
     * @param run {@code false} to cancel them
     */
    public void setExecuteExistingDelayedTasksAfterShutdownPolicy(boolean run) {
        loop.keepDelayedTasks(run);
    }

    /**
     * Sets who hears of whatever fails a future, such as a task that throws or a task executor that refuses. O(1).
     *
     * <p>The handler is called on the thread that ran the task, just before its future fails. A cancel is no failure,
     * and neither is what a task throws after one. What the handler throws is ignored.
     *
     * @param handler takes the place of the former one; several threads of a task executor may call it at once
     */
    public void setFailureHandler(ErrorHandler handler) {
        loop.failureHandler(requireNonNull(handler, "handler"));
    }

    /**
     * Counts the tasks that were accepted, and have not started or been cancelled or taken out by {@link #shutdownNow}.
     * That includes a periodic task between its runs, and a task that waits in the task executor. O(1), with no lock.
     *
     * @return their number, which is exact while nothing changes
     */
    public int pendingTasks() {
        return loop.pendingTasks();
    }

    /**
     * Counts the runs that have returned or thrown, also each one of a periodic task. O(1), with no lock.
     *
     * @return their number, which is exact while nothing changes
     */
    public long completedTasks() {
        return loop.completedTasks();
    }

    /** {@return the state and both counts, in O(1)} */
    @Override
    public String toString() {
        String state = isTerminated() ? "terminated" : isShutdown() ? "shutting down" : "running";
        return "TimerExecutor[" + state + ", pending tasks = " + pendingTasks() + ", completed tasks = "
                + completedTasks() + "]";
    }

    private static long deadline(long delay, TimeUnit unit) {
        return deadlineAfter(delay, requireNonNull(unit, "unit"));
    }

    private static long positiveNanos(String name, long time, TimeUnit unit) {
        if (time <= 0) {
            throw new IllegalArgumentException(name + " must be positive: " + time);
        }
        return unit.toNanos(time);
    }
}
