package io.steadyheap.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.StepCounter;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No call on a group visits other timers or rehashes the table: either would take a step for each timer. */
class GroupStepsTest {
    private static final StepCounter COUNTER = new StepCounter();
    private static final int TIMERS = 20_000;

    @ParameterizedTest
    @ValueSource(classes = {Adding.class, Cancelling.class})
    void theWorstCallTakesFewSteps(Class<?> calls) throws Exception {
        long steps = ((IntToLongFunction) COUNTER.copyOf(calls).getConstructor().newInstance()).applyAsLong(TIMERS);
        assertTrue(steps > 0 && steps < TIMERS / 10, steps + " steps");
    }

    /** Puts each timer in a new group, so that the table grows all the way. */
    public static final class Adding implements IntToLongFunction {
        @Override
        public long applyAsLong(int timers) {
            try (Scheduler scheduler = new Scheduler(0, timers)) {
                TimerGroups groups = scheduler.groups();
                long worst = 0;
                while (!scheduler.isFull()) {
                    long timer = scheduler.schedule(0, 0);
                    worst = Math.max(worst, StepCounter.stepsOf(() -> groups.add(timer, timer)));
                }
                return worst;
            }
        }
    }

    /** Cancels groups of two. */
    public static final class Cancelling implements IntToLongFunction {
        @Override
        public long applyAsLong(int timers) {
            try (Scheduler scheduler = new Scheduler(timers)) {
                TimerGroups groups = scheduler.groups();
                for (int i = 0; i < timers; i++) {
                    groups.add(i % (timers / 2), scheduler.schedule(i, 0));
                }
                long worst = 0;
                for (int i = 0; i < timers / 2; i++) {
                    long group = i;
                    worst = Math.max(worst, StepCounter.stepsOf(() -> assertEquals(2, groups.cancel(group))));
                }
                return worst;
            }
        }
    }
}
