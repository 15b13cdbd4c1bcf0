package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aeron.cluster.PriorityHeapTimerServiceSupplier;
import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.aeron.cluster.WheelTimerServiceSupplier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our timer service beside Aeron's own. */
class AeronDifferentialTest {
    private static final int IDS = 512;

    private final SplittableRandom random = new SplittableRandom(6);

    /** Without ties, every poll has to agree. With them, a poll may stop inside a tie, so both are drained. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSameCallsGiveTheSameResultsAsAeronsHeap(boolean ties) {
        Node theirs = new Node(new PriorityHeapTimerServiceSupplier());
        Node ours = new Node(new AeronTimerServiceSupplier(0, 16));
        long now = -1000 * IDS;
        int total = 0;
        for (int step = 0; step < 30_000; step++) {
            long id = random.nextInt(IDS) - IDS / 2;
            int action = random.nextInt(100);
            if (action < 70) {
                long deadline = now + random.nextInt(-2, 30) * IDS + (ties ? 0 : id);
                theirs.schedule(id, deadline);
                ours.schedule(id, deadline);
            } else if (action < 95) {
                assertEquals(
                    theirs.service.cancelTimerByCorrelationId(id), ours.service.cancelTimerByCorrelationId(id));
            } else {
                now += random.nextInt(-1, 4) * IDS;
                int count;
                do {
                    int accepted = random.nextInt(1, 40);
                    count = theirs.poll(now, accepted);
                    assertEquals(count, ours.poll(now, accepted));
                    assertEquals(theirs.firedDeadlines, ours.firedDeadlines);
                    assertTrue(ties || theirs.fired.equals(ours.fired));
                    total += count;
                } while (ties && count > 0);
                assertEquals(theirs.snapshot(), ours.snapshot());
            }
        }
        assertTrue(total > 3000, "fired " + total);
    }

    @Test
    void snapshotsLoadInBothDirections() {
        for (TimerServiceSupplier aeron
            : List.of(new PriorityHeapTimerServiceSupplier(), new WheelTimerServiceSupplier(MILLISECONDS, 0, 8, 64))) {
            checkSwitch(aeron, new AeronTimerServiceSupplier());
            checkSwitch(new AeronTimerServiceSupplier(), aeron);
        }
    }

    private void checkSwitch(TimerServiceSupplier from, TimerServiceSupplier to) {
        Node before = new Node(from);
        for (int i = 0; i < 1000; i++) {
            before.schedule(random.nextLong(), random.nextInt(2000));
        }
        Node after = new Node(to);
        before.service.snapshot(after::schedule);
        after.service.currentTime(0);
        assertEquals(before.deadlines, after.snapshot());

        List<Long> fired = new ArrayList<>();
        for (long now = 0; now < 2100; now++) {
            after.poll(now, Integer.MAX_VALUE);
            fired.addAll(after.fired);
        }
        assertEquals(1000, fired.size());
        assertEquals(before.deadlines.keySet(), Set.copyOf(fired));
    }

    private static final class Node {
        private final TimerService service;
        private final Map<Long, Long> deadlines = new HashMap<>();
        private final List<Long> fired = new ArrayList<>();
        private final List<Long> firedDeadlines = new ArrayList<>();
        private int accepted;

        Node(TimerServiceSupplier supplier) {
            service = supplier.newInstance(
                MILLISECONDS, id -> fired.size() < accepted && fired.add(id) && firedDeadlines.add(deadlines.get(id)));
        }

        void schedule(long id, long deadline) {
            deadlines.put(id, deadline);
            service.scheduleTimerForCorrelationId(id, deadline);
        }

        /** Polls with a log that pushes back after so many events. */
        int poll(long now, int events) {
            accepted = events;
            fired.clear();
            firedDeadlines.clear();
            return service.poll(now);
        }

        Map<Long, Long> snapshot() {
            Map<Long, Long> timers = new HashMap<>();
            service.snapshot((id, deadline) -> assertNull(timers.put(id, deadline)));
            return timers;
        }
    }
}
