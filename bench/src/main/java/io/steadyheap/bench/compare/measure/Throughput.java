package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Json;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Trial;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Measures one trial with JMH, a fork at a time, and pools the iterations of all forks. */
final class Throughput {
    private static final int WARM_UPS = 4;
    private static final int ITERATIONS = 5;

    /** The profiler also sees the 6 KB or so that JMH allocates in an iteration. Less than this counts as nothing. */
    private static final int HARNESS_BYTES = 12 * 1024;

    private final Trial trial;
    private final TimeValue iteration;
    private final ListStatistics nanos = new ListStatistics();
    private final ListStatistics bytes = new ListStatistics();
    private long checksum;

    Throughput(Trial trial, long iterationNanos) {
        this.trial = trial;
        iteration = TimeValue.nanoseconds(iterationNanos);
    }

    void fork() throws IOException, InterruptedException {
        checksum = Forks.withFile(file -> {
            RunResult run = run(file);
            List<String> notes = Files.readAllLines(file);
            double batchSize = Double.parseDouble(notes.get(1));
            for (IterationResult result : run.getAggregatedResult().getIterationResults()) {
                nanos.addValue(result.getPrimaryResult().getScore() / batchSize);
                bytes.addValue(bytesPerBatch(result) / batchSize);
            }
            return Long.parseLong(notes.get(0));
        });
    }

    /** Allocation is the median, because JMH's own work lands in a fork's last iteration. */
    Result result() {
        return new Result(trial, nanos.getMean(), nanos.getMeanErrorAt(0.95), bytes.getPercentile(50), checksum,
                List.of());
    }

    private static double bytesPerBatch(IterationResult iteration) {
        // The profiler leaves the figure out when it saw no allocation at all.
        var allocated = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
        double perBatch = allocated == null ? 0 : allocated.getScore();
        return perBatch * iteration.getMetadata().getAllOps() < HARNESS_BYTES ? 0 : perBatch;
    }

    private RunResult run(Path notes) {
        Options options = new OptionsBuilder()
                .include(TrialBenchmark.class.getName())
                .param("trial", Json.of(trial))
                .param("notes", notes.toString())
                .jvmArgs(Forks.options(trial).toArray(String[]::new))
                .forks(1)
                .warmupIterations(WARM_UPS).warmupTime(iteration)
                .measurementIterations(ITERATIONS).measurementTime(iteration)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build();
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (PrintStream out = new PrintStream(log, true, StandardCharsets.UTF_8)) {
            return new Runner(options, OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL)).runSingle();
        } catch (RunnerException e) {
            throw Forks.failure(trial, log.toString(StandardCharsets.UTF_8) + e.getMessage());
        }
    }
}
