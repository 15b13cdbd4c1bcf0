package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.workload.Driver;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The one JMH benchmark: batches of any trial, in steady state. Each iteration is one turn of its fork. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class TrialBenchmark {
    private static @Nullable Driver prepared;
    private static long leadIn;

    private final Driver driver = Objects.requireNonNull(prepared);

    /** Takes a settled driver, and how long it runs untimed before each iteration to win the caches back. */
    static void prepare(Driver driver, long leadInNanos) {
        prepared = driver;
        leadIn = leadInNanos;
    }

    @Setup(Level.Iteration)
    public void awaitTurn(IterationParams iteration) throws IOException {
        ForkMain.awaitTurn();
        if (leadIn > 0 && iteration.getType() == IterationType.MEASUREMENT) {
            driver.runFor(leadIn);
        }
    }

    @Benchmark
    public void batch() {
        driver.runBatch();
    }
}
