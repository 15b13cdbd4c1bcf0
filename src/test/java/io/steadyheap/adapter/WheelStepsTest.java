package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.StepCounter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.agrona.DeadlineTimerWheel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With 16 times the timers, a firing that is O(log n) takes under twice the steps, and one that is O(n) 16 times. */
class WheelStepsTest {
    private static final StepCounter COUNTER = new StepCounter();
    private static final int FEW = 512;
    private static final int MANY = 16 * FEW;
    private static final long END = Long.MAX_VALUE;

    /** Timers are numbered. Each is due at {@code deadline}, and its handler schedules one at {@code successor}. */
    private record Pattern(String name, long now, LongUnaryOperator deadline, LongUnaryOperator successor) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Pattern> patterns() {
        return Stream.of(
            new Pattern("all at the end of time", END, i -> END, i -> END),
            new Pattern("overdue successors at the end of time", END, i -> END, i -> -scattered(i)),
            new Pattern("half at the end of time", END, i -> i % 2 == 0 ? END : scattered(i), i -> END),
            new Pattern("successors at now", 1L << 40, WheelStepsTest::scattered, i -> 1L << 40),
            new Pattern("ties with the firing timer", 20, i -> 10, i -> 10),
            new Pattern("successors ever earlier", 1L << 40, WheelStepsTest::scattered, i -> -i),
            new Pattern("successors in the future", 1L << 40, i -> i, i -> END - scattered(i)));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void aFiringIsLogarithmicWhateverItsHandlerSchedules(Pattern pattern) throws Exception {
        assertLogarithmic(stepsPerFiring(pattern, FEW, false), stepsPerFiring(pattern, MANY, false));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void andWhenItAlsoLooksAtItsTimersAndPolls(Pattern pattern) throws Exception {
        assertLogarithmic(stepsPerFiring(pattern, FEW, true), stepsPerFiring(pattern, MANY, true));
    }

    @Test
    void lookingAtATimerTakesTheSameStepsAtAnyDepthOfNestedPolls() throws Exception {
        assertEquals(stepsOfALookAtDepth(1), stepsOfALookAtDepth(100));
    }

    private static long stepsPerFiring(Pattern pattern, int timers, boolean busy) throws Exception {
        DeadlineTimerWheel wheel = newWheel();
        for (int i = 0; i < timers; i++) {
            wheel.scheduleTimer(pattern.deadline.applyAsLong(i));
        }
        long[] fired = {0};
        long steps = StepCounter.stepsOf(() -> assertEquals(timers, wheel.poll(pattern.now, (unit, now, id) -> {
            long deadline = pattern.successor.applyAsLong(fired[0]++);
            long successor = wheel.scheduleTimer(deadline);
            return !busy || wheel.deadline(successor) == deadline && !wheel.cancelTimer(id)
                && wheel.poll(now, (innerUnit, innerNow, innerId) -> false, 1) == 0;
        }, Integer.MAX_VALUE)));
        assertEquals(timers, wheel.timerCount());
        return steps / timers;
    }

    private static long stepsOfALookAtDepth(int depth) throws Exception {
        DeadlineTimerWheel wheel = newWheel();
        for (int i = 0; i < depth; i++) {
            wheel.scheduleTimer(i);
        }
        long pending = wheel.scheduleTimer(1000);
        long[] steps = {0};
        wheel.poll(depth, new DeadlineTimerWheel.TimerHandler() {
            @Override
            public boolean onTimerExpiry(TimeUnit unit, long now, long id) {
                if (wheel.poll(now, this, 1) == 0) {
                    steps[0] = StepCounter.stepsOf(() -> wheel.deadline(pending));
                }
                return true;
            }
        }, 1);
        assertEquals(1, wheel.timerCount());
        return steps[0];
    }

    private static void assertLogarithmic(long few, long many) {
        assertTrue(few > 0 && many < 2 * few, few + " steps for each of few firings, " + many + " for each of many");
    }

    private static DeadlineTimerWheel newWheel() throws ReflectiveOperationException {
        return (DeadlineTimerWheel) COUNTER.copyOf(ExactTimerWheel.class)
            .getConstructor(TimeUnit.class, long.class, long.class, int.class, int.class, int.class)
            .newInstance(NANOSECONDS, 0, 1, 1, 0, 2 * MANY);
    }

    /** Returns a number below 2^32. */
    private static long scattered(long i) {
        return i * 0x9E3779B97F4A7C15L >>> 32;
    }
}
