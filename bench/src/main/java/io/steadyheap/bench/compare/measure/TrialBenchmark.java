package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Json;
import io.steadyheap.bench.workload.Driver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The one JMH benchmark: batches of any trial, in steady state. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class TrialBenchmark {
    /** The trial, as JSON. */
    @Param("")
    public String trial;

    /** The file that takes the checksum and the batch size to the command, for which JMH has no channel. */
    @Param("")
    public String notes;

    private Driver driver;

    @Setup
    public void settle() throws IOException {
        driver = Drivers.of(Json.trialOf(trial));
        Files.write(Path.of(notes), List.of(Long.toString(driver.settle()), Double.toString(driver.batchSize())));
    }

    @Benchmark
    public void batch() {
        driver.runBatch();
    }

    @TearDown
    public void close() {
        driver.close();
    }
}
