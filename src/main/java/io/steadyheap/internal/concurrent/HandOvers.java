package io.steadyheap.internal.concurrent;

import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The due tasks that a task executor has been given and has not finished. Termination waits for them, and
 * {@code shutdownNow} has to reach them. They are linked in a ring, since a hash table would not shrink after a burst.
 * The loop's lock guards the ring and its members.
 */
final class HandOvers {
    private final TaskLoop loop;
    private final Executor executor;
    private final Link ring = new Link();

    HandOvers(TaskLoop loop, Executor executor) {
        this.loop = loop;
        this.executor = executor;
    }

    boolean isEmpty() {
        return !ring.isLinked();
    }

    /** Counts a task in, for an {@link HandOver#offer} outside the lock. Returns null if that has failed the task. */
    @Nullable HandOver add(ScheduledTask<?> task) {
        try {
            HandOver handOver = new HandOver(task);
            handOver.linkBefore(ring);
            return handOver;
        } catch (OutOfMemoryError shortage) {
            task.fail(shortage);
            return null;
        }
    }

    /** Interrupts the tasks that are running, and takes the others back, oldest first. */
    void stop(List<Runnable> takenBack) {
        Link link = ring.next;
        while (link instanceof HandOver handOver) {
            link = link.next;
            if (handOver.runner != null) {
                handOver.runner.interrupt();
            } else {
                handOver.unlink();
                if (!handOver.task.isDone()) {
                    takenBack.add(handOver.task);
                }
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

    /** What the task executor gets. It does nothing once it has started or was taken back. */
    final class HandOver extends Link implements Runnable {
        private final ScheduledTask<?> task;
        private @Nullable Thread runner;

        private HandOver(ScheduledTask<?> task) {
            this.task = task;
        }

        void offer() {
            try {
                executor.execute(this);
            } catch (Throwable refusal) {
                loop.lock.lock();
                try {
                    if (isWaiting()) {
                        unlink();
                        task.fail(refusal);
                    }
                } finally {
                    loop.lock.unlock();
                }
            }
        }

        @Override
        public void run() {
            Object claimed;
            loop.lock.lock();
            try {
                if (!isWaiting()) {
                    return;
                }
                runner = Thread.currentThread();
                claimed = task.start();
            } finally {
                loop.lock.unlock();
            }
            try {
                task.complete(claimed);
            } finally {
                leave(claimed != null);
            }
        }

        private boolean isWaiting() {
            return isLinked() && runner == null;
        }

        private void leave(boolean ran) {
            loop.lock.lock();
            try {
                unlink();
                loop.wakeIfDone();
                if (loop.isStopped() || (ran && task.isCancelled())) {
                    // The interrupt was meant for this task, and not every executor clears it before the next.
                    Thread.interrupted();
                }
            } finally {
                loop.lock.unlock();
            }
        }
    }
}
