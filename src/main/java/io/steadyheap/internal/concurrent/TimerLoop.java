package io.steadyheap.internal.concurrent;

import io.steadyheap.internal.memory.Preload;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * What a timer thread runs: a cycle of work on an agenda, then sleep until there is more. The subclass decides how
 * entries reach the agenda and what it means to run one.
 *
 * <p>An interrupt of the thread is only ever meant for the task that is running. It ends neither the loop nor the
 * next sleep, and the subclass clears it before each task.
 */
public abstract class TimerLoop<T extends Timed> implements Runnable {
    /** What a cycle returns to end the loop. */
    protected static final long DONE = -1;
    /** Linux lets a park run over by this much. Asking for that much less ends it nearer to the deadline. */
    private static final long TIMER_SLACK_NANOS = TimeUnit.MICROSECONDS.toNanos(50);
    private static final long SHORTAGE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long ORIGIN = System.nanoTime();

    static {
        Preload.classes(LockSupport.class, Math.class, OutOfMemoryError.class, Thread.class);
    }

    protected final Agenda<T> agenda;
    protected final Alarm alarm = new Alarm();

    protected TimerLoop(Agenda<T> agenda) {
        this.agenda = agenda;
    }

    /** Returns nanoseconds from about zero, so that a deadline of {@link Long#MAX_VALUE} is never reached. */
    public static long now() {
        return System.nanoTime() - ORIGIN;
    }

    /** Returns the deadline of a delay, in which less than zero counts as zero. */
    public static long deadlineAfter(long delay, TimeUnit unit) {
        return later(now(), Math.max(0, unit.toNanos(delay)));
    }

    /** Adds two times that are not negative, and saturates. */
    static long later(long time, long nanos) {
        long sum = time + nanos;
        return sum < 0 ? Long.MAX_VALUE : sum;
    }

    @Override
    public final void run() {
        try {
            for (long next = tryCycle(); next != DONE; next = tryCycle()) {
                agenda.freeRetired();
                if (alarm.isSet()) {
                    long left = next - now();
                    alarm.sleep(left > 0 ? Math.max(1, left - TIMER_SLACK_NANOS) : 0);
                }
            }
        } finally {
            agenda.freeRetired();
            finish();
        }
    }

    /**
     * A cycle allocates nothing, but the JVM does when it links a line that runs for the first time. A full Java heap
     * may pass, and ending the thread for it would drop every pending entry.
     */
    private long tryCycle() {
        try {
            return cycle(now());
        } catch (OutOfMemoryError shortage) {
            long next = now() + SHORTAGE_PAUSE_NANOS;
            alarm.set(next);
            return next;
        }
    }

    /**
     * Does a bounded amount of work. The thread then sleeps only if this has set the alarm.
     *
     * @return when the next cycle is due, or {@link #DONE}
     */
    protected abstract long cycle(long now);

    /** Closes the agenda. It is called once: after the last cycle, or in place of {@link #run} if that never ran. */
    protected abstract void finish();
}
