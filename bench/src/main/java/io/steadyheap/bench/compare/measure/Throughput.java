package io.steadyheap.bench.compare.measure;

import com.sun.management.ThreadMXBean;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Trial;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures the time of a trial's operation with JMH, and what it allocates, in this JVM. */
final class Throughput {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int WARM_UPS = 4;
    private static final int ITERATIONS = 5;
    /** A batch that takes longer has warmed the code up by itself, and is its own average. */
    private static final long LONG_BATCH = TimeUnit.MILLISECONDS.toNanos(400);
    private static final int LONG_ITERATIONS = 3;
    private static final int ALLOCATION_SAMPLES = 3;
    private static final long ALLOCATION_SAMPLE = TimeUnit.MILLISECONDS.toNanos(3);
    /** From here on, the other forks' turns push much of a contender's memory out of the caches. */
    private static final int LARGE = 50_000;

    private Throughput() {}

    static Result of(Trial trial, long iterationNanos) throws RunnerException {
        // The driver is left open, because it takes some contenders long to close and the JVM is about to end.
        Driver driver = Drivers.of(trial);
        long start = System.nanoTime();
        driver.settleBy(start + Long.MAX_VALUE);
        double batches = Math.ceil(driver.settlingOperations() / driver.batchSize());
        boolean large = trial.task().size() > LARGE;
        boolean slowStart = (System.nanoTime() - start) / batches > LONG_BATCH && !driver.hasThreads();
        long checksum = driver.checksum();
        // A first batch may be long only because its code is cold, and then it needs the warm-up most.
        boolean lengthy = slowStart && nanosOfBatch(driver) > LONG_BATCH;

        TrialBenchmark.prepare(driver, lengthy ? 0 : iterationNanos / (large ? 2 : 8));
        RunResult run = lengthy ? run(0, LONG_ITERATIONS, iterationNanos) : run(WARM_UPS, ITERATIONS, iterationNanos);
        List<Double> samples = run.getAggregatedResult().getIterationResults().stream()
                .map(iteration -> iteration.getPrimaryResult().getScore() / driver.batchSize()).toList();
        return Result.ofSamples(trial, samples, bytesPerOperation(driver, lengthy ? 1 : ALLOCATION_SAMPLES), checksum);
    }

    private static long nanosOfBatch(Driver driver) {
        long start = System.nanoTime();
        driver.runBatch();
        return System.nanoTime() - start;
    }

    private static RunResult run(int warmUps, int iterations, long nanos) throws RunnerException {
        // The forks of a task never run at once, which is all that JMH's lock is for. No blackhole is used.
        System.setProperty("jmh.ignoreLock", "true");
        System.setProperty("jmh.blackhole.autoDetect", "false");
        return new Runner(new OptionsBuilder()
                .include(TrialBenchmark.class.getName())
                .forks(0)
                .warmupIterations(warmUps).warmupTime(TimeValue.nanoseconds(nanos))
                .measurementIterations(iterations).measurementTime(TimeValue.nanoseconds(nanos))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build()).runSingle();
    }

    /** Counts outside JMH, which allocates in every iteration. A late compilation can too, so the least counts. */
    private static double bytesPerOperation(Driver driver, int samples) {
        double least = Double.MAX_VALUE;
        for (int sample = 0; sample < samples && least > 0; sample++) {
            long before = allocated(driver);
            long batches = driver.runFor(ALLOCATION_SAMPLE);
            least = Math.min(least, (allocated(driver) - before) / (batches * driver.batchSize()));
        }
        return least;
    }

    private static long allocated(Driver driver) {
        return driver.hasThreads() ? Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds())).sum()
                : THREADS.getCurrentThreadAllocatedBytes();
    }
}
