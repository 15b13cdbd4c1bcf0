package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import io.steadyheap.bench.workload.heap.HeapPause;
import io.steadyheap.bench.workload.timer.Lateness;
import io.steadyheap.bench.workload.timer.TimerPause;
import java.util.concurrent.TimeUnit;

/** Runs the latency workloads. */
public final class Latencies {
    private static final int MOST_REPLAYS = 5;
    private static final int FEWEST_REPLAYS = 3;
    private static final long ENOUGH = TimeUnit.SECONDS.toNanos(2);
    private static final long WARM_UP = TimeUnit.MILLISECONDS.toNanos(400);
    private static final int WARM_UP_SIZE = 10_000;
    private static final int LATENESS_TENTHS = 30;

    private Latencies() {}

    /** Runs a trial in this JVM. A brief run is good for its checksum alone. */
    public static Result of(Trial trial, boolean brief) throws InterruptedException {
        Task task = trial.task();
        if (task.workload() == Workload.LATENESS) {
            Lateness lateness = new Lateness(trial, brief ? 1 : LATENESS_TENTHS);
            return Result.ofLatencies(trial, lateness.measure(), 99.0, lateness.checksum());
        }
        CallTimes times = new CallTimes();
        long checksum = brief ? replay(trial, task, times) : timeCalls(trial, times);
        return Result.ofLatencies(trial, times.histogram(), 100.0, checksum);
    }

    /** Replays the calls of a task that has a size a few times, each time on a new store, and returns the checksum. */
    public static long timeCalls(Trial trial, CallTimes times) {
        // A sequence may have too few polls to get them compiled, so it is first played often at a small size.
        Task small = trial.task().withSize(Math.min(trial.task().size(), WARM_UP_SIZE));
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP;) {
            replay(trial, small, new CallTimes());
        }
        long start = System.nanoTime();
        long checksum = 0;
        for (int done = 0; done < MOST_REPLAYS; done++) {
            if (done < FEWEST_REPLAYS || System.nanoTime() - start < ENOUGH) {
                checksum = replay(trial, trial.task(), times);
            }
        }
        return checksum;
    }

    private static long replay(Trial trial, Task task, CallTimes times) {
        times.rewind();
        Trial timed = new Trial(task, trial.contender(), trial.shape(), times);
        if (task.workload() == Workload.PAUSE) {
            return PauseInput.of(task).isForHeaps() ? HeapPause.replay(timed) : TimerPause.replay(timed);
        }
        try (Driver driver = Drivers.of(timed)) {
            return driver.settle();
        }
    }
}
