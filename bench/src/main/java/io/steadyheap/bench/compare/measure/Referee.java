package io.steadyheap.bench.compare.measure;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Jvm;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs the contenders of a task, and refuses their results unless all did the same work. */
public final class Referee {
    private final long iterationNanos;

    private record Entrant(Trial trial, boolean flag, List<String> options, List<Result> results) {
        Entrant(Trial trial, boolean flag, List<String> options) {
            this(trial, flag, options, new ArrayList<>());
        }
    }

    /** Takes an iteration's length. */
    public Referee(long iterationNanos) {
        this.iterationNanos = iterationNanos;
    }

    /**
     * Measures each contender in that many JVMs. They take turns, so that a machine's drift falls on all alike. If this
     * JVM has Agrona's flag, each of ours gets two results: with it and without.
     */
    public List<Result> measure(Task task, List<Contender> contenders, int forks)
            throws IOException, InterruptedException {
        List<Entrant> entrants = entrants(task, contenders);
        for (int fork = 0; fork < forks; fork++) {
            if (task.workload().isLatency()) {
                for (Entrant entrant : entrants) {
                    race(List.of(entrant));
                }
            } else {
                race(entrants);
            }
        }
        agreed(entrants.stream().flatMap(entrant -> entrant.results().stream()).toList());
        String setting = Jvm.describe() + ", with iterations of " + TimeUnit.NANOSECONDS.toMillis(iterationNanos)
                + " ms and " + (forks == 1 ? "one JVM" : forks + " JVMs") + " for each figure";
        Map<List<?>, Result> best = new LinkedHashMap<>();
        for (Entrant entrant : entrants) {
            best.merge(List.of(entrant.trial().contender(), entrant.flag()), Result.pooled(entrant.results(), setting),
                    (first, second) -> first.nanos() <= second.nanos() ? first : second);
        }
        return List.copyOf(best.values());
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
                    results.add(Result.ofSamples(trial, List.of(0.0), 0, driver.settle()));
                }
            }
        }
        return agreed(results).get(0).checksum();
    }

    static List<Result> agreed(List<Result> results) {
        if (results.stream().map(Result::checksum).distinct().count() > 1) {
            throw new CommandException("The checksums differ on " + results.get(0).task().title() + ": "
                    + results.stream().map(result -> result.contender() + " " + Long.toHexString(result.checksum()))
                            .distinct().collect(Collectors.joining(", ")));
        }
        return results;
    }

    private static List<Entrant> entrants(Task task, List<Contender> contenders) {
        List<Entrant> entrants = new ArrayList<>();
        for (Contender contender : contenders) {
            Drivers.best(task, contender).ifPresent(trial -> {
                if (contender.isOurs() && Jvm.hasFlag()) {
                    entrants.add(new Entrant(trial, false, List.of()));
                }
                entrants.add(new Entrant(trial, Jvm.hasFlag(), List.of()));
                if (contender.hasTick() && contender != Contender.FLOOR && !task.workload().isLatency()) {
                    // Inlined, the wheel's poll is faster if the counters of its scan stay in registers, and takes
                    // twice as long if the JIT puts them on the stack. So it runs both ways, and the faster counts.
                    entrants.add(new Entrant(trial, Jvm.hasFlag(), Fork.POLL_OUT_OF_LINE));
                }
            });
        }
        return entrants;
    }

    private void race(List<Entrant> entrants) throws IOException, InterruptedException {
        List<Fork> forks = new ArrayList<>();
        try {
            for (Entrant entrant : entrants) {
                forks.add(new Fork(entrant.trial(), entrant.flag(), entrant.options(), iterationNanos));
            }
            for (Fork fork : forks) {
                fork.await();
            }
            while (!forks.stream().allMatch(Fork::hasEnded)) {
                for (Fork fork : forks) {
                    fork.takeTurn();
                }
            }
            for (int i = 0; i < forks.size(); i++) {
                entrants.get(i).results().add(forks.get(i).result());
            }
        } finally {
            forks.forEach(Fork::close);
        }
    }
}
