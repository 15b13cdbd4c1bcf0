package io.steadyheap.internal.concurrent;

import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A task that goes back into the agenda after each run, and only then, so that its runs never overlap. */
public final class PeriodicTask extends ScheduledTask<@Nullable Object> {
    /** Nanoseconds from one deadline to the next or, negated, from the end of a run to the next deadline. */
    private final long period;

    private PeriodicTask(TaskLoop loop, Runnable command, long deadline, long period) {
        super(loop, Executors.callable(command), deadline);
        this.period = period;
    }

    public static PeriodicTask atFixedRate(TaskLoop loop, Runnable command, long deadline, long periodNanos) {
        return new PeriodicTask(loop, command, deadline, periodNanos);
    }

    public static PeriodicTask withFixedDelay(TaskLoop loop, Runnable command, long deadline, long delayNanos) {
        return new PeriodicTask(loop, command, deadline, -delayNanos);
    }

    @Override
    public boolean isPeriodic() {
        return true;
    }

    @Override
    void runAccepted() {
        if (runAndReset()) {
            try {
                loop.repeat(this, TimerLoop.later(period > 0 ? deadline() : TimerLoop.now(), Math.abs(period)));
            } catch (OutOfMemoryError | IllegalStateException shortage) {
                fail(shortage);
            }
        }
    }
}
