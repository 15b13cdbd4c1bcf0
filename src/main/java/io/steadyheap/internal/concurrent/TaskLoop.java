package io.steadyheap.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.agrona.ErrorHandler;
import org.jspecify.annotations.Nullable;

/**
 * An executor's tasks. Callers change the agenda themselves, so a cancel or a shutdown takes effect at once even while
 * the thread is in a task.
 *
 * <p>The agenda's lock guards where each task is: in the agenda, in a run, or gone. All else happens outside it, since
 * it can block or call the user: ending a future, making, waking or interrupting a thread, and reporting a failure.
 */
public final class TaskLoop extends TimerLoop<ScheduledTask<?>> {
    private enum State { RUNNING, SHUT_DOWN, STOPPED }

    final AtomicLong completed = new AtomicLong();
    /** Release it through {@link #unlock}. */
    final BackOffLock lock;

    private final ThreadFactory factory;
    /** Null if the loop's own thread runs the tasks. */
    private final @Nullable Executor taskExecutor;
    private final Runs runs = new Runs(this);
    /** As of the last {@link #unlock}, so that reading it needs no lock. */
    private final AtomicInteger pending = new AtomicInteger();
    /** Changes under the lock, and only forwards. */
    private volatile State state = State.RUNNING;
    private volatile boolean keepsDelayedTasks = true;
    private volatile ErrorHandler failureHandler = failure -> {};
    private int arrivals;
    /** For the next due task. The thread uses one for all its own tasks, so it needs no memory to go on. */
    private Runs.@Nullable Run nextRun;

    public TaskLoop(ThreadFactory factory, @Nullable Executor taskExecutor, Agenda<ScheduledTask<?>> agenda) {
        super(agenda);
        lock = agenda.share();
        this.factory = factory;
        this.taskExecutor = taskExecutor;
    }

    /** Adds a new task and returns it, or throws and changes nothing. */
    public <T extends ScheduledTask<?>> T accept(T task) {
        if (!add(task)) {
            throw new RejectedExecutionException("the executor is shut down");
        }
        return task;
    }

    /** Refuses new tasks, and cancels the waiting ones that may not outlast a shutdown. */
    public void shutDown() {
        List<ScheduledTask<?>> dropped = new ArrayList<>();
        Consumer<ScheduledTask<?>> drop = task -> {
            if (task.isPeriodic() || (!keepsDelayedTasks && task.deadline() > now())) {
                dropped.add(task);
            }
        };
        lock.lock();
        try {
            if (state != State.STOPPED) {
                state = State.SHUT_DOWN;
                runs.forEach(drop, running -> {});
                agenda.forEach(drop);
            }
        } finally {
            unlock();
        }
        dropped.forEach(task -> task.cancel(false));
    }

    /** Refuses new tasks, interrupts those that are running, and returns the others in the order of their turns. */
    public List<Runnable> stop() {
        List<ScheduledTask<?>> running = new ArrayList<>();
        ArrayList<Runnable> waiting = new ArrayList<>();
        lock.lock();
        try {
            waiting.ensureCapacity(pending.get());
            runs.forEach(waiting::add, running::add);
            state = State.STOPPED;
            waiting.forEach(task -> runs.withdraw((ScheduledTask<?>) task));
            agenda.drainTo(waiting::add);
        } finally {
            unlock();
        }
        for (ScheduledTask<?> task : running) {
            try {
                runs.interrupt(task);
            } catch (RuntimeException fromClosingAChannel) {
                report(fromClosingAChannel);
            }
        }
        if (taskExecutor != null) {
            interruptThread(); // It may be blocked in handing a task over.
        }
        return waiting;
    }

    public void keepDelayedTasks(boolean keep) {
        keepsDelayedTasks = keep;
        if (!keep && isShutDown()) {
            shutDown();
        }
    }

    public void failureHandler(ErrorHandler handler) {
        failureHandler = handler;
    }

    public int pendingTasks() {
        return pending.get();
    }

    public long completedTasks() {
        return completed.get();
    }

    public boolean isShutDown() {
        return state != State.RUNNING;
    }

