package io.steadyheap.internal.concurrent;

import org.jspecify.annotations.Nullable;

/** A task that goes back into the agenda after each run, and only then, so that its runs never overlap. */
public final class PeriodicTask extends ScheduledTask<@Nullable Object> {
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
    void onReturn(TaskLoop owner, @Nullable Object result) {
        nextDeadline = TimerLoop.later(fixedRate ? nextDeadline : TimerLoop.now(), periodNanos);
        if (!owner.add(this)) {
            cancel(false);
        }
    }
}
