package io.steadyheap.internal.netty;

import static java.util.Objects.requireNonNull;

import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.netty.util.internal.logging.InternalLogger;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.steadyheap.internal.concurrent.Agenda;
import io.steadyheap.internal.concurrent.Alarm;
import io.steadyheap.internal.concurrent.TimerLoop;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a Netty timer's thread does: admit and remove posted timeouts, and run the due ones. Callers are often event
 * loops, which must not wait for a lock, so they only post and this thread alone touches the agenda.
 */
public final class TimeoutWorker extends TimerLoop<NettyTimeout> {
    private static final InternalLogger LOGGER = InternalLoggerFactory.getInstance("io.steadyheap.adapter.NettyTimer");
    /** Netty 4.1 has no {@code TimerTask.cancelled}. */
    private static final boolean TASKS_HEAR_OF_CANCEL =
            Arrays.stream(TimerTask.class.getMethods()).anyMatch(method -> method.getName().equals("cancelled"));
    /** The most posts, and the most tasks, in one cycle, so that neither starves the other. */
    private static final int BATCH = 4096;
    /**
     * How long posts that are not yet due gather between two readings of the inbox. That is faster than reading them
     * as they come, which takes the inbox's cache line from the callers at each post.
     */
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long GROWTH_RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long INTERRUPT_INTERVAL_MILLIS = 100;

    final Timer timer;
    final AtomicLong pending = new AtomicLong();

    private final long maxPending;
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final TimeoutInbox inbox = new TimeoutInbox();
    /** These two are made in advance, as they are needed when memory is short. */
    private final Consumer<NettyTimeout> forget = this::forgetIfCancelled;
    private final Predicate<NettyTimeout> forgetIfCancelled = this::forgetIfCancelled;
    private Set<Timeout> unprocessed = new HashSet<>();
    /** After the agenda failed to grow, new timeouts wait until this time. Otherwise 0. */
    private long retryTime;
    /** The end lets go of these two, since every timeout leads here. */
    private Executor taskExecutor;
    private @Nullable Thread thread;

    /** Takes the timer that its timeouts name, and a limit that counts only if it is positive. */
    public TimeoutWorker(
            Timer timer, ThreadFactory factory, long maxPending, Executor taskExecutor, Agenda<NettyTimeout> agenda) {
        super(agenda);
        this.timer = timer;
        this.maxPending = maxPending;
        this.taskExecutor = taskExecutor;
        try {
            thread = requireNonNull(factory.newThread(this), "threadFactory made no thread");
        } catch (RuntimeException | Error failure) {
            end();
            throw failure;
        }
    }

    /** Starts the thread if need be, or throws if the timer is stopped. Any thread. */
    public void start() {
        if (isEnding()) {
            throw stopped();
        }
        startThread();
    }

    /** Posts a new timeout, or throws if the timer is at its limit or stopped. Any thread. */
    public Timeout newTimeout(TimerTask task, long delay, TimeUnit unit) {
        start();
        long deadline = deadlineAfter(delay, unit);
        NettyTimeout timeout = new NettyTimeout(this, task, deadline);
        countPending();
        inbox.offerNew(timeout);
        // The worker's last look at the inbox may have missed it.
        if (isEnding() && timeout.cancelUntold()) {
            throw stopped();
        }
        alarm.wakeFor(deadline);
        return timeout;
    }

    public long pendingTimeouts() {
        return pending.get();
    }

