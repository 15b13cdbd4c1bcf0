package io.steadyheap.timer;

import static io.steadyheap.testing.SteadyState.bytesAllocatedPerPass;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GameClockTest {
    private final GameClock clock = new GameClock();

    @Test
    void aTinyScaleReachesItsFirstUnitNeitherEarlyNorLate() {
        clock.scale(0x1p-64);
        clock.advance(Long.MAX_VALUE);
        clock.advance(Long.MAX_VALUE);
        assertEquals(0, clock.advance(1));
        assertEquals(1, clock.advance(1));
    }

    @Test
    void aPauseDelaysTimersFromBeforeItAndFromWithinIt() {
        List<String> fired = new ArrayList<>();
        try (Scheduler timers = new Scheduler(2)) {
            timers.schedule(clock.deadlineAfter(100), 'A');
            for (int realTime = 1; realTime <= 200; realTime++) {
                String at = "@" + realTime;
                timers.poll(clock.advance(1), (timer, deadline, name) -> fired.add((char) name + at), 2);
                switch (realTime) {
                    case 40 -> clock.pause();
                    case 70 -> timers.schedule(clock.deadlineAfter(10), 'B');
                    case 90 -> clock.resume();
                    default -> { }
                }
            }
        }
        assertEquals(List.of("B@100", "A@150"), fired);
    }

    @Test
    void theLongestDelayNeitherFiresNorHoldsBackAnotherTimer() {
        List<Long> fired = new ArrayList<>();
        try (Scheduler timers = new Scheduler(2)) {
            clock.advance(1000);
            timers.schedule(clock.deadlineAfter(Long.MAX_VALUE), 0);
            timers.schedule(clock.deadlineAfter(50), 0);
            timers.poll(clock.advance(1_000_000_000_000_000L), (timer, deadline, payload) -> fired.add(deadline), 2);
            assertEquals(List.of(1050L), fired);
            assertEquals(1, timers.size());
        }
    }

    @Test
    void fractionsOfDifferentScalesAddUpAcrossAPause() {
        clock.scale(1 / 3.0);
        assertEquals(0, clock.advance(1));
        clock.pause();
        clock.pause();
        clock.scale(1 / 6.0);
        assertEquals(0, clock.advance(1000));
        clock.resume();
        assertFalse(clock.isPaused());
        assertEquals(0, clock.advance(1));
        clock.scale(0.1);
        assertEquals(0, clock.advance(4));
        assertEquals(1, clock.advance(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 0x1p62, 0x1p63, Double.MAX_VALUE})
    void timeStopsAtTheLargestLong(double scale) {
        clock.scale(scale);
        assertEquals(0, clock.advance(0));
        clock.advance(2);
        assertEquals(Long.MAX_VALUE, clock.advance(Long.MAX_VALUE));
        assertEquals(Long.MAX_VALUE, clock.advance(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0, -0.0, Double.MIN_VALUE, 1e-300})
    void timeStandsStillAtAScaleOfNearlyZero(double scale) {
        clock.scale(scale);
        assertEquals(0, clock.advance(Long.MAX_VALUE));
        assertEquals(Math.abs(scale), clock.scale());
        assertFalse(clock.isPaused());
    }

    @Test
    void deadlinesAndRemainingTimeDoNotOverflow() {
        clock.advance(1000);
        assertEquals(Long.MAX_VALUE - 1, clock.deadlineAfter(Long.MAX_VALUE - 1001));
        assertEquals(Long.MAX_VALUE, clock.deadlineAfter(Long.MAX_VALUE - 999));
        assertEquals(Long.MIN_VALUE + 1000, clock.deadlineAfter(Long.MIN_VALUE));
        assertEquals(1, clock.remaining(1001));
        assertEquals(0, clock.remaining(999));
        assertEquals(0, clock.remaining(Long.MIN_VALUE));
        assertEquals(Long.MAX_VALUE - 1000, clock.remaining(Long.MAX_VALUE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, -Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aBadScaleOrDeltaIsRefusedAndChangesNothing(double scale) {
        clock.scale(0.5);
        clock.advance(1);

        assertEquals("scale must be finite and not negative: " + scale,
            assertThrows(IllegalArgumentException.class, () -> clock.scale(scale)).getMessage());
        assertEquals("delta must not be negative: -1",
            assertThrows(IllegalArgumentException.class, () -> clock.advance(-1)).getMessage());

        assertEquals(0.5, clock.scale());
        assertEquals(1, clock.advance(1));
    }

    @Test
    void allocatesNothing() {
        Runnable frames = () -> {
            for (int frame = 1; frame < 10_000; frame++) {
                clock.scale(frame % 2 == 0 ? frame / 7.0 : Math.sqrt(frame));
                clock.pause();
                clock.resume();
                clock.advance(clock.remaining(clock.deadlineAfter(frame)));
            }
        };
        assertEquals(0, bytesAllocatedPerPass(frames));
    }
}
