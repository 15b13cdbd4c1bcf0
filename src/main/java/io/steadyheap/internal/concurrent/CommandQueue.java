package io.steadyheap.internal.concurrent;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.timer.MissedTicks;
import java.util.function.Consumer;
import org.agrona.concurrent.NanoClock;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/**
 * Carries commands from any thread to the owner, and wakes it. Neither side ever waits for the other.
 *
 * <p>A producer marks its command and then reads {@link #closed}; the shutdown sets that and then claims every marked
 * command. It finds them in the pool, because in the queue a stalled producer hides the commands behind its own.
 */
public final class CommandQueue {
    /** Used commands go back at least this often, so that producers find room during a long drain. */
    private static final int RELEASE_BATCH = 64;

    private final CommandPool pool;
    /** Has room for the whole pool, so an offer cannot fail. */
    private final MpscAtomicArrayQueue<Command> queue;
    private final int halfFull;
    private final Alarm alarm = new Alarm();
    private final Parker parker;
    private volatile boolean closed;

    public CommandQueue(int capacity, NanoClock clock) {
        Capacity.check("queueCapacity", capacity, 1, CommandPool.MAX_CAPACITY);
        pool = new CommandPool(capacity);
        queue = new MpscAtomicArrayQueue<>(capacity);
        halfFull = capacity / 2;
        parker = new Parker(clock, alarm, () -> closed || !queue.isEmpty());
    }

    public Parker parker() {
        return parker;
    }

    /** Returns whether the owner will get the command, whose deadline also says how soon it has to. Any thread. */
    public boolean offer(Command.Kind kind, long id, long deadline, long group) {
        return offer(kind, id, deadline, group, MissedTicks.CATCH_UP, Command.ENDLESS);
    }

    /** Like the other {@code offer}, with all that a periodic timer needs. */
    public boolean offer(Command.Kind kind, long id, long deadline, long operand, MissedTicks missed, int count) {
        Command command = closed ? null : pool.take();
        if (command == null) {
            return false;
        }
        command.kind = kind;
        command.id = id;
        command.deadline = deadline;
        command.operand = operand;
        command.missed = missed;
        command.count = count;
        command.markSubmitted();
        if (closed) {
            return !command.claim();
        }
        queue.add(command);
        // Asking first is faster: the queue's size reads a cache line that a busy owner keeps writing.
        if (alarm.isSet()) {
            alarm.wakeFor(queue.size() >= halfFull ? Long.MIN_VALUE : deadline);
        }
        return true;
    }

    /**
     * Hands over the commands that were queued before this call, up to the first whose producer is stalled, and
     * returns their number. The consumer must not throw, nor keep a command. Owner only.
     */
    public int drain(Consumer<Command> consumer) {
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
    public void close() {
        closed = true;
        alarm.wake();
    }

    public boolean isClosed() {
        return closed;
    }

    /** Hands over every accepted command that is left. Call it once, after {@link #close} and the last drain. */
    public void drainClosed(Consumer<Command> consumer) {
        pool.claimSubmitted().forEach(consumer);
    }
}
