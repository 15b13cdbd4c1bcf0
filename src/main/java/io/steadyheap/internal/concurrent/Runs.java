package io.steadyheap.internal.concurrent;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that have left the agenda, and wait for a thread or are running on one. Termination waits for them, and a
 * cancel or a shutdown has to reach them. They are linked in a ring, since a hash table would not shrink after a burst.
 *
 * <p>An interrupt can close a channel, and so run the user's code. It is therefore announced under the lock and sent
 * outside it, and the run does not leave its thread until it has arrived.
 */
final class Runs {
    @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
    private static final TaskLoop.Section<ScheduledTask<?>, @Nullable Run> ANNOUNCE = (loop, task) -> announce(task);
    private static final TaskLoop.Section<Run, Boolean> BEGIN = (loop, run) -> run.begin();
    private static final TaskLoop.Section<Run, Boolean> LEAVE = (loop, run) -> run.clear();

    private final TaskLoop loop;
    private final Run ring = new Run(false);
    private int waiting;

    Runs(TaskLoop loop) {
        this.loop = loop;
    }

    /** Under the lock. */
    @SuppressWarnings("ReferenceEquality")
    boolean isEmpty() {
        return ring.next == ring;
    }

    /** Counts those that have not begun. Under the lock. */
    int waiting() {
        return waiting;
    }

    /** Visits the tasks, oldest first. Under the lock. */
    void forEach(Consumer<ScheduledTask<?>> ifWaiting, Consumer<ScheduledTask<?>> ifRunning) {
        for (Run run = ring.next; run.task != null; run = run.next) {
            (run.runner == null ? ifWaiting : ifRunning).accept(run.task);
        }
    }

    /** Takes a task's run back, if it has one. Returns false if that has begun. Under the lock. */
    boolean withdraw(ScheduledTask<?> task) {
        Run run = task.run;
        if (run != null && run.runner == null) {
            waiting--;
            run.clear();
        }
        return task.run == null;
    }

    /** Interrupts a task if it is running. */
    void interrupt(ScheduledTask<?> task) {
        Run run = loop.locked(ANNOUNCE, task);
        if (run != null) {
            try {
                requireNonNull(run.runner).interrupt();
            } finally {
                run.interruptsUnderWay.decrementAndGet();
            }
        }
    }

    /** Returns the task's run if that has begun. It then stays on its thread until the interrupt has been sent. */
    private static @Nullable Run announce(ScheduledTask<?> task) {
        Run run = task.run;
        if (run == null || run.runner == null) {
            return null;
        }
        run.interrupted = true;
        run.interruptsUnderWay.incrementAndGet();
        return run;
    }

    /** One turn of one task, and what a task executor gets. It does nothing once it has begun or was withdrawn. */
    final class Run implements Runnable {
        /** False for a run by hand, which a shutdown neither waits for nor interrupts. */
        private final boolean isOurs;
        private final AtomicInteger interruptsUnderWay = new AtomicInteger();
        private Run previous = this;
        private Run next = this;
        private @Nullable ScheduledTask<?> task;
        private @Nullable Thread runner;
        private boolean interrupted;

        Run(boolean isOurs) {
            this.isOurs = isOurs;
        }

        /** Under the lock. */
        void assign(ScheduledTask<?> due) {
            task = due;
            due.run = this;
            waiting++;
            if (isOurs) {
                previous = ring.previous;
                next = ring;
                previous.next = this;
                ring.previous = this;
            }
        }

        void handTo(Executor executor) {
            try {
                executor.execute(this);
            } catch (Throwable refusal) {
                perform(refusal);
            }
        }

        @Override
        public void run() {
            perform(null);
        }

        private void perform(@Nullable Throwable refusal) {
            if (!loop.locked(BEGIN, this)) {
                return;
            }
            ScheduledTask<?> begun = requireNonNull(task);
            try {
                if (refusal == null) {
                    begun.call();
                } else {
                    begun.fail(refusal);
                }
            } finally {
                leave();
            }
        }

        private boolean begin() {
            if (task == null || runner != null) {
                return false;
            }
            waiting--;
            runner = Thread.currentThread();
            interrupted = false;
            return true;
        }

        @SuppressWarnings("ThreadPriorityCheck") // FutureTask waits for an interrupt in the same way.
        private void leave() {
            boolean wasInterrupted = loop.locked(LEAVE, this);
            while (interruptsUnderWay.get() > 0) {
                Thread.yield();
            }
            runner = null;
            if (wasInterrupted && isOurs) {
                // It was meant for this task, and not every executor clears it before the next.
                Thread.interrupted();
            }
        }

        /** Lets go of the task, and returns whether it was sent an interrupt. */
        @SuppressWarnings("ReferenceEquality")
        private boolean clear() {
            ScheduledTask<?> assigned = requireNonNull(task);
            if (assigned.run == this) { // A periodic task may be in its next run already.
                assigned.run = null;
            }
            task = null;
            previous.next = next;
            next.previous = previous;
            previous = this;
            next = this;
            return interrupted;
        }
    }
}
