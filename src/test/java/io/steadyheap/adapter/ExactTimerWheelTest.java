package io.steadyheap.adapter;

import static io.steadyheap.testing.SteadyState.bytesAllocatedPerPass;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.agrona.DeadlineTimerWheel.NULL_DEADLINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.agrona.DeadlineTimerWheel;
import org.agrona.DeadlineTimerWheel.TimerConsumer;
import org.agrona.DeadlineTimerWheel.TimerHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the exact wheel adds to {@link WheelContractTest}. */
class ExactTimerWheelTest {
    private final ExactTimerWheel wheel = new ExactTimerWheel(NANOSECONDS, 0, 16, 8, 0, 100);
    private final List<Long> fired = new ArrayList<>();
    private final TimerHandler record = (unit, now, id) -> fired.add(id);

    @Test
    void onePollCatchesUpInOrder() {
        long last = wheel.scheduleTimer(1L << 40);
        List<Long> expected = List.of(wheel.scheduleTimer(5), wheel.scheduleTimer(7), wheel.scheduleTimer(7), last);
        wheel.currentTickTime(1000);
        assertEquals(4, wheel.poll(1L << 40, record, 10));
        assertEquals(expected, fired);
        assertEquals((1L << 40) + 16, wheel.currentTickTime());
    }

