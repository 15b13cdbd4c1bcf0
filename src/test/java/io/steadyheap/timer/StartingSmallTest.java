package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Periods;
import io.steadyheap.internal.timer.Timers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The move into a larger reservation. The models play it too, with every call around it. */
class StartingSmallTest {
    private static final int CAPACITY = 1 << 20;

    @ParameterizedTest
    @EnumSource(Kind.class)
    void reservesLittleUntilItsOneMove(Kind kind) {
        try (Timers<String> timers = new Timers<>(kind, Capacity.of(0, CAPACITY))) {
            long small = timers.nativeBytes();
            assertTrue(small < 12 * 1_024, small + " bytes");
            assertEquals(CAPACITY, timers.capacity());
            List<Integer> movesAt = new ArrayList<>();
            for (int size = 0; size < 2_000; size++) {
                long before = timers.nativeBytes();
                timers.schedulePeriodic(0, 1, Periods.SKIP, 1, size, "payload");
                if (timers.nativeBytes() != before) {
                    movesAt.add(size);
                }
            }
            assumeFalse(timers.isCommittedWhole(), "no file can be mapped");
            assertEquals(List.of(65), movesAt);
        }
    }

    @Test
    void aHandlerMayCauseTheMove() {
        try (Scheduler timers = new Scheduler(0, CAPACITY)) {
            long periodic = timers.schedulePeriodic(10, 10, MissedTicks.DELAY, 3, -1);
            long dead = timers.schedule(0, 0);
            timers.groups().add(7, periodic);
            timers.cancel(dead);
            timers.poll(10, (handle, deadline, value) -> {
                LongStream.range(0, 1_000).forEach(payload -> timers.schedule(20, payload));
                return true;
            }, 1);

            assertFalse(timers.contains(dead));
            assertEquals(List.of(20L, 10L, MissedTicks.DELAY, 2), List.of(timers.deadline(periodic),
                    timers.period(periodic), timers.missedTicks(periodic), timers.firingsLeft(periodic)));
            assertEquals(1, timers.groups().cancel(7));
            List<Long> fired = new ArrayList<>();
            timers.poll(20, (handle, deadline, value) -> fired.add(value), Integer.MAX_VALUE);
            assertEquals(LongStream.range(0, 1_000).boxed().toList(), fired);
        }
    }

    @Test
    void theCapacityCanRiseAgainButNotFall() {
        KeyedScheduler timers = new KeyedScheduler(1);
        for (int id = 0; id < 20; id++) {
            timers.schedule(id, -id);
            assertTrue(timers.isFull());
            timers.ensureCapacity(id + 2);
        }
        timers.ensureCapacity(20);
        assertEquals(21, timers.capacity());
        assertEquals(19, timers.nextId());
        assertEquals(-3, timers.deadline(3));
        timers.close();
        refusal(IllegalStateException.class, "closed", () -> timers.ensureCapacity(30));
    }
}
