package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Order, time and capacity in every scheduler, in small cases. See also ModelTest and EveryMethodTest. */
class SchedulerContractTest extends SchedulerFixture {
    @ParameterizedTest
    @ValueSource(strings = {"fired", "cancelled", "cleared"})
    void aLateCancelMissesTheNewerTimer(String death) {
        AnyScheduler scheduler = open(1);
        long dead = scheduler.schedule(10, 'A');
        switch (death) {
            case "fired" -> assertEquals("A@10", fire(scheduler, 10));
            case "cancelled" -> assertTrue(scheduler.cancel(dead));
            default -> scheduler.clear();
        }
        scheduler.schedule(20, 'B');
        for (long timer : new long[] {dead, 0, -1}) {
            assertFalse(scheduler.cancel(timer));
            assertFalse(scheduler.reschedule(timer, 99));
        }
        assertEquals("B@20", fire(scheduler, 20));
    }

    @Test
    void forEachGivesExactlyTheTimersIssuedInFiringOrder() {
        AnyScheduler scheduler = open(64);
        List<Long> issued = LongStream.range(0, 43).map(i -> scheduler.schedule(i < 40 ? 100 : 5_000, i)).boxed()
                .toList();
        List<Long> seen = new ArrayList<>();
        scheduler.forEach((timer, deadline, payload) -> seen.add(timer));
        assertEquals(issued, seen);
    }

    @Test
    void anInnerForEachLeavesTheOuterOneWholeAndLocked() {
        AnyScheduler scheduler = open(4, "D@4 B@2 C@3 A@1");
        List<Long> deadlines = new ArrayList<>();
        scheduler.forEach((timer, deadline, payload) -> {
            assertEquals("A@1 B@2 C@3 D@4", pending(scheduler));
            refusal(IllegalStateException.class, "forEach", scheduler::clear);
            deadlines.add(deadline);
        });
        assertEquals(List.of(1L, 2L, 3L, 4L), deadlines);
    }

