package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.timer.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.agrona.collections.LongArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The survey finds a shape that keeps the usual timers out of the heap, and then leaves it alone. */
class ShapeTest {
    private static final int TIMERS = 2_000;
    private static final int SETTLING = 6 * TIMERS;

    @ParameterizedTest
    @CsvSource({"FIXED, 0", "THREE, 0.03", "RANDOM, 0.03", "EXPONENTIAL, 0.06", "SCALES, 0.25", "NEARLY_FIXED, 0.03",
        "GRID, 0.06", "OUTLIERS, 0.06"})
    void fewTimersStray(Delays delays, double share) {
        try (Traffic traffic = new Traffic(delays, Clock.STEADY, TIMERS)) {
            traffic.play(SETTLING);
            double strays = traffic.play(SETTLING);
            assertTrue(strays <= share, strays + " of the timers strayed");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "SCALES", "NEARLY_FIXED", "WILD", "CLUSTERS"})
    void aSteadyPatternKeepsItsShape(Delays delays) {
        List<String> shapes = shapesOf(delays);
        assertTrue(shapes.size() <= 4, shapes.toString());
    }

    @Test
    void risingDeadlinesNeedOneBucket() {
        assertEquals(List.of("1 of 2^63"), shapesOf(Delays.FIXED));
    }

    @Test
    void theSameCallsGiveTheSameShapes() {
        List<String> shapes = shapesOf(Delays.CHANGING);
        assertTrue(shapes.size() > 2, shapes.toString());
        assertEquals(shapes, shapesOf(Delays.CHANGING));
    }

    /** A trim takes away the buckets that a survey counts on, so it comes before each add of the first surveys. */
    @Test
    void aTrimAtAnyPointOfAChangeOfShapeLosesNoTimer() {
        long[] deadlines = new SplittableRandom(1).longs(1_500, 0, 1_000_000).toArray();
        for (int trimAt = 0; trimAt < 600; trimAt++) {
            try (Scheduler scheduler = new Scheduler(20_000)) {
                for (int i = 0; i < deadlines.length; i++) {
                    if (i == trimAt) {
                        scheduler.trim();
                    }
                    scheduler.schedule(deadlines[i], 0);
                }
                LongArrayList fired = new LongArrayList();
                scheduler.poll(Long.MAX_VALUE, (timer, deadline, payload) -> fired.add(deadline), Integer.MAX_VALUE);
                assertArrayEquals(LongStream.of(deadlines).sorted().toArray(), fired.toLongArray(), "at " + trimAt);
            }
        }
    }

    private static List<String> shapesOf(Delays delays) {
        List<String> shapes = new ArrayList<>();
        try (Traffic traffic = new Traffic(delays, Clock.STEADY, TIMERS)) {
            Object queue = Fields.read(traffic.scheduler, "timers", Object.class);
            traffic.play(SETTLING);
            for (int round = 0; round < 300; round++) {
                traffic.play(100);
                String shape = Fields.read(queue, "mask", Integer.class) + 1
                        + " of 2^" + Fields.read(queue, "shift", Integer.class);
                if (shapes.isEmpty() || !shapes.get(shapes.size() - 1).equals(shape)) {
                    shapes.add(shape);
                }
            }
        }
        return shapes;
    }
}
