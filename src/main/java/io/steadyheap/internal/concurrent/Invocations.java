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
    /** Gets a permit for each task that ends. That needs no memory, and a task may end because there is none. */
    private final Semaphore endings = new Semaphore(0);

    /** Takes the tasks, none of which runs yet, and the time at which to stop waiting for them. */
    public Invocations(TaskLoop loop, Collection<? extends Callable<T>> callables, long deadline) {
        this.loop = loop;
        this.deadline = deadline;
        long now = TimerLoop.now();
        callables.forEach(task -> tasks.add(new Invocation<>(loop, requireNonNull(task, "task"), now, endings)));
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
            Queue<ScheduledTask<T>> unseen = new ArrayDeque<>(tasks);
            while (endings.tryAcquire(deadline - TimerLoop.now(), NANOSECONDS)) {
                ScheduledTask<T> ended = unseen.stream().filter(Future::isDone).findFirst().orElseThrow();
                unseen.remove(ended);
                try {
                    return ended.get();
                } catch (ExecutionException | CancellationException failure) {
                    if (unseen.isEmpty()) {
                        throw failure instanceof ExecutionException thrown ? thrown : new ExecutionException(failure);
                    }
                }
            }
            throw new TimeoutException("no task succeeded in time");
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

    /** Cancels in reverse, so that no queued task can start. */
    private void cancelRest() {
        for (int i = tasks.size() - 1; i >= 0; i--) {
            tasks.get(i).cancel(true);
        }
    }

    private static final class Invocation<T extends @Nullable Object> extends ScheduledTask<T> {
        private final Semaphore endings;

        Invocation(TaskLoop loop, Callable<T> task, long deadline, Semaphore endings) {
            super(loop, task, deadline);
            this.endings = endings;
        }

        @Override
        protected void done() {
            super.done();
            endings.release();
        }
    }
}
