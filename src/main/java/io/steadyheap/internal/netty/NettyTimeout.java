package io.steadyheap.internal.netty;

import io.netty.util.Timeout;
import io.netty.util.Timer;
import io.netty.util.TimerTask;
import io.steadyheap.internal.concurrent.Timed;
import io.steadyheap.internal.concurrent.TimerLoop;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/** The one object of a {@code newTimeout} call: the caller's handle, and its own node in the worker's inbox. */
final class NettyTimeout implements Timeout, Timed, Runnable {
    private static final int POSTED = 0;
    private static final int ADMITTED = 1;
    private static final int EXPIRED = 2;
    private static final int CANCELLED = 3;
    private static final int CANCELLED_AND_TOLD = 4;
    private static final AtomicIntegerFieldUpdater<NettyTimeout> STATE =
            AtomicIntegerFieldUpdater.newUpdater(NettyTimeout.class, "state");

    /** The inbox's link. A timeout is posted when new, and once more if it is cancelled after its admission. */
    @Nullable NettyTimeout next;

    private final TimeoutWorker worker;
    private final TimerTask task;
    private final long deadline;
    private long handle;
    private volatile int state;

    NettyTimeout(TimeoutWorker worker, TimerTask task, long deadline) {
        this.worker = worker;
        this.task = task;
        this.deadline = deadline;
    }

    @Override
    public Timer timer() {
        return worker.timer;
    }

    @Override
    public TimerTask task() {
        return task;
    }

    @Override
    public boolean isExpired() {
        return state == EXPIRED;
    }

    @Override
    public boolean isCancelled() {
        return state >= CANCELLED;
    }

    @Override
    public boolean cancel() {
        if (end(POSTED, CANCELLED)) {
            return true;
        }
        if (end(ADMITTED, CANCELLED)) {
            worker.postCancelled(this);
            return true;
        }
        return false;
    }

    /** Runs the task of a timeout that has expired. */
    @Override
    public void run() {
        try {
            task.run(this);
        } catch (Throwable failure) {
            TimeoutWorker.warn("A TimerTask threw an exception.", failure);
        }
    }

    @Override
    public long deadline() {
        return deadline;
    }

    @Override
    public long handle() {
        return handle;
    }

    @Override
    public void handle(long handle) {
        this.handle = handle;
    }

    /** Cancels it for a stop, of which its task does not hear. Returns false if it has ended. */
    boolean cancelUntold() {
        return end(POSTED, CANCELLED_AND_TOLD) || end(ADMITTED, CANCELLED_AND_TOLD);
    }

    /** Returns false if it was cancelled. The worker must have taken it out of the inbox. */
    boolean admit() {
        return STATE.compareAndSet(this, POSTED, ADMITTED);
    }

    /** Returns false if it was cancelled. */
    boolean expire() {
        return end(ADMITTED, EXPIRED);
    }

    /** Returns true once after a cancel, which the worker can meet twice: in the agenda, and later in the inbox. */
    boolean markTold() {
        if (state != CANCELLED) {
            return false;
        }
        STATE.lazySet(this, CANCELLED_AND_TOLD);
        return true;
    }

    private boolean end(int from, int to) {
        boolean won = state == from && STATE.compareAndSet(this, from, to);
        if (won) {
            worker.pending.decrementAndGet();
        }
        return won;
    }

    @Override
    public String toString() {
        String status = switch (state) {
            case CANCELLED, CANCELLED_AND_TOLD -> "cancelled";
            case EXPIRED -> "expired";
            default -> "due in " + (deadline - TimerLoop.now()) + " ns";
        };
        return "NettyTimeout(" + status + ", task: " + task + ")";
    }
}
