package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.timer.OrdersDriver;
import io.steadyheap.bench.compare.timer.TimeoutsDriver;
import io.steadyheap.bench.compare.trial.Contender;
import io.steadyheap.bench.compare.trial.Driver;
import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Trial;
import io.steadyheap.bench.compare.trial.Workload;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Gives each wheel the tick that suits a task. */
final class Ticks {
    private static final long MILLISECOND = 1 << 20;

    /** Beyond this a tick is so short for the task that the wheel would take gigabytes. */
    private static final long MOST_SPOKES = 1 << 21;

    private static final long SLICE = TimeUnit.MILLISECONDS.toNanos(15);
    private static final int SLICES = 4;
    private static final int SETTLES_SLOWLY = 100_000;

    private Ticks() {}

    /** Returns a trial with a workable tick, without timing anything. */
    static Trial usual(Task task, Contender contender) {
        if (!contender.hasTick()) {
            return new Trial(task, contender);
        }
        if (task.workload() == Workload.ORDERS) {
            // Few spokes, because a burst of orders at one instant lengthens them all.
            return new Trial(task, contender, 128 * MILLISECOND, 64);
        }
        List<Long> ticks = candidates(task);
        return new Trial(task, contender, ticks.get(ticks.size() / 2), 0);
    }

    /** Returns the trial with the tick that was fastest in a short run of each, or nothing if none can do the task. */
    static Optional<Trial> best(Task task, Contender contender) {
        Trial best = usual(task, contender);
        if (!contender.hasTick() || task.workload() == Workload.PAUSE) {
            return Optional.of(best);
        }
        if (task.workload() == Workload.ORDERS) {
            return OrdersDriver.bestWheel(task);
        }
        double least = Double.MAX_VALUE;
        if (task.size() < SETTLES_SLOWLY) {
            // Otherwise the first tick would be timed before the compiler is done.
            nanosPerBatch(best);
        }
        for (long tick : candidates(task)) {
            Trial trial = new Trial(task, contender, tick, 0);
            double nanos = nanosPerBatch(trial);
            if (nanos < least) {
                least = nanos;
                best = trial;
            }
        }
        return Optional.of(best);
    }

    private static List<Long> candidates(Task task) {
        // Each try of a large task takes seconds, so it leaves out the least likely ticks.
        int trim = task.size() < SETTLES_SLOWLY ? 0 : 1;
        return switch (task.workload()) {
            case PAUSE -> List.of(MILLISECOND);
            // From a quarter of a frame to two frames.
            case FRAMES -> powersOfTwo(22, 25 - trim);
            // Timeouts arrive a microsecond apart, so these run from half a timer per tick to 16.
            default -> powersOfTwo(9 + trim, 14).stream()
                    .filter(tick -> TimeoutsDriver.horizon(task) / tick < MOST_SPOKES).toList();
        };
    }

    private static double nanosPerBatch(Trial trial) {
        double least = Double.MAX_VALUE;
        try (Driver driver = Drivers.of(trial)) {
            driver.settle();
            for (int slice = 0; slice < SLICES; slice++) {
                long start = System.nanoTime();
                long batches = 0;
                for (; System.nanoTime() - start < SLICE; batches++) {
                    driver.runBatch();
                }
                least = Math.min(least, (System.nanoTime() - start) / (double) batches);
            }
        }
        return least;
    }

    private static List<Long> powersOfTwo(int from, int to) {
        return IntStream.rangeClosed(from, to).mapToObj(power -> 1L << power).toList();
    }
}
