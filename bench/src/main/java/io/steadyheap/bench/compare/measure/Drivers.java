package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.heap.HeapDriver;
import io.steadyheap.bench.compare.heap.HeapPause;
import io.steadyheap.bench.compare.heap.MeldDriver;
import io.steadyheap.bench.compare.heap.PathsDriver;
import io.steadyheap.bench.compare.timer.FramesDriver;
import io.steadyheap.bench.compare.timer.Lateness;
import io.steadyheap.bench.compare.timer.OrdersDriver;
import io.steadyheap.bench.compare.timer.TimeoutsDriver;
import io.steadyheap.bench.compare.timer.TimerPause;
import io.steadyheap.bench.compare.trial.CallTimes;
import io.steadyheap.bench.compare.trial.Driver;
import io.steadyheap.bench.compare.trial.PauseInput;
import io.steadyheap.bench.compare.trial.Result;
import io.steadyheap.bench.compare.trial.Trial;
import io.steadyheap.bench.compare.trial.Workload;

/** Finds the code for a trial's workload. */
final class Drivers {
    private static final int REPLAYS = 5;
    private static final int LATENESS_TENTHS = 45;

    private Drivers() {}

    /** Returns the driver of a workload that measures the mean time. */
    static Driver of(Trial trial) {
        return switch (trial.task().workload()) {
            case HOLD -> new HeapDriver.Hold(trial);
            case CHURN -> new HeapDriver.Churn(trial);
            case DECREASE -> new HeapDriver.Decrease(trial);
            case MELD_PAIRS -> new MeldDriver.Pairs(trial);
            case MELD_DELETES -> new MeldDriver.WithDeletes(trial);
            case PATHS -> new PathsDriver(trial);
            case ORDERS -> new OrdersDriver(trial);
            case TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM -> new TimeoutsDriver(trial);
            case FRAMES -> new FramesDriver(trial);
            case PAUSE, LATENESS -> throw new IllegalArgumentException(trial.task().title() + " has no driver");
        };
    }

    /** Runs a latency workload in this JVM. A brief run is good for its checksum alone. */
    static Result latencies(Trial trial, boolean brief) throws InterruptedException {
        if (trial.task().workload() == Workload.LATENESS) {
            return new Lateness(trial, brief ? 1 : LATENESS_TENTHS).measure();
        }
        boolean heap = PauseInput.of(trial.task()).isForHeaps();
        CallTimes times = new CallTimes(2 * trial.task().size() + 1);
        long checksum = 0;
        for (int replay = 0; replay < (brief ? 1 : REPLAYS); replay++) {
            times.rewind();
            checksum = heap ? HeapPause.replay(trial, times) : TimerPause.replay(trial, times);
        }
        return Result.ofLatencies(trial, times.histogram(), 100.0, checksum);
    }
}
