package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.compare.result.Target;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the contenders of a task, and refuses their results unless all did the same work. */
public final class Referee {
    private final int forks;
    private final int forksWithoutTarget;
    private final long iterationNanos;

    /** Takes the JMH forks for a contender that a target names and for any other, and an iteration's length. */
    public Referee(int forks, int forksWithoutTarget, long iterationNanos) {
        this.forks = forks;
        this.forksWithoutTarget = forksWithoutTarget;
        this.iterationNanos = iterationNanos;
    }

    /** Measures the contenders. They take turns fork by fork, so that a machine's drift falls on all alike. */
    public List<Result> measure(Task task, List<Contender> contenders) throws IOException, InterruptedException {
        List<Trial> trials = new ArrayList<>();
        for (Contender contender : contenders) {
            Drivers.best(task, contender).ifPresentOrElse(trials::add, () -> System.err.println(contender.title()
                    + " is left out: it cannot hold these deadlines, or takes too much time or memory."));
        }
        List<Result> results = new ArrayList<>();
        if (task.workload().isLatency()) {
            for (Trial trial : trials) {
                results.add(LatencyFork.measure(trial));
            }
            return agreed(results);
        }
        List<Throughput> runs = trials.stream().map(trial -> new Throughput(trial, iterationNanos)).toList();
        for (int fork = 0; fork < forks; fork++) {
            for (int i = 0; i < runs.size(); i++) {
                if (fork < forksWithoutTarget || Target.names(task, trials.get(i).contender())) {
                    runs.get(i).fork();
                }
            }
        }
        return agreed(runs.stream().map(Throughput::result).toList());
    }

    /** Runs the contenders in this JVM, for their checksums alone, and returns the one that they agree on. */
    public static long check(Task task, List<Contender> contenders) throws InterruptedException {
        List<Result> results = new ArrayList<>();
        for (Contender contender : contenders) {
            Trial trial = Drivers.usual(task, contender);
            if (task.workload().isLatency()) {
                results.add(Latencies.of(trial, true));
            } else {
                try (Driver driver = Drivers.of(trial)) {
                    results.add(new Result(trial, 0, 0, 0, driver.settle(), List.of()));
                }
            }
        }
        return agreed(results).get(0).checksum();
    }

    static List<Result> agreed(List<Result> results) {
        if (results.stream().map(Result::checksum).distinct().count() > 1) {
            throw new CommandException("The checksums differ on " + results.get(0).task().title() + ": "
                    + results.stream().map(result -> result.contender() + " " + Long.toHexString(result.checksum()))
                            .collect(Collectors.joining(", ")));
        }
        return results;
    }
}
