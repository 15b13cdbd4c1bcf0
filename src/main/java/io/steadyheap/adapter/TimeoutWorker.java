package io.steadyheap.adapter;

import io.netty.util.Timeout;
import io.netty.util.TimerTask;
import io.netty.util.internal.logging.InternalLogger;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.steadyheap.internal.concurrent.Parker;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What a {@link NettyTimer}'s thread does: admit and remove posted timeouts, run the due ones, park. */
final class TimeoutWorker implements Runnable {
    private static final InternalLogger LOGGER = InternalLoggerFactory.getInstance(NettyTimer.class);
    /** Netty 4.1 has no {@code TimerTask.cancelled}. */
    private static final boolean TASKS_HEAR_OF_CANCEL =
            Arrays.stream(TimerTask.class.getMethods()).anyMatch(method -> method.getName().equals("cancelled"));
    /** The most posts, and the most tasks, in one cycle, so that neither starves the other. */
    private static final int BATCH = 4096;
    private static final long GROWTH_RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final NettyTimer timer;
    private final TimeoutStore store;
    private final TimeoutInbox inbox = new TimeoutInbox();
    private final Parker parker = new Parker(this::now, this::hasMail);
    /** Made in advance, as it is needed when memory is short. */
    private final Consumer<NettyTimeout> forget = this::forget;
    private final long origin = System.nanoTime();
    private Set<Timeout> unprocessed = new HashSet<>();
    /** After the store failed to grow, the inbox waits until this time. Otherwise 0. */
    private long retryTime;
    private volatile boolean stopping;

    TimeoutWorker(NettyTimer timer, TimeoutStore store) {
        this.timer = timer;
        this.store = store;
    }

    NettyTimer timer() {
        return timer;
    }

    /** Nanoseconds since construction, so that a deadline of {@link Long#MAX_VALUE} is never reached. Any thread. */
    long now() {
        return System.nanoTime() - origin;
    }

    /** Hands over a new or cancelled timeout, to be seen by the given time; false if stopped. Any thread. */
    boolean post(NettyTimeout timeout, long deadline) {
        boolean accepted = inbox.offer(timeout);
        parker.wakeFor(deadline);
        return accepted;
    }

    /** Ends {@link #run} after the task that is running. Any thread. */
    void requestStop() {
        stopping = true;
        parker.wake();
    }

    /** Returns the timeouts that the stop cancelled, and forgets them. Call it after the thread has ended. */
    Set<Timeout> takeUnprocessed() {
        Set<Timeout> taken = unprocessed;
        unprocessed = new HashSet<>();
        return taken;
    }

    @Override
    public void run() {
        try {
            while (!stopping) {
                long now = now();
                int workCount = readInbox(now) + runDue(now);
                // A pending interrupt would turn every park into a spin.
                Thread.interrupted();
                long next = store.nextDeadline();
                parker.idle(workCount, retryTime == 0 ? next : Math.min(next, retryTime), Long.MAX_VALUE);
            }
        } finally {
            shutDown();
        }
    }

    /** Cancels all that is pending and frees the store. Call it once, in place of {@link #run} if that never ran. */
    void shutDown() {
        inbox.close();
        for (NettyTimeout timeout = inbox.poll(); timeout != null; timeout = inbox.poll()) {
            store.remove(timeout);
            abandon(timeout);
        }
        for (NettyTimeout due = store.pollDue(Long.MAX_VALUE); due != null; due = store.pollDue(Long.MAX_VALUE)) {
            abandon(due);
        }
        store.close();
    }

    private boolean hasMail() {
        return stopping || (retryTime == 0 && !inbox.isEmpty());
    }

    private int readInbox(long now) {
        if (retryTime != 0) {
            if (now < retryTime) {
                return 0;
            }
            retryTime = 0;
            // Cancels free the room that the timeouts ahead of them wait for, so they cannot wait their turn.
            inbox.removeCancelled(forget);
        }
        inbox.refill();
        int count = 0;
        for (; count < BATCH && makeRoom(now); count++) {
            NettyTimeout timeout = inbox.poll();
            if (timeout == null) {
                break;
            }
            if (timeout.admit()) {
                store.add(timeout);
            } else {
                forget(timeout);
            }
        }
        return count;
    }

    private void forget(NettyTimeout cancelled) {
        store.remove(cancelled);
        tellCancelled(cancelled);
    }

    private boolean makeRoom(long now) {
        try {
            store.ensureRoom();
            return true;
        } catch (OutOfMemoryError | IllegalStateException failure) {
            retryTime = now + GROWTH_RETRY_NANOS;
            warn("No memory for more timeouts. New ones wait, and may run late.", failure);
            return false;
        }
    }

    private int runDue(long now) {
        int count = 0;
        for (; count < BATCH && !stopping; count++) {
            NettyTimeout timeout = store.pollDue(now);
            if (timeout == null) {
                break;
            }
            if (timeout.expire()) {
                // An interrupt that one task leaves behind is not meant for the next. A stop repeats its own.
                Thread.interrupted();
                try {
                    timeout.task().run(timeout);
                } catch (Throwable failure) {
                    warn("A TimerTask threw an exception.", failure);
                }
            } else {
                tellCancelled(timeout);
            }
        }
        return count;
    }

    private void abandon(NettyTimeout timeout) {
        if (timeout.cancel()) {
            unprocessed.add(timeout);
        } else {
            tellCancelled(timeout);
        }
    }

    private static void tellCancelled(NettyTimeout timeout) {
        if (TASKS_HEAR_OF_CANCEL && timeout.markTold()) {
            try {
                timeout.task().cancelled(timeout);
            } catch (Throwable failure) {
                warn("A TimerTask threw an exception when told of its cancellation.", failure);
            }
        }
    }

    private static void warn(String message, Throwable failure) {
        try {
            LOGGER.warn(message, failure);
        } catch (Throwable ignored) {
            // Logging fails too when memory is short. Ending the thread for that would drop every pending timeout.
        }
    }
}
