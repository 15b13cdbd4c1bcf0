package io.steadyheap.internal.concurrent;

import org.jspecify.annotations.Nullable;

/** A task that goes back into the agenda after each run, and only then, so that its runs never overlap. */
public final class PeriodicTask extends ScheduledTask.OfRunnable {
    private final long periodNanos;
    /** Whether the period counts from the last deadline, and not from the end of the last run. */
    private final boolean fixedRate;
    private volatile long nextDeadline;

    public PeriodicTask(TaskLoop loop, Runnable task, long firstDeadline, long periodNanos, boolean fixedRate) {
        super(loop, task, firstDeadline);
        this.periodNanos = periodNanos;
        this.fixedRate = fixedRate;
        nextDeadline = firstDeadline;
    }

    @Override
    public boolean isPeriodic() {
        return true;
    }

    @Override
    public long deadline() {
        return nextDeadline;
    }

    @Override
    boolean mayStart() {
        return !loop.isShutDown();
    }

    @Override
    void onReturn(@Nullable Object result) {
        if (!mayStart()) {
            abandon();
            return;
        }
        // It is still in the agenda if a user ran it ahead of its time.
        loop.release(this);
        nextDeadline = TimerLoop.later(fixedRate ? nextDeadline : TimerLoop.now(), periodNanos);
        try {
            loop.add(this);
        } catch (OutOfMemoryError | IllegalStateException shortage) {
            fail(shortage);
        }
    }
}