    @Override
    protected Thread newThread() {
        Thread made = factory.newThread(this);
        if (made == null) {
            throw new RejectedExecutionException("the thread factory made no thread");
        }
        return made;
    }

    @Override
    protected long cycle(long now) {
        Runs.Run run = nextRun == null ? runs.new Run(true) : nextRun;
        nextRun = run;
        // An interrupt for the coming task is sent only after its run has begun, so this cannot clear it.
        Thread.interrupted();
        lock.lock();
        try {
            agenda.tidy(now);
            ScheduledTask<?> task = agenda.pollDue(now);
            if (task == null) {
                long next = agenda.nextTime();
                alarm.set(Math.min(next, Alarm.ANY_MAIL - 1));
                return next;
            }
            run.assign(task);
        } finally {
            unlock();
        }
        if (taskExecutor == null) {
            run.run();
        } else {
            nextRun = null;
            run.handTo(taskExecutor);
        }
        return now;
    }

    @Override
    protected void finish() {
        lock.lock();
        state = State.STOPPED;
        lock.unlock();
    }

    /** Puts a task into the agenda. Returns false if the executor is shut down or the future has ended. */
    boolean add(ScheduledTask<?> task) {
        while (!tryAdd(task)) {
            if (isShutDown() || task.isDone()) {
                return false;
            }
            startOrFailTasks();
        }
        alarm.wakeFor(task.deadline());
        return true;
    }

    /** Lets go of a task that was cancelled. */
    @SuppressWarnings("Finally") // The call of unlock() would have thrown the same.
    void release(ScheduledTask<?> task, boolean interrupt) {
        boolean isRunning;
        int held = lock.lock();
        try {
            agenda.remove(task);
            isRunning = !runs.withdraw(task);
        } finally {
            try {
                unlock();
            } catch (StackOverflowError overflow) {
                if (lock.changes == held) {
                    lock.changes = held + 1; // Unlocks with no call, for which there is no stack left.
                }
                throw overflow;
            }
        }
        if (isRunning && interrupt) {
            runs.interrupt(task);
        }
    }

    /** Runs a task for a user who calls its future's {@code run}, unless it is running. */
    void runByHand(ScheduledTask<?> task) {
        if (state == State.STOPPED) {
            task.cancel(false);
            return;
        }
        Runs.Run run = runs.new Run(false);
        lock.lock();
        try {
            if (runs.withdraw(task)) {
                agenda.remove(task);
                run.assign(task);
            }
        } finally {
            unlock();
        }
        run.run();
    }

    void report(Throwable failure) {
        try {
            failureHandler.onError(failure);
        } catch (Throwable ignored) {
            // There is nobody left to tell, and the other tasks have to go on.
        }
    }

    /** Unlocks, and then tells the thread what the change means for it. */
    void unlock() {
        pending.lazySet(agenda.size() + runs.waiting());
        boolean isDone = state != State.RUNNING && agenda.size() == 0 && runs.isEmpty();
        long tidyTime = agenda.tidyTime();
        lock.unlock();
        if (isDone) {
            end();
        } else {
            alarm.wakeFor(tidyTime);
        }
    }

    @SuppressWarnings("Finally")
    private boolean tryAdd(ScheduledTask<?> task) {
        int held = lock.lock();
        try {
            agenda.makeRoom();
            if (isShutDown() || !isClaimed() || task.isDone()) {
                return false;
            }
            agenda.add(task);
            task.sequence = arrivals++;
            task.run = null;
            return true;
        } finally {
            try {
                unlock();
            } catch (StackOverflowError overflow) {
                if (lock.changes == held) {
                    lock.changes = held + 1; // As in release.
                }
                throw overflow;
            }
        }
    }

    /** Other callers do not wait for the start. If it fails, so do the tasks that they have added meanwhile. */
    private void startOrFailTasks() {
        try {
            startThread();
        } catch (RuntimeException | Error failure) {
            List<ScheduledTask<?>> stranded = new ArrayList<>();
            lock.lock();
            try {
                if (!isClaimed()) {
                    agenda.drainTo(stranded::add);
                }
            } finally {
                unlock();
            }
            stranded.forEach(task -> task.fail(failure));
            throw failure;
        }
    }
}
