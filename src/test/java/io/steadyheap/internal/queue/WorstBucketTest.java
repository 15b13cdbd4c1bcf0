package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.testing.StepCounter;
import io.steadyheap.timer.Scheduler;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Builds the worst bucket: every cell full and out of order, and a long list that most of them follow. */
class WorstBucketTest {
    private static final int WIDTH_BITS = 30;
    private static final long WIDTH = 1L << WIDTH_BITS;

    @Test
    @Tag("slow")
    @SuppressWarnings("unchecked")
    void addingAndOpeningTakeNoLongerWithALongerList() throws Exception {
        Object player = new StepCounter().copyOf(Player.class).getConstructor().newInstance();
        for (int listed : new int[] {200, 20_000}) {
            long[] steps = ((IntFunction<long[]>) player).apply(listed);
            assertTrue(steps[0] > 64 && steps[0] <= 400, steps[0] + " steps for the worst add");
            assertTrue(steps[1] > 2_000 && steps[1] <= 12_000, steps[1] + " steps to open the bucket");
        }
    }

    public static final class Player implements IntFunction<long[]> {
        @Override
        public long[] apply(int listed) {
            try (Scheduler scheduler = new Scheduler(listed + 200)) {
                Object queue = Fields.read(scheduler, "timers", Object.class);
                Fields.write(queue, "shift", WIDTH_BITS);
                Fields.write(queue, "cellShift", WIDTH_BITS - 6);
                Fields.write(queue, "mask", 7);
                long first = scheduler.schedule(0, 0);
                // Falling deadlines fill the cells, and rising ones the list.
                for (int i = 1; i <= 63; i++) {
                    scheduler.schedule(2 * WIDTH - i, 0);
                }
                for (int i = 0; i < listed; i++) {
                    scheduler.schedule(WIDTH + i, 0);
                }
                long opening = StepCounter.stepsOf(() -> scheduler.cancel(first));
                long add = StepCounter.stepsOf(() -> scheduler.schedule(WIDTH + listed / 2, 0));
                assertInOrder(scheduler, listed + 64);
                return new long[] {add, opening};
            }
        }

        private static void assertInOrder(Scheduler scheduler, int timers) {
            long[] last = {0};
            assertEquals(timers, scheduler.poll(Long.MAX_VALUE, (timer, deadline, payload) -> {
                assertTrue(deadline >= last[0]);
                last[0] = deadline;
                return true;
            }, Integer.MAX_VALUE));
        }
    }
}
