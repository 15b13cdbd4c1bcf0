package io.steadyheap.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An executor's tasks, its thread and its life cycle. Callers change the agenda themselves, under one lock, so a
 * cancel or a shutdown takes effect at once even while the thread is in a task. No task runs under the lock.
 */
public final class TaskLoop extends TimerLoop<ScheduledTask<?>> {
    private enum State { RUNNING, SHUT_DOWN, STOPPED }

    /** Guards the agenda, the hand-overs and every future. */
    final BackOffLock lock = new BackOffLock();

    private final ThreadFactory factory;
    /** Null if the loop's own thread runs the tasks. */
    private final @Nullable HandOvers handOvers;
    private final CountDownLatch terminated = new CountDownLatch(1);
    /** Changes under the lock, and only forwards. */
    private volatile State state = State.RUNNING;
    /** Set under the lock, once. */
    private volatile @Nullable Thread thread;
    private int accepted;

    public TaskLoop(ThreadFactory factory, @Nullable Executor taskExecutor, Agenda<ScheduledTask<?>> agenda) {
        super(agenda);
        this.factory = factory;
        handOvers = taskExecutor == null ? null : new HandOvers(this, taskExecutor);
    }

    /** Adds a new task and returns it, or throws and changes nothing. */
    public <T extends ScheduledTask<?>> T accept(T task) {
        if (thread == null) {
            startThread();
        }
        lock.lock();
        try {
            if (state != State.RUNNING) {
                throw new RejectedExecutionException("the executor is shut down");
            }
            task.sequence = accepted++;
            agenda.add(task);
        } finally {
            lock.unlock();
        }
        alarm.wakeFor(task.deadline());
        return task;
    }

    /** Refuses new tasks and cancels the periodic ones. */
    public void shutDown() {
        lock.lock();
        try {
            if (!isStopped()) {
                state = State.SHUT_DOWN;
                agenda.removeIf(ScheduledTask::isPeriodic, ScheduledTask::abandon);
                if (thread == null) {
                    terminate();
                }
                wakeIfDone();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Refuses new tasks, interrupts those that are running, and returns the others in the order of their turns. */
    public List<Runnable> stop() {
        lock.lock();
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
            Thread started = thread;
            if (started == null) {
                terminate();
            } else {
                started.interrupt();
            }
            wakeIfDone();
            return waiting;
        } finally {
            lock.unlock();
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
        Thread started = thread;
        if (started != null && !started.equals(Thread.currentThread()) && !Thread.currentThread().isInterrupted()) {
            TimeUnit.NANOSECONDS.timedJoin(started, deadline - now());
        }
        return true;
    }

    @Override
    protected long cycle(long now) {
        ScheduledTask<?> task;
        HandOvers.HandOver handOver = null;
        Object claimed = null;
        lock.lock();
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
            lock.unlock();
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
        lock.lock();
        try {
            terminate();
        } finally {
            lock.unlock();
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

    private boolean isDone() {
        return state != State.RUNNING && agenda.size() == 0 && (handOvers == null || handOvers.isEmpty());
    }

    private void terminate() {
        state = State.STOPPED;
        agenda.close();
        terminated.countDown();
    }

    /** The factory is the user's code, so it runs outside the lock. The monitor lets one caller ask it at a time. */
    private synchronized void startThread() {
        if (thread != null || isShutDown()) {
            return;
        }
        Thread made = factory.newThread(this);
        if (made == null) {
            throw new RejectedExecutionException("the thread factory made no thread");
        }
        lock.lock();
        try {
            if (thread == null && !isShutDown()) {
                made.start();
                thread = made;
            }
        } finally {
            lock.unlock();
        }
    }
}
