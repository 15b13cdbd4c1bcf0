package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.StepCounter;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No pattern of deadlines and no clock makes a call long. A step is a branch, so each round of a loop counts. */
class QueueStepsTest {
    private static final StepCounter COUNTER = new StepCounter();
    /** A schedule may end a survey, or hand eight timers to the heap. */
    private static final int SCHEDULE = 7_000;
    /** A removal may open a bucket. */
    private static final int REMOVAL = 8_000;
    private static final int IDLE_POLL = 20;

    @ParameterizedTest
    @MethodSource("io.steadyheap.internal.queue.TrafficTest#delaysAndClocks")
    @Tag("slow")
    void theWorstCallIsShortAmongFewTimers(Delays delays, Clock clock) throws Exception {
        checkWorstCalls(delays + " " + clock, 1_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXPONENTIAL", "GRID", "CLUSTERS", "CHANGING"})
    @Tag("slow")
    void andNoLongerAmongMany(Delays delays) throws Exception {
        checkWorstCalls(delays + " " + Clock.STEADY, 50_000);
    }

    @SuppressWarnings("unchecked")
    private static void checkWorstCalls(String traffic, int timers) throws Exception {
        Object player = COUNTER.copyOf(Player.class).getConstructor().newInstance();
        long[] worst = ((BiFunction<String, Integer, long[]>) player).apply(traffic, timers);
        assertTrue(worst[0] > 0 && worst[0] <= SCHEDULE, worst[0] + " steps to schedule");
        assertTrue(worst[1] > 0 && worst[1] <= REMOVAL, worst[1] + " steps to cancel or fire");
        assertTrue(worst[2] > 0 && worst[2] <= IDLE_POLL, worst[2] + " steps to find nothing due");
    }

    /** Takes the names of the delays and the clock, since the copy has enums of its own. */
    public static final class Player implements BiFunction<String, Integer, long[]> {
        @Override
        public long[] apply(String names, Integer timers) {
            String[] name = names.split(" ");
            try (Traffic traffic = new Traffic(Delays.valueOf(name[0]), Clock.valueOf(name[1]), timers)) {
                traffic.play(18_000 + 2 * timers);
                traffic.drain();
                return new long[] {traffic.worstSchedule, traffic.worstRemoval, traffic.worstIdlePoll};
            }
        }
    }
}
