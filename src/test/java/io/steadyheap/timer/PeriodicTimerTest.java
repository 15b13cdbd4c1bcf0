package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static io.steadyheap.timer.MissedTicks.CATCH_UP;
import static io.steadyheap.timer.MissedTicks.SKIP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.model.Recurrence;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodicTimerTest extends SchedulerFixture {
    private AnyScheduler scheduler;

    @BeforeEach
    void openScheduler() {
        scheduler = open(2);
    }

    @ParameterizedTest
    @EnumSource(MissedTicks.class)
    void doesNotDriftWhenPolledLate(MissedTicks missed) {
        long timer = scheduler.schedulePeriodic(125, 125, missed, 'P');
        int fired = 0;
        for (long now = 0; now <= 10_000; now += 16) {
            fired += scheduler.poll(now, (handle, deadline, payload) -> handle == timer && payload == 'P', ALL);
        }
        assertEquals(80, fired);
        assertEquals(10_125, scheduler.nextDeadline());
    }

    @ParameterizedTest
    @CsvSource({
        "CATCH_UP, 55, 5, 60", "SKIP, 55, 1, 60", "DELAY, 55, 1, 65",
        "CATCH_UP, 19, 1, 20", "SKIP, 19, 1, 20", "DELAY, 19, 1, 20",
        "CATCH_UP, 20, 2, 30", "SKIP, 20, 1, 30", "DELAY, 20, 1, 30",
        "CATCH_UP, 21, 2, 30", "SKIP, 21, 1, 30", "DELAY, 21, 1, 31",
    })
    void followsItsPolicyAfterAStall(MissedTicks missed, long now, int firings, long next) {
        scheduler.schedulePeriodic(10, 10, missed, 'P');
        assertEquals(firings, scheduler.poll(now, ACCEPT, ALL));
        assertEquals(next, scheduler.nextDeadline());
    }

    @ParameterizedTest
    @EnumSource(MissedTicks.class)
    void nextDeadlinesAreExactAtTheExtremes(MissedTicks missed) {
        long[] times = LongStream.of(Long.MIN_VALUE, Long.MIN_VALUE / 2, 0, Long.MAX_VALUE / 3, Long.MAX_VALUE / 2)
                .flatMap(time -> LongStream.rangeClosed(-3, 3).map(offset -> time + offset)).toArray();
        for (long period : LongStream.of(times).filter(time -> time > 0).toArray()) {
            for (long deadline : times) {
                for (long now : LongStream.of(times).filter(time -> time >= deadline).toArray()) {
                    long timer = scheduler.schedulePeriodic(deadline, period, missed, 'P');
                    assertEquals(1, scheduler.poll(now, ACCEPT, 1));
                    assertEquals(new Recurrence(period, missed, Recurrence.FOREVER).afterFiring(deadline, now),
                            scheduler.isEmpty() ? OptionalLong.empty() : OptionalLong.of(scheduler.deadline(timer)),
                            () -> "period " + period + " from " + deadline + " at " + now);
                    scheduler.clear();
                }
            }
        }
    }

    @Test
    void firesAtTheLastInstantAndThenEnds() {
        long timer = scheduler.schedulePeriodic(Long.MAX_VALUE - 20, 10, CATCH_UP, 'P');
        assertEquals(3, scheduler.poll(Long.MAX_VALUE, ACCEPT, ALL));
        assertFalse(scheduler.contains(timer));
    }

    @Test
    void canStopItself() {
        scheduler.schedulePeriodic(10, 10, CATCH_UP, 'P');
        assertEquals("P@10 P@20 P@30 Q@45", fire(1_000, (timer, deadline, payload) -> {
            if (deadline == 30) {
                assertTrue(scheduler.cancel(timer));
                scheduler.schedule(45, 'Q');
            }
            return true;
        }));
        assertTrue(scheduler.isEmpty());
    }

    @Test
    void goesBehindItsTiesWhenReArmed() {
        scheduler.schedulePeriodic(10, 10, CATCH_UP, 'P');
        scheduler.schedule(20, 'A');
        assertEquals("P@10 A@20 P@20", fire(20, ACCEPT));
    }

    @Test
    void rescheduleKeepsThePeriodAndMovesTheGrid() {
        long timer = scheduler.schedulePeriodic(10, 10, SKIP, 'P');
        scheduler.reschedule(timer, 13);
        assertEquals("P@13", fire(50, ACCEPT));
        assertEquals("P@53", fire(53, (self, deadline, payload) -> scheduler.reschedule(self, 57)));
        assertEquals("P@57", fire(60, ACCEPT));
        assertEquals(67, scheduler.deadline(timer));
    }

    @ParameterizedTest
    @CsvSource({"CATCH_UP, P@10 P@20 P@30", "SKIP, P@10 P@110 P@210", "DELAY, P@10 P@115 P@215"})
    void aCountIsOfFiringsAndNotOfTicks(MissedTicks missed, String firings) {
        scheduler.schedulePeriodic(10, 10, missed, 3, 'P');
        assertEquals(firings, (fire(105, ACCEPT) + " " + fire(205, ACCEPT) + " " + fire(305, ACCEPT)).strip());
        assertTrue(scheduler.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"10, P@10 P@15 P@25", "30, P@10 P@20 P@30 P@35"})
    void aFiringThatReschedulesCountsAndWins(long movedAt, String firings) {
        scheduler.schedulePeriodic(10, 10, CATCH_UP, 3, 'P');
        assertEquals(firings, fire(100,
                (timer, deadline, payload) -> deadline != movedAt || scheduler.reschedule(timer, deadline + 5)));
        assertTrue(scheduler.isEmpty());
    }

    @Test
    void aThrowCountsAndReArmsButADeclineDoesNeither() {
        scheduler.schedulePeriodic(10, 10, CATCH_UP, 2, 'P');
        assertEquals("P@10", fire(100, (timer, deadline, payload) -> false));
        refusal(ArithmeticException.class, "at 10", () -> fire(100, (timer, deadline, payload) -> {
            throw new ArithmeticException("at " + deadline);
        }));
        assertEquals("P@20", fire(100, ACCEPT));
    }

    @Test
    void itsHandlerHasNoSpareSlot() {
        scheduler.schedulePeriodic(10, 10, SKIP, 'P');
        scheduler.schedule(99, 'A');
        assertEquals("P@10", fire(10, (timer, deadline, payload) -> {
            refusal(IllegalStateException.class, "full", () -> scheduler.schedule(0, 'X'));
            return true;
        }));
    }

    @Test
    void onlyItsLastFiringHasTheSpareSlot() {
        AnyScheduler one = open(1);
        one.schedulePeriodic(10, 10, CATCH_UP, 2, 'P');
        assertEquals("P@10 P@20 Q@25", fire(one, 30, (timer, deadline, payload) -> {
            assertEquals(deadline == 10, one.isFull());
            if (deadline == 20) {
                one.schedule(25, 'Q');
            }
            return true;
        }, ALL));
    }

    @Test
    void aHandlerSetsThePeriodOfTheNextReArming() {
        scheduler.schedulePeriodic(10, 10, CATCH_UP, 4, 'P');
        assertEquals("P@10 P@35 P@60 P@85",
                fire(1_000, (timer, deadline, payload) -> deadline != 10 || scheduler.setPeriod(timer, 25)));
        assertTrue(scheduler.isEmpty());
    }

    @ParameterizedTest
    @EnumSource(MissedTicks.class)
    void aNewPeriodLeavesAllElseAsItWas(MissedTicks missed) {
        long timer = scheduler.schedulePeriodic(10, 10, missed, Integer.MAX_VALUE - 1, 'P');
        assertTrue(scheduler.setPeriod(timer, Long.MAX_VALUE));
        assertEquals(Long.MAX_VALUE, scheduler.period(timer));
        assertEquals(10, scheduler.deadline(timer));
        assertEquals(missed, scheduler.missedTicks(timer));
        assertEquals(Integer.MAX_VALUE - 1, scheduler.firingsLeft(timer));
    }

    @ParameterizedTest
    @EnumSource(MissedTicks.class)
    void firingsLeftIncludeTheRunningOne(MissedTicks missed) {
        long counted = scheduler.schedulePeriodic(10, 10, missed, 3, 'P');
        long endless = scheduler.schedulePeriodic(10, 10, missed, 'E');
        for (int left = 3; left > 0; left--) {
            int expected = left;
            assertEquals(2, scheduler.poll(scheduler.nextDeadline(), (timer, deadline, payload) ->
                    scheduler.firingsLeft(timer) == (timer == counted ? expected : Integer.MAX_VALUE), ALL));
        }
        assertFalse(scheduler.contains(counted));
        assertEquals(missed, scheduler.missedTicks(endless));
    }

    @Test
    void aOneShotTimerHasNoPeriodEvenInTheSlotOfAPeriodicOne() {
        scheduler.cancel(scheduler.schedulePeriodic(10, 10, SKIP, 5, 'P'));
        long timer = scheduler.schedule(10, 'A');
        refusal(IllegalArgumentException.class, timer + " has no period", () -> scheduler.setPeriod(timer, 5));
        assertEquals(0, scheduler.period(timer));
        assertEquals(CATCH_UP, scheduler.missedTicks(timer));
        assertEquals(1, scheduler.firingsLeft(timer));
        assertEquals("A@10", fire(100, ACCEPT));
    }

    @Test
    void refusesBadArgumentsByName() {
        for (int bad : new int[] {0, -1, Integer.MIN_VALUE}) {
            String rule = " must be positive: " + bad;
            refusal(IllegalArgumentException.class, "period" + rule, () -> scheduler.schedulePeriodic(1, bad, SKIP, 0));
            refusal(IllegalArgumentException.class, "period", () -> scheduler.schedulePeriodic(1, bad, SKIP, 1, 0));
            refusal(IllegalArgumentException.class, "period" + rule, () -> scheduler.setPeriod(0, bad));
            refusal(IllegalArgumentException.class, "count" + rule,
                    () -> scheduler.schedulePeriodic(1, 1, SKIP, bad, 0));
        }
        refusal(NullPointerException.class, "missed", () -> scheduler.schedulePeriodic(1, 1, null, 0));
        refusal(NullPointerException.class, "missed", () -> scheduler.schedulePeriodic(1, 1, null, 1, 0));
        assertTrue(scheduler.isEmpty());
    }

    private String fire(long now, TimerHandler handler) {
        return fire(scheduler, now, handler, ALL);
    }
}
