package io.steadyheap.internal.concurrent;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one {@code invokeAll} or {@code invokeAny}. {@code AbstractExecutorService} would not do: it wraps each
 * future in a second one, and waits for ever if that one is refused by a task executor or cancelled by a shutdown.
 */
public final class Invocations<T extends @Nullable Object> {
    private final TaskLoop loop;
    private final long deadline;
    private final List<Invocation<T>> tasks = new ArrayList<>();
    /** Has room for all tasks, since a task may end because memory has run out. */
    private final Queue<Future<T>> ended;
    private final Semaphore endings = new Semaphore(0);

    /** Takes the tasks, none of which runs yet, and the time at which to stop waiting for them. */
    public Invocations(TaskLoop loop, Collection<? extends Callable<T>> callables, long deadline) {
        this.loop = loop;
        this.deadline = deadline;
        long now = TimerLoop.now();
        for (Callable<T> callable : callables) {
            tasks.add(new Invocation<>(this, requireNonNull(callable, "task"), now));
        }
        ended = new ArrayDeque<>(tasks.size());
    }

    /** Runs the tasks until all have ended or the time is up, and cancels the rest. With no time, it submits none. */
    public List<Future<T>> all(boolean hasTime) throws InterruptedException {
        try {
            if (hasTime) {
                submit();
            }
            endings.tryAcquire(tasks.size(), deadline - TimerLoop.now(), NANOSECONDS);
            return new ArrayList<>(tasks);
        } finally {
            cancelRest();
        }
    }

    /** Runs the tasks until one has succeeded or the time is up, and cancels the rest. */
    public T any() throws InterruptedException, ExecutionException, TimeoutException {
        if (tasks.isEmpty()) {
            throw new IllegalArgumentException("invokeAny needs at least one task");
        }
        try {
            submit();
            for (int left = tasks.size(); ; left--) {
                if (!endings.tryAcquire(deadline - TimerLoop.now(), NANOSECONDS)) {
                    throw new TimeoutException("no task succeeded in time");
                }
                try {
                    return nextEnded().get();
                } catch (ExecutionException | CancellationException failure) {
                    if (left == 1) {
                        throw failure instanceof ExecutionException thrown ? thrown : new ExecutionException(failure);
                    }
                }
            }
        } finally {
            cancelRest();
        }
    }

    /** As in the JDK, the first is submitted however late it is, so that an executor that is shut down refuses. */
    @SuppressWarnings("FutureReturnValueIgnored") // The future is the task itself.
    private void submit() {
        for (int i = 0; i < tasks.size() && (i == 0 || TimerLoop.now() < deadline); i++) {
            loop.accept(tasks.get(i));
        }
    }

    private synchronized Future<T> nextEnded() {
        return ended.remove();
    }

    private synchronized void addEnded(Future<T> task) {
        ended.add(task);
    }

    /** Cancels in reverse, so that no queued task can start. */
    private void cancelRest() {
        for (int i = tasks.size() - 1; i >= 0; i--) {
            tasks.get(i).cancel(true);
        }
    }

    private static final class Invocation<T extends @Nullable Object> extends ScheduledTask<T> {
        private @Nullable Invocations<T> invoker;

        Invocation(Invocations<T> invoker, Callable<T> task, long deadline) {
            super(invoker.loop, task, deadline);
            this.invoker = invoker;
        }

        @Override
        protected void done() {
            super.done();
            requireNonNull(invoker).addEnded(this);
            invoker.endings.release();
            invoker = null;
        }
    }
}
