package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.timer.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.agrona.collections.LongArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(ints = {10_000, 65_536, 300_000})
    void aFillChangesTheShapeOnceAndEarly(int timers) {
        try (Scheduler scheduler = new Scheduler(timers)) {
            LongSupplier deadlines = fill(scheduler, 1_000);
            String early = shapeOf(scheduler);
            while (!scheduler.isFull()) {
                scheduler.schedule(deadlines.getAsLong(), 0);
            }
            assertEquals(early, shapeOf(scheduler));
        }
    }

    @Test
    void aRingForAFillThatEndedEarlyShrinksThoughNoBucketOpens() {
        try (Scheduler scheduler = new Scheduler(1 << 20)) {
            LongSupplier deadlines = fill(scheduler, TIMERS);
            assertEquals(65_536, bucketsOf(scheduler));
            for (int i = 0; i < SETTLING; i++) {
                scheduler.cancel(scheduler.schedule(deadlines.getAsLong(), 0));
            }
            assertEquals(256, bucketsOf(scheduler));
        }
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
            traffic.play(SETTLING);
            for (int round = 0; round < 300; round++) {
                traffic.play(100);
                String shape = shapeOf(traffic.scheduler);
                if (shapes.isEmpty() || !shapes.get(shapes.size() - 1).equals(shape)) {
                    shapes.add(shape);
                }
            }
        }
        return shapes;
    }

    /** Schedules timers at random deadlines, and returns more of those. */
    private static LongSupplier fill(Scheduler scheduler, int timers) {
        SplittableRandom random = new SplittableRandom(1);
        LongSupplier deadlines = () -> random.nextLong(1_000_000_000);
        LongStream.generate(deadlines).limit(timers).forEach(deadline -> scheduler.schedule(deadline, 0));
        return deadlines;
    }

    private static String shapeOf(Scheduler scheduler) {
        return bucketsOf(scheduler) + " of 2^" + queueField(scheduler, "shift");
    }

    private static int bucketsOf(Scheduler scheduler) {
        return queueField(scheduler, "mask") + 1;
    }

    private static int queueField(Scheduler scheduler, String name) {
        return Fields.read(Fields.read(scheduler, "timers", Object.class), name, Integer.class);
    }
}
