package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the figures of a report among the results of a run. */
final class Results {
    private final List<Result> all;

    Results(List<Result> all) {
        this.all = all;
    }

    /** Returns the tasks in the order of the report. */
    List<Task> tasks() {
        return all.stream().map(Result::task).distinct().sorted(Comparator.comparing(Task::workload)
                .thenComparing(Task::series).thenComparingInt(Task::size)).toList();
    }

    /** Returns the results of some tasks, ours before the peers', and those with no flag first. */
    List<Result> of(List<Task> tasks) {
        return all.stream().filter(result -> tasks.contains(result.task()))
                .sorted(Comparator.comparing(Result::contender).thenComparing(Result::flag)).toList();
    }

    /** A peer has one result, which serves both with the flag and without. */
    Optional<Result> find(Task task, Contender contender, boolean flag) {
        return all.stream().filter(result -> result.task().equals(task) && result.contender() == contender
                && (result.flag() == flag || !contender.isOurs())).findFirst();
    }

    /** Returns our time over the peer's, if both were measured. */
    Optional<Double> ratio(Task task, Contender ours, Contender peer, boolean flag) {
        return find(task, ours, flag).flatMap(our -> find(task, peer, flag).map(their -> our.nanos() / their.nanos()));
    }
}
