package io.steadyheap.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An executor's tasks, its thread and its life cycle. Callers change the agenda themselves, under one lock, so a
 * cancel or a shutdown takes effect at once even while the thread is in a task. No task runs under the lock.
 */
public final class TaskLoop extends TimerLoop<ScheduledTask<?>> {
    private static final long BACK_OFF_NANOS = TimeUnit.MICROSECONDS.toNanos(5);

    private enum State { RUNNING, SHUT_DOWN, STOPPED }

    private final ThreadFactory factory;
    private final ReentrantLock lock = new ReentrantLock();
    /** Null if the loop's own thread runs the tasks. */
    private final @Nullable HandOvers handOvers;
    private final CountDownLatch terminated = new CountDownLatch(1);
    /** Changes under the lock, and only forwards. */
    private volatile State state = State.RUNNING;
    private @Nullable Thread thread;
    private int accepted;

    public TaskLoop(ThreadFactory factory, @Nullable Executor taskExecutor, Agenda<ScheduledTask<?>> agenda) {
        super(agenda);
        this.factory = factory;
        handOvers = taskExecutor == null ? null : new HandOvers(this, taskExecutor);
    }

    /** Adds a new task and returns it, or throws and changes nothing. */
    public <T extends ScheduledTask<?>> T accept(T task) {
        lockAsCaller();
        try {
            if (state != State.RUNNING) {
                throw new RejectedExecutionException("the executor is shut down");
            }
            if (thread == null) {
                thread = startThread();
            }
            task.sequence = accepted++;
            agenda.add(task);
        } finally {
            unlock();
        }
        alarm.wakeFor(task.deadline());
        return task;
    }

    /** Refuses new tasks and cancels the periodic ones. */
    public void shutDown() {
        lock();
        try {
            if (state == State.RUNNING) {
                state = State.SHUT_DOWN;
                agenda.removeIf(ScheduledTask::isPeriodic).forEach(task -> task.cancel(false));
                if (thread == null) {
                    finish();
                }
                wakeIfDone();
            }
        } finally {
            unlock();
        }
    }

    /** Refuses new tasks, interrupts those that are running, and returns the others in the order of their turns. */
    public List<Runnable> stop() {
        lock();
        try {
            List<Runnable> waiting = new ArrayList<>(agenda.size());
            if (isTerminated()) {
                return waiting;
            }
            state = State.STOPPED;
            if (handOvers != null) {
                handOvers.stop(waiting);
            }
            while (agenda.size() > 0) {
                waiting.add(agenda.pollDue(Long.MAX_VALUE));
            }
            if (thread == null) {
                finish();
            } else {
                thread.interrupt();
            }
            wakeIfDone();
            return waiting;
        } finally {
            unlock();
        }
    }

    public boolean isShutDown() {
        return state != State.RUNNING;
    }

    boolean isStopped() {
        return state == State.STOPPED;
    }

    public boolean isTerminated() {
        return terminated.getCount() == 0;
    }

    /** Waits for termination and, with the time that is left, for the thread's last instructions. */
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        long deadline = deadlineAfter(timeout, unit);
        if (!isTerminated() && !terminated.await(timeout, unit)) {
            return false;
        }
        if (thread != null && !thread.equals(Thread.currentThread()) && !Thread.currentThread().isInterrupted()) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - now());
        }
        return true;
    }

    @Override
    protected long cycle(long now) {
        ScheduledTask<?> task;
        HandOvers.HandOver handOver = null;
        Object claimed = null;
        lock();
        try {
            if (isDone()) {
                return DONE;
            }
            agenda.tidy(now);
            task = agenda.pollDue(now);
            if (task == null) {
                long next = agenda.nextTime();
                alarm.set(Math.min(next, Alarm.ANY_MAIL - 1));
                return next;
            }
            // Under the lock, so that it clears what an earlier task left and not an interrupt for this one.
            Thread.interrupted();
            if (handOvers == null) {
                claimed = task.start();
            } else {
                handOver = handOvers.add(task);
            }
        } finally {
            unlock();
        }
        if (handOver == null) {
            task.complete(claimed);
        } else {
            handOver.offer();
        }
        return now;
    }

    @Override
    protected void finish() {
        lock();
        try {
            state = State.STOPPED;
            agenda.close();
            terminated.countDown();
        } finally {
            unlock();
        }
    }

    /** Puts a periodic task back. Under the lock. */
    void add(PeriodicTask task) {
        agenda.add(task);
        alarm.wakeFor(task.deadline());
    }

    /** Lets go of a task, if it is in the agenda. Under the lock. */
    void release(ScheduledTask<?> task) {
        agenda.remove(task);
        alarm.wakeFor(agenda.tidyTime());
        wakeIfDone();
    }

    /** Under the lock. */
    void wakeIfDone() {
        if (isDone()) {
            alarm.wake();
        }
    }

    /**
     * Stands back for a moment if the lock is taken. With several busy callers that is faster than queueing at once:
     * the holder gets through many calls with the agenda in its cache, and pays for no unpark.
     */
    void lockAsCaller() {
        if (!lock.tryLock()) {
            standBack();
            lock();
        }
    }

    void lock() {
        try {
            lock.lock();
        } catch (OutOfMemoryError shortage) {
            // JDK 17 allocates in order to wait. Giving up for that would strand a future, or all of them.
            while (!lock.tryLock()) {
                Thread.yield();
            }
        }
    }

    void unlock() {
        lock.unlock();
    }

    private static void standBack() {
        long end = now() + BACK_OFF_NANOS;
        while (now() < end) {
            Thread.onSpinWait();
        }
    }

    private boolean isDone() {
        return state != State.RUNNING && agenda.size() == 0 && (handOvers == null || handOvers.isEmpty());
    }

    private Thread startThread() {
        Thread made = factory.newThread(this);
        if (made == null) {
            throw new RejectedExecutionException("the thread factory made no thread");
        }
        made.start();
        return made;
    }
}
