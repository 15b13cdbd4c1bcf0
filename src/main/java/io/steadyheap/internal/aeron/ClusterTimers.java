package io.steadyheap.internal.aeron;

import io.aeron.cluster.TimerService;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.util.Objects;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** A scheduler's timers, seen by the rules of Aeron Cluster. {@code AeronTimerServiceSupplier} states the contract. */
public final class ClusterTimers implements TimerService {
    private static final Relay<ClusterTimers> EXPIRE = (service, timer, deadline, id) -> service.expire(id);
    private static final Relay<TimerSnapshotTaker> SNAPSHOT = (taker, timer, deadline, id) -> {
        taker.snapshotTimer(id, deadline);
        return true;
    };

    private final TimerHandler handler;
    private final Timers<Void> timers;
    private final int largestCapacity;
    /** What the handler threw, on its way around the scheduler, which would count that timer as fired. */
    private @Nullable Throwable failure;

    /** Takes over timers that go by id, and doubles their capacity as needed up to {@code largestCapacity}. */
    public ClusterTimers(TimerHandler handler, Timers<Void> timers, int largestCapacity) {
        this.handler = handler;
        this.timers = timers;
        this.largestCapacity = largestCapacity;
    }

    @Override
    public int poll(long now) {
        int expired = timers.poll(now, this, EXPIRE, POLL_LIMIT);
        Throwable thrown = failure;
        if (thrown != null) {
            failure = null;
            LangUtil.rethrowUnchecked(thrown);
        }
        return expired;
    }

    @Override
    public void scheduleTimerForCorrelationId(long correlationId, long deadline) {
        try {
            while (timers.isFull() && !timers.contains(correlationId)) {
                if (timers.capacity() == largestCapacity) {
                    throw stopNode(correlationId, "holds at most " + largestCapacity + " timers", null);
                }
                timers.ensureCapacity(Math.min(2 * timers.capacity(), largestCapacity));
            }
            timers.scheduleId(correlationId, deadline);
        } catch (OutOfMemoryError refusal) {
            throw stopNode(correlationId, "ran out of memory as it grew beyond " + timers.size() + " timers", refusal);
        }
    }

    @Override
    public boolean cancelTimerByCorrelationId(long correlationId) {
        return timers.cancel(correlationId);
    }

    @Override
    public void snapshot(TimerSnapshotTaker snapshotTaker) {
        Visits.forEach(timers, Objects.requireNonNull(snapshotTaker, "snapshotTaker"), SNAPSHOT);
    }

    @Override
    public void currentTime(long now) {
        // Only a wheel has a position to wind forward.
    }

    private boolean expire(long correlationId) {
        try {
            return handler.onTimerEvent(correlationId);
        } catch (Throwable thrown) {
            // The event may not have reached the log, so the timer has to stay.
            failure = thrown;
            return false;
        }
    }

    /** After any other exception the consensus module could carry on without the timer. */
    private static AgentTerminationException stopNode(long correlationId, String reason, @Nullable Throwable cause) {
        String message = "no room for timer " + correlationId + ": the timer service " + reason;
        return new AgentTerminationException(message, cause);
    }
}
