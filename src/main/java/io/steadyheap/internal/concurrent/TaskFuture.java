package io.steadyheap.internal.concurrent;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A future that changes only under its executor's lock. That is faster than a {@code FutureTask}: a cancel needs the
 * lock anyway, so this saves two fences and an adapter object.
 */
abstract class TaskFuture<V extends @Nullable Object> implements RunnableFuture<V> {
    private static final int OPEN = 0;
    private static final int SUCCEEDED = 1;
    private static final int FAILED = 2;
    private static final int CANCELLED = 3;
    @SuppressWarnings("rawtypes") // A class literal has no type argument.
    private static final AtomicIntegerFieldUpdater<TaskFuture> STATE =
            AtomicIntegerFieldUpdater.newUpdater(TaskFuture.class, "state");

    final TaskLoop loop;

    /** Leaves {@link #OPEN} once, which publishes the content. */
    private volatile int state;
    /** The user's task while the future is open. Then the result, the failure or nothing. */
    private @Nullable Object content;
    private @Nullable Thread runner;
    /** Made by the first thread that has to wait. */
    private @Nullable CountDownLatch ended;

    TaskFuture(TaskLoop loop, Object task) {
        this.loop = loop;
        content = task;
    }

    /** Calls the user's task. */
    abstract @Nullable Object call(Object task) throws Exception;

    /** Returns whether the executor still lets it start. Under the lock. */
    abstract boolean mayStart();

    /** Follows the end of the future, whatever the cause. Under the lock. */
    abstract void onEnd();

    /** Follows a run that returned, unless the future was cancelled meanwhile. Under the lock. */
    void onReturn(@Nullable Object result) {
        end(SUCCEEDED, result);
    }

    @Override
    public final void run() {
        Object task;
        loop.lock.lock();
        try {
            task = start();
        } finally {
            loop.lock.unlock();
        }
        complete(task);
    }

    /** Claims a run for this thread, and returns what to pass to {@link #complete}. Under the lock. */
    final @Nullable Object start() {
        if (state != OPEN || runner != null) {
            return null;
        }
        if (!mayStart()) {
            abandon();
            return null;
        }
        runner = Thread.currentThread();
        return content;
    }

    /** Does the run that {@link #start} claimed, if any. Outside the lock. */
    final void complete(@Nullable Object task) {
        if (task == null) {
            return;
        }
        Object result = null;
        Throwable failure = null;
        try {
            result = call(task);
        } catch (Throwable thrown) {
            failure = thrown;
        }
        loop.lock.lock();
        try {
            runner = null;
            if (failure != null) {
                fail(failure);
            } else if (state == OPEN) {
                onReturn(result);
            }
        } finally {
            loop.lock.unlock();
        }
    }

    /** Does nothing if the future has ended. Under the lock. */
    final void fail(Throwable failure) {
        end(FAILED, failure);
    }

    /** Cancels the future, unless it has ended. Under the lock. */
    final void abandon() {
        end(CANCELLED, null);
    }

    /** The interrupt is sent under the lock, so it arrives before the runner can go on to anything else. */
    @Override
    public final boolean cancel(boolean mayInterruptIfRunning) {
        if (state != OPEN) {
            return false;
        }
        loop.lock.lock();
        try {
            boolean cancelled = end(CANCELLED, null);
            if (cancelled && mayInterruptIfRunning && runner != null) {
                runner.interrupt();
            }
            return cancelled;
        } finally {
            loop.lock.unlock();
        }
    }

    @Override
    public final boolean isCancelled() {
        return state == CANCELLED;
    }

    @Override
    public final boolean isDone() {
        return state != OPEN;
    }

    @Override
    public final V get() throws InterruptedException, ExecutionException {
        CountDownLatch latch = latchIfOpen();
        if (latch != null) {
            latch.await();
        }
        return outcome();
    }

    @Override
    public final V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        long nanos = unit.toNanos(timeout);
        CountDownLatch latch = latchIfOpen();
        if (latch != null && !latch.await(nanos, TimeUnit.NANOSECONDS)) {
            throw new TimeoutException();
        }
        return outcome();
    }

    @Override
    public String toString() {
        return "TimerExecutor task (" + switch (state) {
            case SUCCEEDED -> "succeeded";
            case FAILED -> "failed: " + content;
            case CANCELLED -> "cancelled";
            default -> "not done: " + content;
        } + ")";
    }

    private boolean end(int how, @Nullable Object outcome) {
        if (state != OPEN) {
            return false;
        }
        content = outcome;
        STATE.lazySet(this, how);
        if (ended != null) {
            ended.countDown();
        }
        onEnd();
        return true;
    }

    private @Nullable CountDownLatch latchIfOpen() {
        if (state != OPEN) {
            return null;
        }
        loop.lock.lock();
        try {
            if (state == OPEN && ended == null) {
                ended = new CountDownLatch(1);
            }
            return ended;
        } finally {
            loop.lock.unlock();
        }
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // After a success, the content is what the call returned.
    private V outcome() throws ExecutionException {
        return switch (state) {
            case SUCCEEDED -> (V) content;
            case FAILED -> throw new ExecutionException((Throwable) content);
            default -> throw new CancellationException();
        };
    }
}