    @Test
    void aConsumerThatThrowsLeavesTheSchedulerUsable() {
        AnyScheduler scheduler = open(2, "A@1 B@2");
        refusal(ArithmeticException.class, "mine", () -> scheduler.forEach((timer, deadline, payload) -> {
            throw new ArithmeticException("mine");
        }));
        assertEquals("A@1 B@2", fire(scheduler, 2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void tiesKeepTheirOrderAroundACancelledTimer(int position) {
        AnyScheduler scheduler = open(4);
        long[] timers = new StringBuilder("ABC").insert(position, 'E').chars()
                .mapToLong(letter -> scheduler.schedule(100, letter)).toArray();
        scheduler.cancel(timers[position]);
        assertEquals("A@100 B@100 C@100", fire(scheduler, 100));
    }

    @Test
    void aRescheduledTimerGoesBehindItsTiesEvenIfItsDeadlineStays() {
        AnyScheduler scheduler = open(3);
        long first = scheduler.schedule(100, 'A');
        long later = scheduler.schedule(200, 'B');
        scheduler.schedule(100, 'C');
        scheduler.reschedule(later, 100);
        scheduler.reschedule(first, 100);
        assertEquals("C@100 B@100 A@100", fire(scheduler, 100));
    }

    @Test
    void overdueTimersFireInOrderWithTheirOwnDeadlines() {
        assertEquals("A@925 B@927 C@929", fire(open(3, "C@929 A@925 B@927"), 931));
    }

    @Test
    void theLastDeadlineOfAllNeitherFiresEarlyNorHoldsOthersBack() {
        AnyScheduler scheduler = open(2, "N@" + Long.MAX_VALUE + " A@1050");
        assertEquals(1050, scheduler.nextDeadline());
        assertEquals("A@1050", fire(scheduler, 1_000_000_000_000_000L));
        assertEquals("", fire(scheduler, Long.MAX_VALUE - 1));
        assertEquals("N@" + Long.MAX_VALUE, fire(scheduler, Long.MAX_VALUE));
        assertEquals(Long.MAX_VALUE, scheduler.nextDeadline());
        assertEquals("", fire(scheduler, Long.MAX_VALUE));
    }

    @Test
    void theClockMayBeNegativeAndGoBack() {
        AnyScheduler scheduler = open(3, "A@-5 M@" + Long.MIN_VALUE + " B@2000");
        assertEquals("M@" + Long.MIN_VALUE, fire(scheduler, Long.MIN_VALUE));
        assertEquals("", fire(scheduler, -6));
        assertEquals("A@-5", fire(scheduler, -5));
        assertEquals("", fire(scheduler, 1_000));
        scheduler.schedule(500, 'C');
        assertEquals("", fire(scheduler, 400));
        assertEquals("C@500 B@2000", fire(scheduler, 2_000));
    }

    @Test
    void onePollCatchesUpWithAnyJump() {
        String timers = "A@5 B@5000 C@" + (1L << 40);
        assertEquals(timers, fire(open(3, timers), 1L << 40));
    }

    @Test
    void theLimitSpreadsABurstOverPollsInOrder() {
        AnyScheduler scheduler = open(5, "B@2 C@2 D@2 A@1 E@3");
        assertEquals("", fire(scheduler, 9, ACCEPT, 0));
        assertEquals("A@1 B@2", fire(scheduler, 9, ACCEPT, 2));
        assertEquals("C@2 D@2", fire(scheduler, 9, ACCEPT, 2));
        assertEquals(1, scheduler.poll(9, ACCEPT, 2));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 10})
    void aNegativeLimitIsRefusedWhetherOrNotATimerIsDue(long now) {
        AnyScheduler scheduler = open(1, "A@10");
        refusal(IllegalArgumentException.class, "limit", () -> scheduler.poll(now, ACCEPT, -1));
        refusal(IllegalArgumentException.class, -77, () -> scheduler.poll(now, ACCEPT, -77));
        assertEquals("A@10", fire(scheduler, 10));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aTimerMovesBothWaysAlsoWhenFull(int capacity) {
        AnyScheduler scheduler = open(capacity, "B@150");
        long timer = scheduler.schedule(100, 'A');
        assertTrue(scheduler.reschedule(timer, 200));
        assertEquals(150, scheduler.nextDeadline());
        assertTrue(scheduler.reschedule(timer, 50));
        assertEquals(50, scheduler.nextDeadline());
        assertEquals("A@50 B@150", fire(scheduler, 200));
    }

    @Test
    void lookingAtTheNextTimerFiresNothing() {
        AnyScheduler scheduler = open(2, "A@30");
        long earlier = scheduler.schedule(20, 'B');
        assertEquals(earlier, scheduler.nextTimer());
        assertEquals("B@20 A@30", fire(scheduler, 30));
        assertEquals(Scheduler.NO_TIMER, scheduler.nextTimer());
    }

    @Test
    void aFilterSeesTheSchedulerAsItIsAndCannotChangeIt() {
        AnyScheduler scheduler = open(4, "D@4 B@2 C@3 A@1");
        List<String> views = new ArrayList<>();
        assertEquals(2, scheduler.cancelIf((timer, deadline, payload) -> {
            refusal(IllegalStateException.class, "cannot change", () -> scheduler.cancel(timer));
            views.add(pending(scheduler));
            return deadline % 2 == 0;
        }));
        assertEquals(List.of("A@1 B@2 C@3 D@4", "A@1 B@2 C@3", "A@1 C@3", "A@1 C@3"), views);
        assertEquals("A@1 C@3", fire(scheduler, 9));
    }

    @Test
    void aFilterThatThrowsLeavesWhatItHasNotAccepted() {
        AnyScheduler scheduler = open(3, "A@1 B@2 C@3");
        refusal(ArithmeticException.class, "zero",
                () -> scheduler.cancelIf((timer, deadline, payload) -> 1 / (payload - 'B') != 0));
        assertEquals("B@2 C@3", fire(scheduler, 9));
    }

    @Test
    void afterATrimHandlesStayAliveOrDeadAndItFillsAgain() {
        int capacity = 40_000;
        AnyScheduler scheduler = open(capacity);
        long[] timers = LongStream.range(0, capacity).map(i -> scheduler.schedule(i, i)).toArray();
        LongStream.of(timers).forEach(timer -> scheduler.groups().add(timer, timer));
        scheduler.cancelIf((timer, deadline, payload) -> payload != 7);
        scheduler.trim();
        for (int i = 1; i < capacity; i++) {
            assertFalse(scheduler.groups().remove(scheduler.schedulePeriodic(0, 1, MissedTicks.SKIP, 1, -i)));
        }
        assertEquals(List.of(timers[7]), LongStream.of(timers).filter(scheduler::contains).boxed().toList());
        assertEquals(1, scheduler.groups().cancel(timers[7]));
        assertEquals(capacity - 1, scheduler.poll(0, ACCEPT, ALL));
    }

    @Test
    void cancelledTimersAreNotRetained() {
        AnyScheduler scheduler = open(4, "A@1 B@50000");
        for (int i = 0; i < 100_000; i++) {
            long timer = scheduler.schedule(i, 1_000 + i);
            assertFalse(scheduler.isFull());
            assertTrue(scheduler.cancel(timer));
        }
        assertEquals("A@1 B@50000", pending(scheduler));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 15, 16, 17, 5_000})
    void capacityIsExact(int capacity) {
        AnyScheduler scheduler = open(capacity);
        for (int i = 0; i < capacity; i++) {
            assertFalse(scheduler.isFull());
            scheduler.schedule(-i, i);
        }
        assertTrue(scheduler.isFull());
        assertEquals(capacity, scheduler.capacity());
        refusal(IllegalStateException.class, "full: its capacity is " + capacity, () -> scheduler.schedule(0, -1));
        assertEquals(capacity, scheduler.poll(0, ACCEPT, ALL));
    }
}
