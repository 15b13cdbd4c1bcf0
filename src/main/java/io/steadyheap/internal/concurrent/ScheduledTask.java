package io.steadyheap.internal.concurrent;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A future with a deadline and a place in its executor. Once it is done, it refers to nothing but its outcome.
 *
 * <p>{@code FutureTask} keeps that outcome and the threads that wait for it, and is given nothing to call. Running
 * and interrupting are left to {@link Runs}, which a shutdown needs anyway. That also saves an adapter object.
 */
public class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
        implements RunnableScheduledFuture<V>, Timed {
    static {
        // The JVM needs memory to link the ways in which a future ends, and a task may end because there is none.
        new ScheduledTask<>(null, () -> {}, 0).set(null);
        new ScheduledTask<>(null, () -> {}, 0).setException(new Exception());
    }

    /** Orders tasks of one deadline for {@link #compareTo}, and wraps. The loop's lock guards it and the run. */
    int sequence;
    Runs.@Nullable Run run;

    private final long deadline;
    private @Nullable TaskLoop loop;
    /** A {@code Runnable}, or else a {@code Callable}. */
    private @Nullable Object task;
    private long handle;

    public ScheduledTask(@Nullable TaskLoop loop, Runnable task, long deadline) {
        this(loop, (Object) task, deadline);
    }

    @SuppressWarnings("UnnecessaryMethodReference") // It hides that the task is a Runnable as well.
    public ScheduledTask(@Nullable TaskLoop loop, Callable<V> task, long deadline) {
        this(loop, (Object) (task instanceof Runnable ? (Callable<V>) task::call : task), deadline);
    }

    private ScheduledTask(@Nullable TaskLoop loop, Object task, long deadline) {
        super(() -> {
            throw new AssertionError("never called");
        });
        this.loop = loop;
        this.task = task;
        this.deadline = deadline;
    }

    @Override
    public final void run() {
        TaskLoop owner = loop;
        if (owner != null) {
            owner.runByHand(this);
        }
    }

    @Override
    public final boolean cancel(boolean mayInterruptIfRunning) {
        TaskLoop owner = loop;
        if (owner == null || !super.cancel(false)) {
            return false;
        }
        owner.release(this, mayInterruptIfRunning);
        return true;
    }

    /** Calls the user's task, unless the future has ended, and deals with the outcome. Only its run calls this. */
    @SuppressWarnings("unchecked") // The constructor took a Callable<V>.
    final void call() {
        TaskLoop owner = loop;
        Object body = task;
        if (isPeriodic() && owner != null && owner.isShutDown()) {
            cancel(false);
        }
        if (owner == null || body == null || isDone()) {
            return;
        }
        try {
            V result = null;
            try {
                if (body instanceof Runnable runnable) {
                    runnable.run();
                } else {
                    result = ((Callable<V>) body).call();
                }
            } finally {
                owner.completed.incrementAndGet();
            }
            onReturn(owner, result);
        } catch (Throwable failure) {
            fail(failure);
        }
    }

    @SuppressWarnings("NullAway") // The future of a Runnable has no result.
    void onReturn(TaskLoop owner, @Nullable V result) {
        set(result);
    }

    /** Does nothing after a cancel. The handler comes first, so whoever sees the failure knows that it was reported. */
    final void fail(Throwable failure) {
        TaskLoop owner = loop;
        if (owner != null && !isDone()) {
            owner.report(failure);
            setException(failure);
        }
    }

    @Override
    protected void done() {
        loop = null;
        task = null;
    }

    @Override
    public boolean isPeriodic() {
        return false;
    }

    @Override
    public final long getDelay(TimeUnit unit) {
        return unit.convert(deadline() - TimerLoop.now(), TimeUnit.NANOSECONDS);
    }

    @Override
    public final int compareTo(Delayed other) {
        if (other instanceof ScheduledTask<?> ours) {
            int order = Long.compare(deadline(), ours.deadline());
            return order != 0 ? order : Integer.signum(sequence - ours.sequence);
        }
        return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }

    @Override
    public long deadline() {
        return deadline;
    }

    @Override
    public final long handle() {
        return handle;
    }

    @Override
    public final void handle(long handle) {
        this.handle = handle;
    }

    @Override
    public final String toString() {
        Object body = task;
        return "TimerExecutor task (" + (isDone() ? outcome() : "not done: " + body) + ")";
    }

    private String outcome() {
        try {
            get();
            return "succeeded";
        } catch (ExecutionException failure) {
            return "failed: " + failure.getCause();
        } catch (CancellationException | InterruptedException cancelled) {
            return "cancelled";
        }
    }
}
