package io.steadyheap.adapter;

import io.aeron.cluster.TimerService;
import io.steadyheap.timer.KeyedConsumer;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import java.util.Objects;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** The service that {@link AeronTimerServiceSupplier} supplies, and whose contract it states. */
final class ClusterTimers implements TimerService {
    private static final TimerSnapshotTaker NO_TAKER = (id, deadline) -> {};

    private final TimerHandler handler;
    private final int largestCapacity;
    private final KeyedHandler onTimer = this::onTimer;
    private final KeyedConsumer toSnapshot = this::toSnapshot;
    private KeyedScheduler timers;
    private int capacity;
    private TimerSnapshotTaker taker = NO_TAKER;
    private boolean inHandler;
    /** What the handler threw, on its way around the scheduler, which would count that timer as fired. */
    private @Nullable Throwable failure;

    ClusterTimers(TimerHandler handler, int initialCapacity, int capacity, int largestCapacity) {
        this.handler = handler;
        this.capacity = capacity;
        this.largestCapacity = largestCapacity;
        timers = new KeyedScheduler(initialCapacity, capacity);
    }

    @Override
    public int poll(long now) {
        int expired = timers.poll(now, onTimer, POLL_LIMIT);
        Throwable thrown = failure;
        if (thrown != null) {
            failure = null;
            LangUtil.rethrowUnchecked(thrown);
        }
        return expired;
    }

    @Override
    public void scheduleTimerForCorrelationId(long correlationId, long deadline) {
        // A scheduler cannot be replaced while it polls. Aeron's handler only appends to the log, and never gets here.
        while (timers.isFull() && !inHandler && !timers.contains(correlationId)) {
            grow(correlationId);
        }
        timers.schedule(correlationId, deadline);
    }

    @Override
    public boolean cancelTimerByCorrelationId(long correlationId) {
        return timers.cancel(correlationId);
    }

    @Override
    public void snapshot(TimerSnapshotTaker snapshotTaker) {
        TimerSnapshotTaker outer = taker;
        taker = Objects.requireNonNull(snapshotTaker, "snapshotTaker");
        try {
            timers.forEach(toSnapshot);
        } finally {
            taker = outer;
        }
    }

    @Override
    public void currentTime(long now) {
        // Only a wheel has a position to wind forward.
    }

    private boolean onTimer(long correlationId, long deadline) {
        inHandler = true;
        try {
            return handler.onTimerEvent(correlationId);
        } catch (Throwable thrown) {
            // The event may not have reached the log, so the timer has to stay.
            failure = thrown;
            return false;
        } finally {
            inHandler = false;
        }
    }

    private void toSnapshot(long correlationId, long deadline) {
        taker.snapshotTimer(correlationId, deadline);
    }

    private void grow(long correlationId) {
        if (capacity == largestCapacity) {
            // The consensus module would log any other exception and carry on without the timer.
            throw new AgentTerminationException(
                "no room for timer " + correlationId + ": the timer service holds at most " + capacity + " timers");
        }
        int doubled = Math.min(2 * capacity, largestCapacity);
        KeyedScheduler larger = new KeyedScheduler(0, doubled);
        timers.forEach(larger::schedule);
        timers.close();
        timers = larger;
        capacity = doubled;
    }
}
