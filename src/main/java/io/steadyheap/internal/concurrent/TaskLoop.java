package io.steadyheap.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An executor's tasks, its thread and its life cycle. Callers change the agenda themselves, under one lock, so a
 * cancel or a shutdown takes effect at once even while the thread is in a task. No task runs under the lock.
 */
public final class TaskLoop extends TimerLoop<ScheduledTask<?>> {
    private enum State { RUNNING, SHUT_DOWN, STOPPED }

    private final ThreadFactory factory;
    private final Lock lock = new ReentrantLock();
    /** Null if the loop's own thread runs the tasks. */
    private final @Nullable HandOvers handOvers;
    private final CountDownLatch terminated = new CountDownLatch(1);
    /** Changes under the lock, and only forwards. */
    private volatile State state = State.RUNNING;
    private @Nullable Thread thread;
    private long accepted;

    public TaskLoop(ThreadFactory factory, @Nullable Executor taskExecutor, Agenda<ScheduledTask<?>> agenda) {
        super(agenda);
        this.factory = factory;
        handOvers = taskExecutor == null ? null : new HandOvers(taskExecutor, lock, this::wakeIfDone);
    }

    /** Adds a new task and returns it, or throws and changes nothing. */
    public <T extends ScheduledTask<?>> T accept(T task) {
        long deadline = task.deadline();
        lock.lock();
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
            lock.unlock();
        }
        alarm.wakeFor(deadline);
        return task;
    }

    /** Puts a periodic task back after a run, unless it was cancelled or has to be. */
    void repeat(PeriodicTask task, long deadline) {
        lock.lock();
        try {
            if (state != State.RUNNING) {
                task.cancel(false);
            } else if (!task.isCancelled()) {
                // It is still here if a user ran it ahead of its time.
                agenda.remove(task);
                task.setDeadline(deadline);
                agenda.add(task);
            }
        } finally {
            lock.unlock();
        }
        alarm.wakeFor(deadline);
    }

    /** Lets go of a task that was cancelled. */
    void remove(ScheduledTask<?> task) {
        lock.lock();
        try {
            if (state != State.STOPPED) {
                agenda.remove(task);
                alarm.wakeFor(agenda.tidyTime());
                wakeIfDone();
            }
        } finally {
            lock.unlock();
        }
    }

    boolean mayRun(ScheduledTask<?> task) {
        State seen = state;
        return seen == State.RUNNING || (seen == State.SHUT_DOWN && !task.isPeriodic());
    }

    /** Refuses new tasks and cancels the periodic ones. */
    public void shutDown() {
        lock.lock();
        try {
            if (state == State.RUNNING) {
                state = State.SHUT_DOWN;
                agenda.removeIf(task -> task.isPeriodic() || task.isDone()).forEach(task -> task.cancel(false));
                if (thread == null) {
                    finish();
                }
                wakeIfDone();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Refuses new tasks, interrupts those that are running, and returns the others in the order of their turns. */
    public List<Runnable> stop() {
        List<Runnable> waiting = new ArrayList<>();
        lock.lock();
        try {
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
        } finally {
            lock.unlock();
        }
        waiting.removeIf(task -> ((ScheduledTask<?>) task).isDone());
        return waiting;
    }

    public boolean isShutDown() {
        return state != State.RUNNING;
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
        if (thread != null && !thread.equals(Thread.currentThread())) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - now());
        }
        return true;
    }

    @Override
    protected long cycle(long now) {
        try {
            return runNext(now);
        } catch (OutOfMemoryError shortage) {
            // Even waiting for the lock allocates. Ending the thread for that would strand every pending task.
            return now;
        }
    }

    @Override
    protected void finish() {
        lock.lock();
        try {
            state = State.STOPPED;
        } finally {
            lock.unlock();
        }
        agenda.close();
        terminated.countDown();
    }

    private long runNext(long now) {
        Runnable step;
        lock.lock();
        try {
            if (isDone()) {
                return DONE;
            }
            agenda.tidy(now);
            ScheduledTask<?> task = agenda.pollDue(now);
            if (task == null) {
                long next = agenda.nextTime();
                alarm.set(Math.min(next, Alarm.ANY_MAIL - 1));
                return next;
            }
            step = stepFor(task);
            // Under the lock, so that it clears what an earlier task left and not the interrupt of a later stop.
            Thread.interrupted();
        } finally {
            lock.unlock();
        }
        step.run();
        return now;
    }

    private Runnable stepFor(ScheduledTask<?> task) {
        try {
            return handOvers == null ? task : handOvers.add(task);
        } catch (OutOfMemoryError shortage) {
            task.fail(shortage);
            throw shortage;
        }
    }

    private boolean isDone() {
        return state != State.RUNNING && agenda.size() == 0 && (handOvers == null || handOvers.isEmpty());
    }

    private void wakeIfDone() {
        if (isDone()) {
            alarm.wake();
        }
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
