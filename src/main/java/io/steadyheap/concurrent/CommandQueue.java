package io.steadyheap.concurrent;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.concurrent.Parker;
import java.util.function.Consumer;
import org.agrona.concurrent.NanoClock;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/**
 * Carries commands from any thread to the owner, and wakes it. Neither side ever waits for the other.
 *
 * <p>A producer marks its command and then reads {@link #closed}; the shutdown sets that and then claims every marked
 * command. It finds them in the pool, because in the queue a stalled producer hides the commands behind its own.
 */
final class CommandQueue {
    /** Used commands go back at least this often, so that producers find room during a long drain. */
    private static final int RELEASE_BATCH = 64;

    private final CommandPool pool;
    /** Has room for the whole pool, so an offer cannot fail. */
    private final MpscAtomicArrayQueue<Command> queue;
    private final int halfFull;
    private final Parker parker;
    private volatile boolean closed;

    CommandQueue(int capacity, NanoClock clock) {
        Capacity.check("queueCapacity", capacity, 1, CommandPool.MAX_CAPACITY);
        pool = new CommandPool(capacity);
        queue = new MpscAtomicArrayQueue<>(capacity);
        halfFull = capacity / 2;
        parker = new Parker(clock, () -> closed || !queue.isEmpty());
    }

    Parker parker() {
        return parker;
    }

    /** Returns whether the owner will get the command. Any thread. */
    boolean offer(boolean isCancel, long id, long deadline) {
        Command command = closed ? null : pool.take();
        if (command == null) {
            return false;
        }
        command.isCancel = isCancel;
        command.id = id;
        command.deadline = deadline;
        command.markSubmitted();
        if (closed) {
            return !command.claim();
        }
        queue.add(command);
        // Asking first is faster: the queue's size reads a cache line that a busy owner keeps writing.
        if (parker.isParked()) {
            parker.wakeFor(queue.size() >= halfFull ? Long.MIN_VALUE : deadline);
        }
        return true;
    }

    /**
     * Hands over the commands that were queued before this call, up to the first whose producer is stalled, and
     * returns their number. The consumer must not throw, nor keep a command. Owner only.
     */
    int drain(Consumer<Command> consumer) {
        int queued = queue.size();
        int count = 0;
        while (count < queued) {
            Command command = queue.relaxedPoll();
            if (command == null) {
                break;
            }
            command.markTaken();
            consumer.accept(command);
            pool.markUsed(command);
            if (++count % RELEASE_BATCH == 0) {
                pool.releaseUsed();
            }
        }
        pool.releaseUsed();
        return count;
    }

    /** Refuses all later commands. Any thread. */
    void close() {
        closed = true;
        parker.wake();
    }

    boolean isClosed() {
        return closed;
    }

    /** Hands over every accepted command that is left. Call it once, after {@link #close} and the last drain. */
    void drainClosed(Consumer<Command> consumer) {
        pool.claimSubmitted().forEach(consumer);
    }
}
