package io.steadyheap.adapter;

import static io.aeron.cluster.TimerService.POLL_LIMIT;
import static io.steadyheap.testing.SteadyState.bytesAllocatedPerPass;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aeron.cluster.PriorityHeapTimerServiceSupplier;
import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.steadyheap.adapter.AeronTimerServiceSupplier.ClusterTimers;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Timers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AeronTimerServiceTest {
    private final List<Long> fired = new ArrayList<>();
    private TimerService service = new AeronTimerServiceSupplier(0, 64).newInstance(MILLISECONDS, fired::add);

    @Test
    void tiesKeepTheirOrderAcrossASnapshot() {
        for (long id : new long[] {5, Long.MAX_VALUE, -1, 9, Long.MIN_VALUE, 0, 5}) {
            service.scheduleTimerForCorrelationId(id, 100);
        }
        service.scheduleTimerForCorrelationId(7, 99);
        assertTrue(service.cancelTimerByCorrelationId(9));
        TimerService restarted = new AeronTimerServiceSupplier().newInstance(MILLISECONDS, fired::add);
        service.snapshot(restarted::scheduleTimerForCorrelationId);
        restarted.currentTime(1000);

        for (TimerService each : List.of(service, restarted)) {
            fired.clear();
            assertEquals(6, each.poll(100));
            assertEquals(List.of(7L, Long.MAX_VALUE, -1L, Long.MIN_VALUE, 0L, 5L), fired);
        }
    }

    @Test
    void aHandlerThatThrowsKeepsItsTimerAsInAeronsHeap() {
        for (TimerServiceSupplier supplier
            : List.of(new PriorityHeapTimerServiceSupplier(), new AeronTimerServiceSupplier())) {
            RuntimeException failure = new IllegalStateException("log publication is closed");
            service = supplier.newInstance(MILLISECONDS, id -> {
                if (id == 2) {
                    throw failure;
                }
                return true;
            });
            service.scheduleTimerForCorrelationId(1, 10);
            service.scheduleTimerForCorrelationId(2, 20);

            assertSame(failure, assertThrows(IllegalStateException.class, () -> service.poll(20)));
            assertFalse(service.cancelTimerByCorrelationId(1));
            assertTrue(service.cancelTimerByCorrelationId(2));
            assertEquals(0, service.poll(20));
        }
    }

    @Test
    void aHandlerMayCancelAndScheduleAndThePollLimitHolds() {
        service = new AeronTimerServiceSupplier(0, 2).newInstance(MILLISECONDS, id -> {
            service.cancelTimerByCorrelationId(2);
            service.scheduleTimerForCorrelationId(id, 10);
            return fired.add(id);
        });
        service.scheduleTimerForCorrelationId(1, 10);
        service.scheduleTimerForCorrelationId(2, 10);
        assertEquals(POLL_LIMIT, service.poll(10));
        assertFalse(fired.contains(2L));
        assertTrue(service.cancelTimerByCorrelationId(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void growthKeepsTimersInOrder(boolean byDefault) {
        service = (byDefault ? new AeronTimerServiceSupplier() : new AeronTimerServiceSupplier(1, 1))
            .newInstance(MILLISECONDS, fired::add);
        LongStream.range(0, 1000).forEach(id -> service.scheduleTimerForCorrelationId(id, 10));
        for (int polls = 0; polls < 1000 / POLL_LIMIT; polls++) {
            assertEquals(POLL_LIMIT, service.poll(10));
        }
        assertEquals(LongStream.range(0, 1000).boxed().toList(), fired);
    }

    @Test
    void aServiceThatAHandlerFilledPastItsReservationStillGrows() {
        service = new AeronTimerServiceSupplier(0, 1).newInstance(MILLISECONDS, id -> {
            service.scheduleTimerForCorrelationId(2, 20);
            return false;
        });
        service.scheduleTimerForCorrelationId(1, 10);
        service.poll(10);

        service.scheduleTimerForCorrelationId(3, 30);
        service.snapshot((id, deadline) -> fired.add(id));
        assertEquals(List.of(1L, 2L, 3L), fired);
    }

    @Test
    void aServiceGrowsInsideItsHandler() {
        service = new AeronTimerServiceSupplier(0, 1).newInstance(MILLISECONDS, id -> {
            LongStream.range(1, 100).forEach(later -> service.scheduleTimerForCorrelationId(later, 20));
            return true;
        });
        service.scheduleTimerForCorrelationId(0, 10);
        assertEquals(1, service.poll(10));
        service.snapshot((id, deadline) -> fired.add(id));
        assertEquals(LongStream.range(1, 100).boxed().toList(), fired);
    }

    @Test
    void aTimerPastTheLargestCapacityStopsTheNode() {
        service = new ClusterTimers(fired::add, new Timers<>(Kind.IDS, Capacity.of(2)), 3);
        LongStream.of(1, 2, 3, 1).forEach(id -> service.scheduleTimerForCorrelationId(id, 10));
        assertEquals("no room for timer 4: the timer service holds at most 3 timers",
            assertThrows(AgentTerminationException.class, () -> service.scheduleTimerForCorrelationId(4, 10))
                .getMessage());
        service.poll(10);
        assertEquals(List.of(2L, 3L, 1L), fired);
    }

    @Test
    void badArgumentsAreRefusedByName() {
        assertEquals("reservedCapacity must be from 1 to 134217728: 0",
            assertThrows(IllegalArgumentException.class, () -> new AeronTimerServiceSupplier(0, 0)).getMessage());
        assertEquals("timerHandler", assertThrows(NullPointerException.class,
            () -> new AeronTimerServiceSupplier().newInstance(MILLISECONDS, null)).getMessage());
        assertEquals("snapshotTaker",
            assertThrows(NullPointerException.class, () -> service.snapshot(null)).getMessage());
    }

    @Test
    void allocatesNothing() {
        long[] counts = new long[2];
        service = new AeronTimerServiceSupplier().newInstance(MILLISECONDS, id -> ++counts[0] % 10 != 0);
        TimerService.TimerSnapshotTaker taker = (id, deadline) -> counts[1]++;
        Runnable work = () -> {
            for (long now = 0; now < 20_000; now++) {
                service.scheduleTimerForCorrelationId(now % 3000, now + now * 31 % 4000);
                service.cancelTimerByCorrelationId(now * 7 % 9000);
                service.poll(now);
            }
            service.snapshot(taker);
        };
        assertEquals(0, bytesAllocatedPerPass(work));
        assertTrue(counts[0] > 1000 && counts[1] > 1000);
    }
}
