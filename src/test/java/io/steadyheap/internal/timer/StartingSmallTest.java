package io.steadyheap.internal.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.access.Capacity;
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
        Timers<String> timers = Timers.startingSmall(kind, CAPACITY);
        long small = timers.nativeBytes();
        assertTrue(small < 48 * 1_024, small + " bytes");
        assertEquals(CAPACITY, timers.capacity());
        List<Integer> movesAt = new ArrayList<>();
        for (int size = 0; size < 2_000; size++) {
            long before = timers.nativeBytes();
            timers.schedulePeriodic(0, 1, Periods.SKIP, 1, size, "payload");
            if (timers.nativeBytes() != before) {
                movesAt.add(size);
            }
        }
        assertEquals(List.of(Timers.SMALL + 1), movesAt);
        timers.close();
    }

    @Test
    void aHandlerMayCauseTheMove() {
        Timers<Void> timers = Timers.startingSmall(Kind.HANDLES, CAPACITY);
        long periodic = timers.schedulePeriodic(10, 10, Periods.DELAY, 3, -1, null);
        long dead = timers.schedule(0, 0);
        timers.addToGroup(7, periodic);
        timers.cancel(dead);
        timers.poll(10, timers, (self, handle, deadline, value) -> {
            LongStream.range(0, 1_000).forEach(payload -> self.schedule(20, payload));
            return true;
        }, 1);

        assertFalse(timers.contains(dead));
        assertEquals(List.of(20L, 10L, Periods.DELAY, 2), List.of(timers.deadline(periodic), timers.period(periodic),
                timers.policy(periodic), timers.firingsLeft(periodic)));
        assertEquals(1, timers.cancelGroup(7));
        List<Long> fired = new ArrayList<>();
        timers.poll(20, fired, (list, handle, deadline, value) -> list.add(value), Integer.MAX_VALUE);
        assertEquals(LongStream.range(0, 1_000).boxed().toList(), fired);
        timers.close();
    }

    @Test
    void theCapacityCanRiseAgainButNotFall() {
        Timers<Void> timers = new Timers<>(Kind.IDS, Capacity.of(1));
        for (int id = 0; id < 20; id++) {
            timers.scheduleId(id, -id);
            assertTrue(timers.isFull());
            timers.raiseCapacity(id + 2);
        }
        refusal(IllegalArgumentException.class, "from 21", () -> timers.raiseCapacity(20));
        assertEquals(19, timers.nextId());
        assertEquals(-3, timers.deadline(3));
        timers.close();
        refusal(IllegalStateException.class, "closed", () -> timers.raiseCapacity(30));
    }

    @Test
    void aValueThatWasReplacedMovesToo() {
        Timers<Void> timers = Timers.startingSmall(Kind.HANDLES, CAPACITY);
        long timer = timers.schedule(10, 1);
        timers.setValue(timer, 2);
        timers.forEach(timers, (self, handle, deadline, value) -> {
            refusal(IllegalStateException.class, "cannot change", () -> self.setValue(handle, 3));
            return true;
        });
        LongStream.range(0, 2 * Timers.SMALL).forEach(payload -> timers.schedule(20, payload));
        assertEquals(2, timers.value(timer));
        timers.close();
    }
}
