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

    // Linking a lambda takes memory, so those that have to work on a full Java heap are constants.
    private static final Section<ScheduledTask<?>, Boolean> TRY_ADD = TaskLoop::tryAdd;
    private static final Section<ScheduledTask<?>, Boolean> WITHDRAW = TaskLoop::withdraw;
    private static final Section<Agenda<?>, Boolean> ABANDON = (loop, agenda) -> {
        loop.state = State.STOPPED;
        agenda.abandon();
        return true;
    };

    final AtomicLong completed = new AtomicLong();

    private final BackOffLock lock;
    private final ThreadFactory factory;
    /** Null if the loop's own thread runs the tasks. */
    private final @Nullable Executor taskExecutor;
    private final Runs runs = new Runs(this);
    /** As of the end of the last section, so that reading it needs no lock. */
    private final AtomicInteger pending = new AtomicInteger();
    /** Changes under the lock, and only forwards. */
    private volatile State state = State.RUNNING;
    private volatile boolean keepsDelayedTasks = true;
    private volatile ErrorHandler failureHandler = failure -> {};
    private int arrivals;
    /** For the next due task. The thread uses one for all its own tasks, so it needs no memory to go on. */
    private Runs.@Nullable Run nextRun;

    /** Code that runs under the lock. */
    interface Section<A, R extends @Nullable Object> {
        R run(TaskLoop loop, A argument);
    }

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
        locked(TaskLoop::refuseAndList, new ArrayList<>()).forEach(task -> task.cancel(false));
    }

    /** Refuses new tasks, interrupts those that are running, and returns the others in the order of their turns. */
    public List<Runnable> stop() {
        List<ScheduledTask<?>> running = new ArrayList<>();
        List<Runnable> waiting = locked(TaskLoop::drain, running);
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
        long caller = BackOffLock.caller();
        lock.lock(caller); // The thread's stack is all but empty here, so it needs no section.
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
            unlock(caller);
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
        locked(ABANDON, agenda);
    }

    /** Puts a task into the agenda. Returns false if the executor is shut down or the future has ended. */
    boolean add(ScheduledTask<?> task) {
        while (!locked(TRY_ADD, task)) {
            if (isShutDown() || task.isDone()) {
                return false;
            }
            startOrFailTasks();
        }
        alarm.wakeFor(task.deadline());
        return true;
    }

    /** Lets go of a task that was cancelled. */
    void release(ScheduledTask<?> task, boolean interrupt) {
        if (!locked(WITHDRAW, task) && interrupt) {
            runs.interrupt(task);
        }
    }

    /** Runs a task for a user who calls its future's {@code run}, unless it is running. */
    void runByHand(ScheduledTask<?> task) {
        if (state == State.STOPPED) {
            task.cancel(false);
            return;
        }
        locked(TaskLoop::runFor, task).run();
    }

    void report(Throwable failure) {
        try {
            failureHandler.onError(failure);
        } catch (Throwable ignored) {
            // There is nobody left to tell, and the other tasks have to go on.
        }
    }

    /** Runs a section under the lock, and frees the lock even if there is no stack left for a call. */
    <A, R extends @Nullable Object> R locked(Section<A, R> section, A argument) {
        long caller = BackOffLock.caller();
        try {
            lock.lock(caller);
            try {
                return section.run(this, argument);
            } finally {
                unlock(caller);
            }
        } catch (StackOverflowError overflow) {
            if (lock.holder == caller) {
                lock.holder = BackOffLock.NOBODY;
            }
            throw overflow;
        }
    }

    /** Unlocks, and then tells the thread what the change means for it. */
    private void unlock(long caller) {
        pending.lazySet(agenda.size() + runs.waiting());
        boolean isDone = state != State.RUNNING && agenda.size() == 0 && runs.isEmpty();
        long tidyTime = agenda.tidyTime();
        lock.unlock(caller);
        if (isDone) {
            end();
        } else {
            alarm.wakeFor(tidyTime);
        }
    }

    private boolean tryAdd(ScheduledTask<?> task) {
        agenda.makeRoom();
        if (isShutDown() || !isClaimed() || task.isDone()) {
            return false;
        }
        agenda.add(task);
        task.sequence = arrivals++;
        task.run = null;
        return true;
    }

    /** Takes a task from wherever it waits. Returns false if it is running. */
    private boolean withdraw(ScheduledTask<?> task) {
        agenda.remove(task);
        return runs.withdraw(task);
    }

    /** Returns a run for the caller's thread, which is empty if the task is running. */
    private Runs.Run runFor(ScheduledTask<?> task) {
        Runs.Run run = runs.new Run(false);
        if (withdraw(task)) {
            run.assign(task);
        }
        return run;
    }

    /** Refuses new tasks, and returns the waiting ones that may not outlast a shutdown. */
    private List<ScheduledTask<?>> refuseAndList(List<ScheduledTask<?>> dropped) {
        Consumer<ScheduledTask<?>> drop = task -> {
            if (task.isPeriodic() || (!keepsDelayedTasks && task.deadline() > now())) {
                dropped.add(task);
            }
        };
        if (state != State.STOPPED) {
            state = State.SHUT_DOWN;
            runs.forEach(drop, running -> {});
            agenda.forEach(drop);
        }
        return dropped;
    }

    /** Refuses new tasks, lists those that are running, and takes out the others. */
    private List<Runnable> drain(List<ScheduledTask<?>> running) {
        List<Runnable> waiting = new ArrayList<>(pending.get());
        runs.forEach(waiting::add, running::add);
        state = State.STOPPED;
        waiting.forEach(task -> runs.withdraw((ScheduledTask<?>) task));
        agenda.drainTo(waiting::add);
        return waiting;
    }

    private List<ScheduledTask<?>> drainIfThreadless(List<ScheduledTask<?>> stranded) {
        if (!isClaimed()) {
            agenda.drainTo(stranded::add);
        }
        return stranded;
    }

    /** Other callers do not wait for the start. If it fails, so do the tasks that they have added meanwhile. */
    private void startOrFailTasks() {
        try {
            startThread();
        } catch (RuntimeException | Error failure) {
            locked(TaskLoop::drainIfThreadless, new ArrayList<>()).forEach(task -> task.fail(failure));
            throw failure;
        }
    }
}
