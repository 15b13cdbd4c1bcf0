package io.steadyheap.bench.contender.timer;

import io.aeron.cluster.PriorityHeapTimerServiceSupplier;
import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.aeron.cluster.WheelTimerServiceSupplier;
import io.steadyheap.adapter.AeronTimerServiceSupplier;
import io.steadyheap.bench.contender.Contender;
import java.util.concurrent.TimeUnit;

/** A timer service of Aeron Cluster, ours or one of Aeron's own, through Aeron's interface. */
final class AeronTimers extends Timers {
    private final TimerService service;

    AeronTimers(Contender contender, WheelShape shape, Listener listener) {
        super(listener);
        TimerServiceSupplier supplier = switch (contender) {
            case AERON_HEAP -> new PriorityHeapTimerServiceSupplier();
            case AERON_WHEEL -> new WheelTimerServiceSupplier(TimeUnit.NANOSECONDS, 0, shape.tick(), shape.spokes());
            default -> new AeronTimerServiceSupplier();
        };
        service = supplier.newInstance(TimeUnit.NANOSECONDS, id -> {
            listener.fired((int) id);
            return true;
        });
    }

    @Override
    public void schedule(int id, long deadline) {
        service.scheduleTimerForCorrelationId(id, deadline);
    }

    @Override
    public void cancel(int id) {
        service.cancelTimerByCorrelationId(id);
    }

    /** The service has a limit of its own, {@link TimerService#POLL_LIMIT}, which takes the place of the caller's. */
    @Override
    public int poll(long now, int limit) {
        return service.poll(now);
    }
}
