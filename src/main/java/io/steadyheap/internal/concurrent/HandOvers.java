package io.steadyheap.internal.concurrent;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The due tasks that a task executor has been given and has not finished. Termination waits for them, and
 * {@code shutdownNow} has to reach them. They are linked in a ring, since a hash table would not shrink after a burst.
 */
final class HandOvers {
    private final Executor executor;
    /** Guards the ring and all fields of its members. */
    private final Lock lock;
    /** Runs under the lock when a task has left. */
    private final Runnable onEnd;
    private final Link ring = new Link();

    HandOvers(Executor executor, Lock lock, Runnable onEnd) {
        this.executor = executor;
        this.lock = lock;
        this.onEnd = onEnd;
    }

    /** Call it under the lock. */
    boolean isEmpty() {
        return !ring.isLinked();
    }

    /** Counts a task in, under the lock. Returns the step that hands it over, which is to run outside the lock. */
    Runnable add(ScheduledTask<?> task) {
        HandOver handOver = new HandOver(task);
        Runnable step = handOver::offer;
        handOver.linkBefore(ring);
        return step;
    }

    /** Interrupts the tasks that are running, and takes the others back, oldest first. Call it under the lock. */
    void stop(List<Runnable> takenBack) {
        Link link = ring.next;
        while (link instanceof HandOver handOver) {
            link = link.next;
            if (handOver.runner == null) {
                handOver.unlink();
                takenBack.add(handOver.task);
            } else {
                handOver.interrupted = true;
                handOver.runner.interrupt();
            }
        }
    }

    private static class Link {
        Link previous = this;
        Link next = this;

        @SuppressWarnings("ReferenceEquality")
        final boolean isLinked() {
            return next != this;
        }

        final void linkBefore(Link successor) {
            previous = successor.previous;
            next = successor;
            previous.next = this;
            successor.previous = this;
        }

        final void unlink() {
            previous.next = next;
            next.previous = previous;
            previous = this;
            next = this;
        }
    }

    private final class HandOver extends Link implements Runnable {
        final ScheduledTask<?> task;
        @Nullable Thread runner;
        boolean interrupted;

        HandOver(ScheduledTask<?> task) {
            this.task = task;
        }

        void offer() {
            try {
                executor.execute(this);
            } catch (Throwable refusal) {
                if (begin()) {
                    task.fail(refusal);
                    end();
                }
            }
        }

        @Override
        public void run() {
            if (begin()) {
                try {
                    task.run();
                } finally {
                    end();
                }
            }
        }

        /** Returns false if the task was taken back, or another thread has it. */
        private boolean begin() {
            lock.lock();
            try {
                if (runner != null || !isLinked()) {
                    return false;
                }
                runner = Thread.currentThread();
                return true;
            } finally {
                lock.unlock();
            }
        }

        private void end() {
            lock.lock();
            try {
                unlink();
                onEnd.run();
                if (interrupted || task.isCancelled()) {
                    // The interrupt was meant for this task, and not every executor clears it before the next.
                    Thread.interrupted();
                }
            } finally {
                lock.unlock();
            }
        }
    }
}
