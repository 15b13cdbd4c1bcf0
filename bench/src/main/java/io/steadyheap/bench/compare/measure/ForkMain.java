package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Json;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Trial;
import java.io.IOException;
import org.openjdk.jmh.runner.RunnerException;

/** What runs in a {@link Fork}. It asks for each turn on standard output, and gets it on standard input. */
public final class ForkMain {
    static final String WAITING = "@waiting";
    static final String RESULT = "@result ";

    private ForkMain() {}

    /** Takes the trial as JSON, and an iteration's length in nanoseconds. */
    public static void main(String[] args) {
        try {
            Trial trial = Json.trialOf(args[0]);
            Result result = trial.task().workload().isLatency() ? Latencies.of(trial, false)
                    : Throughput.of(trial, Long.parseLong(args[1]));
            System.out.println(RESULT + result.toJson());
            System.exit(0);
        } catch (InterruptedException | RunnerException | RuntimeException | Error e) {
            // A contender's threads must not keep the JVM alive.
            e.printStackTrace();
            System.exit(1);
        }
    }

    static void awaitTurn() throws IOException {
        System.out.println(WAITING);
        if (System.in.read() < 0) {
            Runtime.getRuntime().halt(1);
        }
    }
}
