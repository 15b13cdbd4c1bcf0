package io.steadyheap.internal.concurrent;

import io.steadyheap.internal.memory.Preload;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A timer thread from its start to its end: a cycle of work on an agenda, then sleep until there is more. The subclass
 * decides how entries reach the agenda and what it means to run one. No call here takes a lock to start or end it.
 *
 * <p>An interrupt of the thread is only ever meant for the task that is running. It ends neither the loop nor the
 * next sleep, and the subclass clears it before each task.
 */
public abstract class TimerLoop<T extends Timed> implements Runnable {
    /** Linux lets a park run over by this much. Asking for that much less ends it nearer to the deadline. */
    private static final long TIMER_SLACK_NANOS = TimeUnit.MICROSECONDS.toNanos(50);
    private static final long SHORTAGE_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long ORIGIN = System.nanoTime();

    static {
        Preload.classes(LockSupport.class, Math.class, OutOfMemoryError.class, Thread.class);
    }

    protected final Agenda<T> agenda;
    protected final Alarm alarm = new Alarm();

    /** Whether someone has the duty to terminate: the thread, a caller that is starting it, or one in its place. */
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CountDownLatch terminated = new CountDownLatch(1);
    private volatile boolean ending;
    private volatile @Nullable Thread thread;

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

    /** Starts the thread, unless another caller has or is at it. After a failure, the next call tries again. */
    protected final void startThread() {
        if (isClaimed() || !claimed.compareAndSet(false, true)) {
            return;
        }
        boolean started = false;
        try {
            Thread made = newThread();
            if (!ending) {
                thread = made;
                made.start();
                started = true;
            }
        } finally {
            if (!started) {
                thread = null;
                claimed.set(false);
                if (ending) {
                    end();
                }
            }
        }
    }

    /** Has the thread terminate after its present cycle. If there is no thread, it terminates here. */
    protected final void end() {
        ending = true;
        alarm.wake();
        if (claimed.compareAndSet(false, true)) {
            terminate();
        }
    }

    protected final boolean isClaimed() {
        return claimed.get();
    }

    protected final boolean isEnding() {
        return ending;
    }

    /** Returns null before the start, and once {@link #awaitTermination} has seen the thread dead. */
    protected final @Nullable Thread thread() {
        return thread;
    }

    protected final void interruptThread() {
        Thread started = thread;
        if (started != null) {
            started.interrupt();
        }
    }

    public final boolean isTerminated() {
        return terminated.getCount() == 0;
    }

    /** Waits for termination and, with the time that is left, for the thread's last instructions. */
    public final boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        long deadline = deadlineAfter(timeout, unit);
        if (!isTerminated() && !terminated.await(timeout, unit)) {
            return false;
        }
        Thread started = thread;
        if (started != null && !started.equals(Thread.currentThread()) && !Thread.currentThread().isInterrupted()) {
            TimeUnit.NANOSECONDS.timedJoin(started, deadline - now());
            if (!started.isAlive()) {
                thread = null;
            }
        }
        return true;
    }

    @Override
    public final void run() {
        try {
            while (!ending) {
                long next = tryCycle();
                if (alarm.isSet() && !ending) {
                    long left = next - now();
                    alarm.sleep(left > 0 ? Math.max(1, left - TIMER_SLACK_NANOS) : 0);
                }
            }
        } finally {
            terminate();
        }
    }

    /** A full Java heap may pass, and ending the thread for it would drop every pending entry. */
    private long tryCycle() {
        try {
            return cycle(now());
        } catch (OutOfMemoryError shortage) {
            long next = now() + SHORTAGE_PAUSE_NANOS;
            alarm.set(next);
            return next;
        }
    }

    private void terminate() {
        ending = true;
        try (agenda) {
            finish();
        } finally {
            alarm.forgetOwner();
            terminated.countDown();
        }
    }

    /** Returns a thread that will run this loop, or throws. */
    protected abstract Thread newThread();

    /** Does a bounded amount of work, and returns when the next is due. The thread sleeps only if the alarm is set. */
    protected abstract long cycle(long now);

    /** Takes the last look at the agenda, and refuses all that comes later. It is called once. */
    protected abstract void finish();
}
