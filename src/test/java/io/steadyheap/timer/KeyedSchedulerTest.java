package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static io.steadyheap.timer.MissedTicks.CATCH_UP;
import static io.steadyheap.timer.MissedTicks.SKIP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.SteadyState;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only {@link KeyedScheduler} has: the caller's ids. */
class KeyedSchedulerTest {
    @Test
    void everyLongIsAnId() {
        List<Long> ids = List.of(0L, -1L, 1L, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 32);
        try (KeyedScheduler scheduler = new KeyedScheduler(ids.size())) {
            for (long id : ids) {
                assertFalse(scheduler.contains(id));
                scheduler.schedule(id, 10);
            }
            List<Long> fired = new ArrayList<>();
            scheduler.poll(10, (id, deadline) -> fired.add(id), Integer.MAX_VALUE);
            assertEquals(ids, fired);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, -1, 1L << 16, 1L << 32, (1L << 32) + 1, 1L << 47})
    void findsEveryIdWhileItGrows(long stride) {
        int count = 20_000;
        try (KeyedScheduler scheduler = new KeyedScheduler(0, count)) {
            for (int i = 0; i < count; i++) {
                scheduler.schedule(i * stride, i);
                assertEquals(i / 2, scheduler.deadline(i / 2 * stride));
            }
            for (int i = 0; i < count; i++) {
                assertTrue(scheduler.cancel(i * stride));
                assertFalse(scheduler.cancel(i * stride));
            }
            assertTrue(scheduler.isEmpty());
        }
    }

    @Test
    void schedulingWhatForEachGivesRebuildsTheOrder() {
        try (KeyedScheduler original = new KeyedScheduler(100); KeyedScheduler copy = new KeyedScheduler(100)) {
            for (int i = 0; i < 300; i++) {
                original.schedule(i * 37 % 100, i % 7);
            }
            original.forEach(copy::schedule);
            assertEquals(fireAll(original), fireAll(copy));
        }
    }

    @Test
    void rescheduleMovesAKnownIdBehindItsTiesWithItsPeriodAndGroupAlsoWhenFull() {
        try (KeyedScheduler scheduler = new KeyedScheduler(2)) {
            scheduler.schedulePeriodic(7, 10, 100, SKIP, 1);
            scheduler.schedule(8, 20);
            scheduler.groups().add(1, 7);
            assertTrue(scheduler.reschedule(7, 20));
            assertEquals(List.of(8L, 20L, 100L, 1), List.of(scheduler.nextId(), scheduler.deadline(7),
                    scheduler.period(7), scheduler.groups().size(1)));
            assertTrue(scheduler.reschedule(7, Long.MIN_VALUE));
            assertEquals(7, scheduler.nextId());
        }
    }

    @Test
    void rescheduleNeverRevivesATimerAndAllocatesNothing() {
        try (KeyedScheduler scheduler = new KeyedScheduler(4)) {
            scheduler.schedule(7, 10);
            scheduler.schedule(8, 20);
            assertEquals(1, scheduler.poll(10, (id, deadline) -> true, 10));
            assertEquals(0, SteadyState.bytesAllocatedPerPass(() -> {
                assertFalse(scheduler.reschedule(7, 30));
                assertTrue(scheduler.reschedule(8, 30));
            }));
            assertEquals(1, scheduler.size());
            assertFalse(scheduler.contains(7));
        }
    }

    @Test
    void aTimerThatItsHandlerReschedulesFiresAgain() {
        try (KeyedScheduler scheduler = new KeyedScheduler(1)) {
            scheduler.schedule(7, 10);
            assertEquals(1, scheduler.poll(10, (id, deadline) -> scheduler.reschedule(id, 50), 10));
            assertEquals(50, scheduler.deadline(7));
        }
    }

    @Test
    void anEmptySchedulerHasNoNextId() {
        try (KeyedScheduler scheduler = new KeyedScheduler(1)) {
            refusal(NoSuchElementException.class, "empty", scheduler::nextId);
            refusal(IllegalArgumentException.class, "id 0 has no timer", () -> scheduler.period(0));
            assertEquals("KeyedScheduler{size=0, capacity=1}", scheduler.toString());
        }
    }

    @Test
    void aKnownIdIsMovedByScheduleAndSetAnewBySchedulePeriodicAlsoWhenFull() {
        try (KeyedScheduler scheduler = new KeyedScheduler(1)) {
            scheduler.schedule(7, 5);
            scheduler.groups().add(1, 7);
            scheduler.schedulePeriodic(7, 10, 10, SKIP, 3);
            scheduler.schedule(7, 13);
            assertEquals(List.of(13L, 10L, SKIP, 3, 1), List.of(scheduler.deadline(7), scheduler.period(7),
                    scheduler.missedTicks(7), scheduler.firingsLeft(7), scheduler.groups().size(1)));
        }
    }

    @Test
    void aTimerThatItsHandlerSetsAnewFiresItsWholeCount() {
        try (KeyedScheduler scheduler = new KeyedScheduler(1)) {
            scheduler.schedule(7, 5);
            List<Long> fired = new ArrayList<>();
            scheduler.poll(100, (id, deadline) -> {
                if (deadline == 5) {
                    scheduler.schedulePeriodic(id, 10, 10, CATCH_UP, 2);
                    refusal(IllegalStateException.class, "nested", () -> scheduler.poll(0, (other, due) -> true, 1));
                }
                return fired.add(deadline);
            }, Integer.MAX_VALUE);
            assertEquals(List.of(5L, 10L, 20L), fired);
        }
    }

    private static List<String> fireAll(KeyedScheduler scheduler) {
        List<String> fired = new ArrayList<>();
        assertEquals(100, scheduler.poll(7, (id, deadline) -> fired.add(id + "@" + deadline), Integer.MAX_VALUE));
        return fired;
    }
}
