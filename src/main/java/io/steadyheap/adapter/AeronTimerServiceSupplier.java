package io.steadyheap.adapter;

import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Relay;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.internal.timer.Visits;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an Aeron Cluster node's timers as a {@link io.steadyheap.timer.KeyedScheduler} does. Pass it to
 * {@code ConsensusModule.Context.timerServiceSupplier}.
 *
 * <p>Timers expire by deadline and then in the order in which they were last scheduled. A snapshot lists them in that
 * order, so ties survive a restart. Snapshots are interchangeable with those of Aeron's own services.
 *
 * <p>Scheduling a new id is O(1). Moving, cancelling or expiring a timer is O(log n), and a snapshot is O(n log n).
 * None of them allocates within the initial capacity.
 *
 * <p>A timer service cannot refuse a timer. One that outgrows its reservation moves its timers to a reservation twice
 * the size, in one pause of O(n). At 2<sup>27</sup> timers, or if the system refuses the memory for a move, it
 * throws {@link AgentTerminationException}, which stops the node rather than lose a timer.
 * Aeron never closes a timer service, so its memory is freed once the consensus module has been garbage collected.
 */
public final class AeronTimerServiceSupplier implements TimerServiceSupplier {
    private static final int DEFAULT_INITIAL_CAPACITY = 256;
    private static final int DEFAULT_RESERVED_CAPACITY = 1 << 24;

    private final Capacity capacity;

    /** Supplies services that start small, and {@linkplain io.steadyheap pause to grow} into room for 2^24 timers. */
    public AeronTimerServiceSupplier() {
        this(DEFAULT_INITIAL_CAPACITY, DEFAULT_RESERVED_CAPACITY);
    }

    /**
     * Supplies services with a chosen reservation.
     *
     * @param initialCapacity  the timers whose memory is touched at once, so that they never page-fault
     * @param reservedCapacity the timers that fit before the reservation doubles, from 1 to 2<sup>27</sup>
     * @throws IllegalArgumentException if a capacity is out of range, or the initial one is the larger
     */
    public AeronTimerServiceSupplier(int initialCapacity, int reservedCapacity) {
        Capacity.check("reservedCapacity", reservedCapacity, 1, Capacity.MAX);
        capacity = Capacity.of(initialCapacity, reservedCapacity);
    }

    /**
     * Creates an empty service for one thread, in O(initial capacity).
     *
     * @param timeUnit     the cluster's unit, which makes no difference to a service without ticks
     * @param timerHandler receives each expired timer. If it returns {@code false} or throws, the timer stays pending
     *                     and the poll ends, as in Aeron's heap service
     * @return the service
     */
    @Override
    public TimerService newInstance(TimeUnit timeUnit, TimerService.TimerHandler timerHandler) {
        Objects.requireNonNull(timerHandler, "timerHandler");
        return new ClusterTimers(timerHandler, new Timers<>(Kind.IDS, capacity), Capacity.MAX);
    }

    /** A scheduler's timers, seen by the rules of Aeron Cluster. */
    static final class ClusterTimers implements TimerService {
        private static final Relay<ClusterTimers> EXPIRE = (service, timer, deadline, id) -> service.expire(id);
        private static final Relay<TimerSnapshotTaker> SNAPSHOT = (taker, timer, deadline, id) -> {
            taker.snapshotTimer(id, deadline);
            return true;
        };

        private final TimerHandler handler;
        private final Timers<Void> timers;
        private final int largestCapacity;
        /** What the handler threw. It is rethrown after the poll, or the scheduler would end the timer. */
        private @Nullable Throwable failure;

        /** Takes over timers that go by id, and doubles their capacity as needed up to {@code largestCapacity}. */
        ClusterTimers(TimerHandler handler, Timers<Void> timers, int largestCapacity) {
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
                String reason = "ran out of memory as it grew beyond " + timers.size() + " timers";
                throw stopNode(correlationId, reason, refusal);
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

        /** Only this exception stops the node. After any other it could carry on without the timer. */
        private static AgentTerminationException stopNode(long id, String reason, @Nullable Throwable cause) {
            String message = "no room for timer " + id + ": the timer service " + reason;
            return new AgentTerminationException(message, cause);
        }
    }
}
