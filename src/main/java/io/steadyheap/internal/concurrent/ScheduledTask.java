package io.steadyheap.internal.concurrent;

import io.steadyheap.timer.ObjectScheduler;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A future with a deadline and a place in its executor's agenda. Subclasses differ in what they call. */
public abstract class ScheduledTask<V extends @Nullable Object> extends TaskFuture<V>
        implements RunnableScheduledFuture<V>, Timed {
    /** Orders tasks of one deadline for {@link #compareTo}. It is set on acceptance, and wraps. */
    int sequence;

    private final long deadline;
    private @Nullable ObjectScheduler<?> segment;
    private long handle;

    ScheduledTask(TaskLoop loop, Object task, long deadline) {
        super(loop, task);
        this.deadline = deadline;
    }

    @Override
    boolean mayStart() {
        return !loop.isStopped();
    }

    @Override
    void onEnd() {
        loop.release(this);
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
        if (other instanceof ScheduledTask<?> task) {
            int order = Long.compare(deadline(), task.deadline());
            return order != 0 ? order : Integer.signum(sequence - task.sequence);
        }
        return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }

    @Override
    public long deadline() {
        return deadline;
    }

    @Override
    public final @Nullable ObjectScheduler<?> segment() {
        return segment;
    }

    @Override
    public final long handle() {
        return handle;
    }

    @Override
    public final void place(@Nullable ObjectScheduler<?> segment, long handle) {
        this.segment = segment;
        this.handle = handle;
    }

    /** Runs a {@link Runnable}, and has no result. */
    public static class OfRunnable extends ScheduledTask<@Nullable Object> {
        public OfRunnable(TaskLoop loop, Runnable task, long deadline) {
            super(loop, task, deadline);
        }

        @Override
        final @Nullable Object call(Object task) {
            ((Runnable) task).run();
            return null;
        }
    }

    /** Calls a {@link Callable}. */
    public static class OfCallable<V extends @Nullable Object> extends ScheduledTask<V> {
        public OfCallable(TaskLoop loop, Callable<V> task, long deadline) {
            super(loop, task, deadline);
        }

        @Override
        final @Nullable Object call(Object task) throws Exception {
            return ((Callable<?>) task).call();
        }
    }
}
