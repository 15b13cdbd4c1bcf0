package io.steadyheap.adapter;

import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.aeron.ClusterTimers;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Timers;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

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
 * throws {@link org.agrona.concurrent.AgentTerminationException}, which stops the node rather than lose a timer.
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
     * @param reservedCapacity the timers for which address space is reserved, from 1 to 2<sup>27</sup>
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
}
