package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.agrona.DeadlineTimerWheel.NULL_DEADLINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DeadlineTimerWheel;
import org.agrona.DeadlineTimerWheel.TimerHandler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What both wheels do. Running it on Agrona's shows that the contract was read rightly. */
@ParameterizedClass(name = "exact: {0}")
@ValueSource(booleans = {false, true})
class WheelContractTest {
    private final List<Long> fired = new ArrayList<>();
    private final TimerHandler record = (unit, now, id) -> fired.add(id);
    @Parameter
    private boolean exact;
    private DeadlineTimerWheel wheel;

    @BeforeEach
    void createWheelWhoseFirstTickEndsAt116() {
        wheel = newWheel(16, 8, 16);
    }

    @Test
    void reportsItsSettings() {
        assertEquals(MILLISECONDS, wheel.timeUnit());
        assertEquals(100, wheel.startTime());
        assertEquals(16, wheel.tickResolution());
        assertEquals(8, wheel.ticksPerWheel());
        assertEquals(116, wheel.currentTickTime());
    }

    @Test
    void settingsMustBePowersOfTwo() {
        for (int bad : new int[] {0, -4, 3, Integer.MIN_VALUE}) {
            assertEquals("tick resolution must be a power of 2: " + bad, refusal(bad, 8, 8));
            assertEquals("ticks per wheel must be a power of 2: " + bad, refusal(8, bad, 8));
            assertEquals("tick allocation must be a power of 2: " + bad, refusal(8, 8, bad));
        }
    }

    @Test
    void windingFiresNothingAndNeverGoesBack() {
        wheel.scheduleTimer(105);
        wheel.currentTickTime(147);
        assertEquals(148, wheel.currentTickTime());
        wheel.currentTickTime(148);
        wheel.currentTickTime(0);
        assertEquals(164, wheel.currentTickTime());
        assertEquals(1, wheel.timerCount());
    }

    @Test
    void theStartTimeIsResetOnlyWithoutTimers() {
        wheel.scheduleTimer(500);
        wheel.currentTickTime(300);
        assertThrows(IllegalStateException.class, () -> wheel.resetStartTime(7));
        assertEquals(100, wheel.startTime());
        wheel.clear();
        wheel.resetStartTime(7);
        assertEquals(7, wheel.startTime());
        assertEquals(23, wheel.currentTickTime());
    }

    @Test
    void aTimerIsGoneWhileItsHandlerRuns() {
        long timer = wheel.scheduleTimer(105);
        assertEquals(0, wheel.poll(104, record, 1));
        assertEquals(1, wheel.poll(107, (unit, now, id) -> {
            assertEquals(List.of(MILLISECONDS, 107L, timer), List.of(unit, now, id));
            assertEquals(0, wheel.timerCount());
            assertEquals(NULL_DEADLINE, wheel.deadline(id));
            assertFalse(wheel.cancelTimer(id));
            assertEquals(Map.of(), pending());
            wheel.resetStartTime(100);
            return true;
        }, 1));
        assertFalse(wheel.cancelTimer(timer));
    }

    @Test
    void falseRestoresTheTimerEvenAfterClearAndEndsThePoll() {
        long first = wheel.scheduleTimer(105);
        long second = wheel.scheduleTimer(105);
        wheel.scheduleTimer(105);
        assertEquals(1, wheel.poll(1000, (unit, now, id) -> {
            if (id == second) {
                wheel.clear();
            }
            return id == first;
        }, 10));
        assertEquals(Map.of(second, 105L), pending());
        assertEquals(116, wheel.currentTickTime());
        assertEquals(1, wheel.poll(1000, record, 10));
        assertEquals(List.of(second), fired);
    }

    @Test
    void aThrowConsumesOnlyItsTimer() {
        wheel.scheduleTimer(105);
        long other = wheel.scheduleTimer(106);
        assertThrows(ArithmeticException.class, () -> wheel.poll(110, (unit, now, id) -> {
            throw new ArithmeticException();
        }, 10));
        assertEquals(Map.of(other, 106L), pending());
        assertEquals(1, wheel.poll(110, record, 10));
    }

    @Test
    void aLimitBelowOneFiresNothing() {
        wheel.scheduleTimer(105);
        assertEquals(0, wheel.poll(1000, record, 0));
        assertEquals(0, wheel.poll(1000, record, -1));
        assertEquals(116, wheel.currentTickTime());
    }

    @Test
    void aHandlerMayPoll() {
        long outer = wheel.scheduleTimer(105);
        long inner = wheel.scheduleTimer(106);
        assertEquals(0, wheel.poll(110, (unit, now, id) -> wheel.poll(now, record, 10) != 1, 10));
        assertEquals(List.of(inner), fired);
        assertEquals(Map.of(outer, 105L), pending());
        assertEquals(1, wheel.poll(105, record, 10));
    }

    @Test
    void forEachMayCancel() {
        // The Agrona in aeron-all gives wrong ids in forEach unless these two sizes are equal.
        wheel = newWheel(16, 64, 64);
        for (int i = 0; i < 43; i++) {
            wheel.scheduleTimer(i < 40 ? 100 : 5000);
        }
        assertEquals(43, pending().size());
        wheel.forEach((deadline, id) -> assertTrue(deadline == 5000 || wheel.cancelTimer(id)));
        assertEquals(List.of(5000L, 5000L, 5000L), List.copyOf(pending().values()));
    }

    @Test
    void reArmingKeepsNeitherAPollNorThePollingLoopRunningAndHoldsNothingBack() {
        for (long again : new long[] {1000, 999, 105, 0}) {
            wheel = newWheel(16, 8, 16);
            wheel.scheduleTimer(105);
            long other = wheel.scheduleTimer(500);
            fired.clear();
            TimerHandler reArm = (unit, now, id) -> {
                assertTrue(fired.add(id) && fired.size() < 1000, "still firing");
                return id == other || wheel.scheduleTimer(again) >= 0;
            };
            for (int polls = 0; wheel.currentTickTime() <= 1000; polls++) {
                assertTrue(polls < 100, "still polling");
                wheel.poll(1000, reArm, Integer.MAX_VALUE);
            }
            assertTrue(fired.contains(other));
            assertEquals(List.of(again), List.copyOf(pending().values()));
        }
    }

    private Map<Long, Long> pending() {
        Map<Long, Long> deadlines = new HashMap<>();
        wheel.forEach((deadline, id) -> deadlines.put(id, deadline));
        deadlines.forEach((id, deadline) -> assertEquals(deadline, wheel.deadline(id)));
        assertEquals(deadlines.size(), wheel.timerCount());
        return deadlines;
    }

    private String refusal(long resolution, int ticks, int allocation) {
        return assertThrows(IllegalArgumentException.class, () -> newWheel(resolution, ticks, allocation)).getMessage();
    }

    private DeadlineTimerWheel newWheel(long resolution, int ticks, int allocation) {
        return exact
            ? new ExactTimerWheel(MILLISECONDS, 100, resolution, ticks, allocation)
            : new DeadlineTimerWheel(MILLISECONDS, 100, resolution, ticks, allocation);
    }
}
