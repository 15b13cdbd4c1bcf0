package io.steadyheap.bench.compare.timer;

import io.aeron.cluster.PriorityHeapTimerServiceSupplier;
import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.aeron.cluster.WheelTimerServiceSupplier;
import io.steadyheap.adapter.AeronTimerServiceSupplier;
import io.steadyheap.bench.compare.trial.Trial;
import java.util.concurrent.TimeUnit;

/** A timer service of Aeron Cluster, ours or one of Aeron's own, through Aeron's interface. */
final class AeronTimers extends Timers {
    private final TimerService service;

    AeronTimers(Trial trial, Needs needs) {
        TimerServiceSupplier supplier = switch (trial.contender()) {
            case AERON_HEAP -> new PriorityHeapTimerServiceSupplier();
            case AERON_WHEEL -> new WheelTimerServiceSupplier(
                    TimeUnit.NANOSECONDS, 0, trial.tick(), WheelTimers.spokes(needs, trial.tick()));
            default -> new AeronTimerServiceSupplier();
        };
        service = supplier.newInstance(TimeUnit.NANOSECONDS, id -> {
            fired(id);
            return true;
        });
    }

    @Override
    void schedule(int id, long deadline) {
        service.scheduleTimerForCorrelationId(id, deadline);
    }

    @Override
    void schedulePeriodic(int id, long firstDeadline, long period) {
        throw new UnsupportedOperationException("Aeron's timer services have no periodic timers");
    }

    @Override
    void cancel(int id) {
        service.cancelTimerByCorrelationId(id);
    }

    /** The service has a limit of its own, {@link TimerService#POLL_LIMIT}, which takes the place of the caller's. */
    @Override
    int poll(long now, int limit) {
        return service.poll(now);
    }
}
