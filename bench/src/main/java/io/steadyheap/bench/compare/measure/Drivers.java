package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.replay.OrderFlow;
import io.steadyheap.bench.replay.Replay;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.WheelSearch;
import io.steadyheap.bench.workload.Workload;
import io.steadyheap.bench.workload.heap.HeapDriver;
import io.steadyheap.bench.workload.heap.MeldDriver;
import io.steadyheap.bench.workload.heap.PathsDriver;
import io.steadyheap.bench.workload.timer.FiringDriver;
import io.steadyheap.bench.workload.timer.FramesDriver;
import io.steadyheap.bench.workload.timer.SnapshotDriver;
import io.steadyheap.bench.workload.timer.ThreadsDriver;
import io.steadyheap.bench.workload.timer.TimeoutsDriver;
import io.steadyheap.bench.workload.timer.TimerPause;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Finds the code for a trial's workload, and a wheel's shape for it. */
public final class Drivers {
    private static final long ORDER_TIMEOUT = TimeUnit.SECONDS.toNanos(5);
    private static final int SEEDED_ROWS = 100_000;
    private static final int IN_CACHE = 100_000;
    private static final long PATIENCE = TimeUnit.MINUTES.toNanos(1);

    private Drivers() {}

    /** Returns the driver of a workload that measures the time of an operation. */
    public static Driver of(Trial trial) {
        return switch (trial.task().workload()) {
            case HOLD, BURST -> new HeapDriver.Hold(trial);
            case CHURN -> new HeapDriver.Churn(trial);
            case DECREASE, REVERSED -> new HeapDriver.Decrease(trial);
            case MELD_PAIRS -> new MeldDriver.Pairs(trial);
            case MELD_DELETES -> new MeldDriver.WithDeletes(trial);
            case PATHS -> new PathsDriver(trial);
            case ORDERS -> replay(trial.task()).on(trial.contender(), trial.shape());
            case TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM, TIMEOUTS_SCALES, TIMEOUTS_GRID, TIMEOUTS_FALLING,
                    TIMEOUTS_SHIFTING, TIMEOUTS_MIXED -> new TimeoutsDriver(trial);
            case FIRING, FIRING_BURST -> new FiringDriver(trial);
            case FRAMES -> new FramesDriver(trial);
            case SNAPSHOT -> new SnapshotDriver(trial);
            case THREADS -> new ThreadsDriver(trial);
            case PAUSE, LATENESS -> throw new IllegalArgumentException(trial.task().title() + " has no driver");
        };
    }

    /** Returns the tasks of orders or paths that need no file. */
    public static List<Task> seeded(Workload workload, long seed) {
        return (workload == Workload.PATHS ? PathsDriver.SEEDED : List.of("seeded flow")).stream()
                .map(input -> Task.of(workload, input, 0, seed)).toList();
    }

    /** Returns a trial in which a wheel has a workable shape, without timing anything. */
    public static Trial usual(Task task, Contender contender) {
        // Agrona's wheel pays for the fullest of its ticks at every poll, and the floor for the current one.
        long tick = contender == Contender.FLOOR ? 1 << 10 : 1 << 13;
        // Once a wheel outgrows the caches, longer ticks save more misses than their scans cost.
        tick *= task.size() > IN_CACHE ? 2 : 1;
        return !contender.hasTick() ? new Trial(task, contender) : new Trial(task, contender, switch (task.workload()) {
            // Few spokes, because a burst of orders at one instant lengthens them all.
            case ORDERS -> new WheelShape(1 << 27, 64);
            case FIRING, FIRING_BURST -> FiringDriver.usualShape(task, tick);
            case FRAMES -> FramesDriver.USUAL_SHAPE;
            case PAUSE -> TimerPause.usualShape(task);
            default -> TimeoutsDriver.usualShape(task, tick);
        });
    }

    /** Returns a trial in which a wheel has its fastest shape, or says why there is none and returns nothing. */
    public static Optional<Trial> best(Task task, Contender contender) {
        Trial usual = usual(task, contender);
        if (!contender.hasTick() || task.workload() == Workload.PAUSE) {
            return Optional.of(usual);
        }
        Optional<WheelShape> best = task.workload() == Workload.ORDERS ? replay(task).bestShape(contender)
                : WheelSearch.best(usual.shape(), shape -> of(new Trial(task, contender, shape)), PATIENCE);
        if (best.isEmpty()) {
            System.err.println(contender.title()
                    + " is left out: it cannot hold these deadlines, or takes too much time or memory.");
        }
        return best.map(shape -> new Trial(task, contender, shape));
    }

    /** Returns the replay of a task of the orders workload. */
    public static Replay replay(Task task) {
        return new Replay(task.file().isEmpty() ? OrderFlow.generate(task.seed(), SEEDED_ROWS)
                : OrderFlow.read(Path.of(task.file())), ORDER_TIMEOUT);
    }
}
