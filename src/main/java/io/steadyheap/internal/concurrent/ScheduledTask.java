package io.steadyheap.internal.concurrent;

import io.steadyheap.timer.ObjectScheduler;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A task of an executor that runs once, and its future. The loop's lock guards its place in the agenda. */
public class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
        implements RunnableScheduledFuture<V>, Timed {
    private static final VarHandle DEADLINE;

    static {
        try {
            DEADLINE = MethodHandles.lookup().findVarHandle(ScheduledTask.class, "deadline", long.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("deadline", e);
        }
    }

    final TaskLoop loop;
    /** Orders tasks of one deadline for {@link #compareTo}. The loop sets it as it accepts the task. */
    long sequence;

    /** Any thread reads it. Opaque access is faster than a volatile field, which would fence the constructor. */
    @SuppressWarnings("UnusedVariable")
    private long deadline;
    private @Nullable ObjectScheduler<?> segment;
    private long handle;

    public ScheduledTask(TaskLoop loop, Callable<V> callable, long deadline) {
        super(callable);
        this.loop = loop;
        this.deadline = deadline;
    }

    @Override
    public void run() {
        if (loop.mayRun(this)) {
            runAccepted();
        } else {
            cancel(false);
        }
    }

    void runAccepted() {
        super.run();
    }

    /** Completes the future with a failure that kept the task from running. */
    final void fail(Throwable failure) {
        setException(failure);
    }

    @Override
    public final boolean cancel(boolean mayInterruptIfRunning) {
        boolean cancelled = super.cancel(mayInterruptIfRunning);
        if (cancelled) {
            loop.remove(this);
        }
        return cancelled;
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
            return order != 0 ? order : Long.compare(sequence, task.sequence);
        }
        return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
    }

    @Override
    public final long deadline() {
        return (long) DEADLINE.getOpaque(this);
    }

    final void setDeadline(long next) {
        DEADLINE.setOpaque(this, next);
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
}
