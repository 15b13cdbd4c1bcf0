package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.workload.Trial;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every forked JVM needs. */
final class Forks {
    private static final int LARGE = 100_000;

    private Forks() {}

    /** Work that a fork reports on through a file. */
    interface Job<T> {
        T run(Path file) throws IOException, InterruptedException;
    }

    /**
     * Returns this JVM's options after those that suit the contender. A peer that keeps objects gets the collector
     * with the cheapest barriers, and a heap that has already been touched. The others get G1, which starts a large
     * array on a cache line.
     */
    static List<String> options(Trial trial) {
        List<String> inherited = ManagementFactory.getRuntimeMXBean().getInputArguments();
        List<String> options = new ArrayList<>(List.of("-Xmx3g"));
        if (inherited.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add(trial.contender().keepsObjects() ? "-XX:+UseParallelGC" : "-XX:+UseG1GC");
        }
        if (trial.contender().keepsObjects()) {
            options.add(trial.task().size() > LARGE ? "-Xms768m" : "-Xms256m");
            options.addAll(List.of(trial.task().size() > LARGE ? "-Xmn384m" : "-Xmn128m", "-XX:+AlwaysPreTouch"));
        }
        options.addAll(inherited);
        return options;
    }

    static <T> T withFile(Job<T> job) throws IOException, InterruptedException {
        Path file = Files.createTempFile("steadyheap-compare", ".txt");
        try {
            return job.run(file);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Prints the fork's output, whose lines would not survive in a message, and returns the error to follow it. */
    static CommandException failure(Trial trial, String output) {
        System.err.println(output.strip());
        return new CommandException(trial.contender().title() + " failed on " + trial.task().title());
    }
}
