package io.steadyheap.examples;

import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.concurrent.SchedulerAgent;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.NanoClock;

/** Gateway threads place and fill orders, and an agent thread expires those that stay open too long. */
final class AgentExample implements AutoCloseable {
    /** The deadlines of the orders that were pending at shutdown, for the next run to schedule again. */
    final Map<Long, Long> carriedOver = new ConcurrentHashMap<>();

    /** Stands for the order book. Whoever removes an order has won the race between its fill and its expiry. */
    private final Set<Long> open = ConcurrentHashMap.newKeySet();
    private final NanoClock clock;
    private final LongConsumer expired;
    private final SchedulerAgent timers;
    private final AgentRunner runner;

    AgentExample(NanoClock clock, LongConsumer expired, ErrorHandler errors) {
        this.clock = clock;
        this.expired = expired;
        timers = new SchedulerAgent(
                65_536,                                     // pending timers
                4096,                                       // commands waiting for the owner
                clock,
                (orderId, deadline) -> {
                    expire(orderId);
                    return true;                            // false would hold up every later timer
                },
                (orderId, deadline, reason) -> {
                    if (reason == Reason.FULL) {
                        expire(orderId);                    // no order stays open without a timer
                    } else {
                        carriedOver.put(orderId, deadline); // SHUTDOWN: the order is still good
                    }
                },
                errors);
        runner = new AgentRunner(timers.parkingIdleStrategy(), errors, null, timers);
        AgentRunner.startOnThread(runner);
    }

    /** Returns false if the order is refused, because the agent is behind or closed. */
    boolean place(long orderId, Duration timeToLive) {
        open.add(orderId);
        boolean accepted = timers.schedule(orderId, clock.nanoTime() + timeToLive.toNanos());
        if (!accepted) {
            open.remove(orderId);
        }
        return accepted;
    }

    /** Returns false if the order is no longer open. */
    boolean fill(long orderId) {
        timers.cancel(orderId); // If this is refused or too late, the timer fires and finds no order.
        return open.remove(orderId);
    }

    @Override
    public void close() {
        runner.close();
    }

    private void expire(long orderId) {
        if (open.remove(orderId)) {
            expired.accept(orderId);
        }
    }
}
