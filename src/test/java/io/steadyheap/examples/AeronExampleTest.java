package io.steadyheap.examples;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.TimerService;
import io.steadyheap.adapter.AeronTimerServiceSupplier;
import org.junit.jupiter.api.Test;

/** The sample of docs/aeron.md. It starts no node. */
class AeronExampleTest {
    @Test
    void theContextSuppliesAWorkingService() {
        ConsensusModule.Context context = new ConsensusModule.Context()
                .timerServiceSupplier(new AeronTimerServiceSupplier());

        TimerService service = context.timerServiceSupplier().newInstance(MILLISECONDS, id -> true);
        service.scheduleTimerForCorrelationId(7, 100);
        assertEquals(1, service.poll(100));
    }
}