    @Test
    void aDeadlineOnATicksBoundaryFiresATickEarlierThanOnAgronasWheel() {
        assertEquals(32, firingTimeOfDeadline32(wheel));
        assertEquals(48, firingTimeOfDeadline32(new DeadlineTimerWheel(NANOSECONDS, 0, 16, 8)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void growthKeepsIdsAndOrder(boolean insideAHandler) {
        try (ExactTimerWheel small = new ExactTimerWheel(NANOSECONDS, 0, 16, 8)) {
            long dead = small.scheduleTimer(0);
            small.cancelTimer(dead);
            long first = small.scheduleTimer(0);
            List<List<Long>> byDeadline = List.of(new ArrayList<>(List.of(first)), new ArrayList<>());
            TimerHandler fill = (unit, now, id) -> {
                for (int i = 0; i < 2000; i++) {
                    byDeadline.get(i % 2).add(small.scheduleTimer(i % 2));
                }
                return false;
            };
            if (insideAHandler) {
                small.poll(0, fill, 1);
            } else {
                fill.onTimerExpiry(NANOSECONDS, 0, first);
            }
            assertFalse(small.cancelTimer(dead));
            small.poll(1, record, Integer.MAX_VALUE);
            assertEquals(byDeadline.stream().flatMap(List::stream).toList(), fired);
        }
    }

    @Test
    void aDeadIdNeverMeansAnotherTimer() {
        long expired = wheel.scheduleTimer(10);
        wheel.poll(10, record, 1);
        long cleared = wheel.scheduleTimer(10);
        wheel.clear();
        wheel.scheduleTimer(10);
        for (long id : new long[] {expired, cleared, 0, -1, Long.MIN_VALUE, Long.MAX_VALUE}) {
            assertFalse(wheel.cancelTimer(id));
            assertEquals(NULL_DEADLINE, wheel.deadline(id));
        }
        assertEquals(1, wheel.timerCount());
    }

    @Test
    void aRepeatingTimerCatchesUpInOrderWithinOnePoll() {
        long other = wheel.scheduleTimer(25);
        wheel.scheduleTimer(10);
        long[] next = {10};
        wheel.poll(50, (unit, now, id) -> {
            fired.add(id == other ? 25 : next[0]);
            return id == other || wheel.scheduleTimer(next[0] += 10) > 0;
        }, 100);
        assertEquals(List.of(10L, 20L, 25L, 30L, 40L), fired);
        assertEquals(1, wheel.poll(50, record, 100));
    }

    @Test
    void extremeTimesWork() {
        ExactTimerWheel wide = new ExactTimerWheel(NANOSECONDS, Long.MIN_VALUE, 1L << 62, 1);
        List<Long> ids = List.of(
            wide.scheduleTimer(Long.MIN_VALUE), wide.scheduleTimer(Long.MAX_VALUE), wide.scheduleTimer(Long.MAX_VALUE));
        assertEquals(1, wide.poll(Long.MIN_VALUE, record, 10));
        assertEquals(0, wide.poll(0, record, 10));
        assertEquals(1L << 62, wide.currentTickTime());
        assertEquals(0, wide.poll(Long.MAX_VALUE - 1, record, 10));
        assertEquals(Long.MAX_VALUE, wide.currentTickTime());

        TimerHandler reArm = (unit, now, id) -> fired.add(id) && wide.scheduleTimer(now) > 0;
        assertEquals(2, wide.poll(Long.MAX_VALUE, reArm, 100));
        assertEquals(ids, fired);
        assertEquals(2, wide.timerCount());
    }

    @Test
    void aFullWheelRefusesATimerButNotAHandlersSuccessor() {
        for (int i = 0; i < 100; i++) {
            wheel.scheduleTimer(i);
        }
        assertEquals("the wheel is full: maxCapacity is 100",
            assertThrows(IllegalStateException.class, () -> wheel.scheduleTimer(0)).getMessage());
        assertEquals(100, wheel.poll(100, (unit, now, id) -> wheel.scheduleTimer(now) > 0, 1000));
        assertEquals(100, wheel.timerCount());
    }

    @Test
    void badArgumentsAreRefusedByName() {
        wheel.scheduleTimer(0);
        assertEquals("handler", assertThrows(NullPointerException.class, () -> wheel.poll(0, null, 1)).getMessage());
        assertEquals("consumer", assertThrows(NullPointerException.class, () -> wheel.forEach(null)).getMessage());
        assertEquals(1, wheel.timerCount());
        assertEquals("maxCapacity must be from 1 to 134217727: 0", refusal(0, 0));
        assertEquals("maxCapacity must be from 1 to 134217727: 134217728", refusal(0, 1 << 27));
        assertEquals("initialCapacity must be from 0 to 4: 5", refusal(5, 4));
        assertEquals("initialCapacity must be from 0 to 4: -1", refusal(-1, 4));
    }

    @Test
    void theSuperclassStaysTiny() {
        Runnable create = () ->
            assertEquals(1 << 30, new ExactTimerWheel(NANOSECONDS, 0, 1, 1 << 30, 1 << 30).ticksPerWheel());
        assertTrue(bytesAllocatedPerPass(create) < 64 * 1024);
    }

    @Test
    void onlyTheSettingsAreLeftToTheSuperclass() {
        Set<String> inherited = new TreeSet<>();
        for (Method method : ExactTimerWheel.class.getMethods()) {
            if (method.getDeclaringClass() == DeadlineTimerWheel.class) {
                inherited.add(method.getName());
            }
        }
        assertEquals(Set.of("startTime", "tickResolution", "timeUnit"), inherited);
    }

    @Test
    void allocatesNothingInSteadyState() {
        TimerConsumer thin = (deadline, id) -> assertTrue(deadline % 7 != 0 || wheel.cancelTimer(id));
        TimerHandler reArm = (unit, now, id) -> wheel.deadline(wheel.scheduleTimer(now)) == now;
        Runnable work = () -> {
            for (int round = 0; round < 200; round++) {
                for (int i = 0; i < 100; i++) {
                    wheel.scheduleTimer(i * 37 % 100);
                }
                wheel.forEach(thin);
                wheel.poll(60, reArm, Integer.MAX_VALUE);
                wheel.clear();
            }
        };
        assertEquals(0, bytesAllocatedPerPass(work));
    }

    /** Polls once in each tick, as it begins. */
    private long firingTimeOfDeadline32(DeadlineTimerWheel polled) {
        polled.scheduleTimer(32);
        long now = 0;
        while (polled.poll(now, record, 1) == 0) {
            now += polled.tickResolution();
        }
        return now;
    }

    private static String refusal(int initialCapacity, int maxCapacity) {
        return assertThrows(IllegalArgumentException.class,
            () -> new ExactTimerWheel(NANOSECONDS, 0, 1, 1, initialCapacity, maxCapacity)).getMessage();
    }
}
