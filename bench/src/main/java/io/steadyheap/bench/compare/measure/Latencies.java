package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.CallTimes;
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
    private static final long ENOUGH = TimeUnit.SECONDS.toNanos(5);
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
        // A sequence may have too few polls to get them compiled, so it is first played often at a small size.
        Trial small = new Trial(task.withSize(Math.min(task.size(), WARM_UP_SIZE)), trial.contender(), trial.shape());
        for (long start = System.nanoTime(); !brief && System.nanoTime() - start < WARM_UP;) {
            replay(small, new CallTimes());
        }
        CallTimes times = new CallTimes();
        long start = System.nanoTime();
        long checksum = replay(trial, times);
        for (int done = 1; !brief && done < MOST_REPLAYS; done++) {
            if (done < FEWEST_REPLAYS || System.nanoTime() - start < ENOUGH) {
                replay(trial, times);
            }
        }
        return Result.ofLatencies(trial, times.histogram(), 100.0, checksum);
    }

    private static long replay(Trial trial, CallTimes times) {
        times.rewind();
        return PauseInput.of(trial.task()).isForHeaps() ? HeapPause.replay(trial, times)
                : TimerPause.replay(trial, times);
    }
}
