package io.steadyheap.timer;

import static io.steadyheap.timer.MissedTicks.CATCH_UP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.Snapshots;
import io.steadyheap.testing.Allocations;
import io.steadyheap.testing.SteadyState;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import org.junit.jupiter.api.Test;

/** What only {@link ObjectScheduler} has: references. */
class ObjectSchedulerTest {
    private static final ObjectHandler<Object> ACCEPT = (timer, deadline, payload) -> true;

    @Test
    void letsGoOfAPayloadHoweverItsTimerDies() {
        Map<String, ObjLongConsumer<ObjectScheduler<Object>>> fates = Map.of(
                "kept", (scheduler, timer) -> scheduler.poll(10, ACCEPT, 1),
                "fired", (scheduler, timer) -> scheduler.poll(20, ACCEPT, 2),
                "cancelled", ObjectScheduler::cancel,
                "filtered", (scheduler, timer) -> scheduler.cancelIf((any, deadline, payload) -> true),
                "grouped", (scheduler, timer) -> {
                    scheduler.groups().add(1, timer);
                    scheduler.groups().cancel(1);
                },
                "cleared", (scheduler, timer) -> scheduler.clear(),
                "closed", (scheduler, timer) -> scheduler.close());
        List<ObjectScheduler<Object>> schedulers = new ArrayList<>();
        Map<String, Reference<Object>> payloads = new TreeMap<>();
        fates.forEach((name, fate) -> {
            ObjectScheduler<Object> scheduler = new ObjectScheduler<>(1);
            Object payload = new Object();
            schedulers.add(scheduler);
            payloads.put(name, new WeakReference<>(payload));
            fate.accept(scheduler, scheduler.schedulePeriodic(10, 10, CATCH_UP, 2, payload));
        });
        System.gc();
        payloads.values().removeIf(payload -> payload.refersTo(null));
        assertEquals("[kept]", payloads.keySet().toString());
        schedulers.forEach(ObjectScheduler::close);
    }

    @Test
    void growsBySmallChunksAndKeepsEachPayload() {
        String[] payloads = new String[20_000];
        long[] timers = new long[payloads.length];
        try (ObjectScheduler<String> scheduler = new ObjectScheduler<>(0, payloads.length)) {
            scheduler.cancel(scheduler.schedule(0, "first"));
            int largeCalls = 0;
            for (int i = 0; i < payloads.length; i++) {
                int index = i;
                payloads[i] = "timer " + i;
                long bytes = Allocations.bytesAllocatedBy(() -> timers[index] = scheduler.schedule(0, payloads[index]));
                largeCalls += bytes > 16_384 ? 1 : 0;
            }
            assertTrue(largeCalls <= 1, largeCalls + " calls allocated much, which linking explains only once");
            for (int i = 0; i < payloads.length; i++) {
                assertSame(payloads[i], scheduler.payload(timers[i]));
            }
        }
    }

    @Test
    void aTrimDropsOnlyTheChunksBeyondTheInitialCapacity() {
        assertEquals(0, bytesToRefillAfterATrim(new ObjectScheduler<>(4_096)));
        assertTrue(bytesToRefillAfterATrim(new ObjectScheduler<>(0, 5_000)) >= 4 * 4_096);
    }

    @Test
    void aLoadedCopyGivesBackTheChunksOfABurstToo() {
        try (ObjectScheduler<String> original = new ObjectScheduler<>(0, 5_000)) {
            while (!original.isFull()) {
                original.schedule(0, "payload");
            }
            assertTrue(bytesToRefillAfterATrim(Snapshots.copy(out -> original.writeTo(out, String::length),
                    in -> ObjectScheduler.readFrom(in, code -> "payload"))) >= 4 * 4_096);
        }
    }

    private static long bytesToRefillAfterATrim(ObjectScheduler<String> scheduler) {
        try (scheduler) {
            scheduler.clear();
            scheduler.trim();
            return SteadyState.bytesAllocatedPerPass(() -> {
                while (!scheduler.isFull()) {
                    scheduler.schedule(0, "payload");
                }
                scheduler.clear();
                scheduler.trim();
            });
        }
    }
}