    /** Ends the thread, and returns the timeouts that this cancelled. Any thread but that one. */
    public Set<Timeout> stop() {
        if (Thread.currentThread().equals(thread())) {
            throw new IllegalStateException("NettyTimer.stop() cannot be called from a TimerTask");
        }
        if (stopped.getAndSet(true)) {
            return Collections.emptySet();
        }
        end();
        boolean interrupted = false;
        while (!isTerminated() || thread() != null) {
            interruptThread();
            try {
                interrupted |= Thread.interrupted();
                awaitTermination(INTERRUPT_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Set<Timeout> taken = unprocessed;
        unprocessed = Set.of();
        return taken;
    }

    /** Asks the thread to let go of a timeout that it had admitted. Any thread. */
    void postCancelled(NettyTimeout timeout) {
        inbox.offerCancelled(timeout);
        alarm.wakeFor(Long.MAX_VALUE);
    }

    @Override
    protected long cycle(long now) {
        long napEnd = Math.min(now + NAP_NANOS, agenda.nextTime());
        alarm.set(napEnd);
        boolean wasBehind = inbox.hasMail(false);
        inbox.refill();
        int posts = readInbox(now);
        runDue(now);
        agenda.tidy(now);

        long next = agenda.nextTime();
        if (retryTime != 0) {
            next = Math.min(next, posts > 0 ? now : retryTime);
        } else if (wasBehind || inbox.hasMail(false)) {
            next = now;
        } else if (posts > 0) {
            next = Math.min(next, napEnd);
        } else {
            alarm.set(Alarm.ANY_MAIL);
            next = inbox.hasMail(true) ? now : next;
        }
        return next;
    }

    @Override
    protected Thread newThread() {
        return requireNonNull(thread);
    }

    /** Cancels all that is pending. */
    @Override
    protected void finish() {
        thread = null;
        taskExecutor = Runnable::run;
        inbox.removeIf(this::abandon);
        agenda.drainTo(this::abandon);
    }

    private static IllegalStateException stopped() {
        return new IllegalStateException("the timer is stopped");
    }

    private void countPending() {
        if (maxPending <= 0) {
            pending.incrementAndGet();
            return;
        }
        long count;
        do {
            count = pending.get();
            if (count >= maxPending) {
                throw new RejectedExecutionException(
                        "the pending timeouts have reached maxPendingTimeouts: " + maxPending);
            }
        } while (!pending.compareAndSet(count, count + 1));
    }

    /** Takes a few cancelled and a few new timeouts in turn, so that neither kind holds up the other. */
    private int readInbox(long now) {
        int count = 0;
        int found;
        do {
            found = inbox.pollCancelled(forget) + admitNew(now);
            count += found;
        } while (found > 0 && count < BATCH);
        return count;
    }

    private int admitNew(long now) {
        if (retryTime != 0) {
            if (now < retryTime) {
                return 0;
            }
            retryTime = 0;
            // What was cancelled behind the first in line may hold the very memory that is short.
            inbox.removeIf(forgetIfCancelled);
        }
        int count = 0;
        for (; count < TimeoutInbox.LANES; count++) {
            NettyTimeout timeout = inbox.peekNew();
            if (timeout == null || !(timeout.isCancelled() || tryAdd(timeout, now))) {
                break;
            }
            inbox.pollNew();
            if (!timeout.admit()) {
                forgetIfCancelled(timeout);
            }
        }
        return count;
    }

    private boolean tryAdd(NettyTimeout timeout, long now) {
        try {
            agenda.makeRoom();
            agenda.add(timeout);
            return true;
        } catch (OutOfMemoryError | IllegalStateException failure) {
            retryTime = now + GROWTH_RETRY_NANOS;
            warn("No memory for more timeouts. New ones wait, and may run late.", failure);
            return false;
        }
    }

    private boolean forgetIfCancelled(NettyTimeout timeout) {
        if (!timeout.isCancelled()) {
            return false;
        }
        agenda.remove(timeout);
        if (TASKS_HEAR_OF_CANCEL && timeout.markTold()) {
            Thread.interrupted();
            try {
                timeout.task().cancelled(timeout);
            } catch (Throwable failure) {
                warn("A TimerTask threw an exception when told of its cancellation.", failure);
            }
        }
        return true;
    }

    private void runDue(long now) {
        for (int count = 0; count < BATCH && !isEnding(); count++) {
            NettyTimeout timeout = agenda.pollDue(now);
            if (timeout == null) {
                return;
            }
            if (!timeout.expire()) {
                forgetIfCancelled(timeout);
                continue;
            }
            // Clears what the last task left. stop() keeps interrupting, so its interrupt cannot get lost.
            Thread.interrupted();
            try {
                taskExecutor.execute(timeout);
            } catch (Throwable refusal) {
                warn("The task executor refused a TimerTask, which will not run.", refusal);
            }
        }
    }

    private boolean abandon(NettyTimeout timeout) {
        agenda.remove(timeout);
        if (!timeout.cancelUntold()) {
            return forgetIfCancelled(timeout);
        }
        unprocessed.add(timeout);
        return true;
    }

    static void warn(String message, Throwable failure) {
        try {
            LOGGER.warn(message, failure);
        } catch (Throwable ignored) {
            // Logging fails too when memory is short. Ending the thread for that would drop every pending timeout.
        }
    }
}
