package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.compare.result.Json;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Trial;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a trial of a latency workload in a JVM of its own. */
public final class LatencyFork {
    private LatencyFork() {}

    /** Takes the trial as JSON, and the file for the result. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Files.writeString(Path.of(args[1]), Latencies.of(Json.trialOf(args[0]), false).toJson());
    }

    static Result measure(Trial trial) throws IOException, InterruptedException {
        return Forks.withFile(file -> {
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(Forks.options(trial));
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), LatencyFork.class.getName(),
                    Json.of(trial), file.toString()));
            Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw Forks.failure(trial, output);
            }
            return Result.fromJson(Files.readString(file));
        });
    }
}
