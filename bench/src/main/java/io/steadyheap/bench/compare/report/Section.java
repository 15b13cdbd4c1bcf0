package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Results that belong in one table and one chart: a column for each task and a row for each contender. */
record Section(String title, List<Result> results) {
    /** Groups results by size where they have one, and by input where they have not. Latencies stand alone. */
    static List<Section> of(List<Result> results) {
        Comparator<Result> order = Comparator.comparing((Result result) -> result.task().workload())
                .thenComparingInt(result -> result.task().size() == 0 ? 0 : result.task().series().length())
                .thenComparing(result -> result.task().series())
                .thenComparingInt(result -> result.task().size());
        Map<String, List<Result>> groups = results.stream().sorted(order).collect(
                Collectors.groupingBy(result -> title(result.task()), LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream().map(group -> new Section(group.getKey(), group.getValue())).toList();
    }

    static String title(Task task) {
        if (task.workload().isLatency()) {
            return task.title();
        }
        return task.size() == 0 ? task.workload().toString() : task.series();
    }

    Workload workload() {
        return results.get(0).task().workload();
    }

    List<Task> tasks() {
        return results.stream().map(Result::task).distinct().toList();
    }

    List<Contender> contenders() {
        return results.stream().map(Result::contender).distinct().sorted().toList();
    }

    List<Result> resultsOf(Contender contender) {
        return results.stream().filter(result -> result.contender() == contender).toList();
    }

    Optional<Result> find(Task task, Contender contender) {
        return resultsOf(contender).stream().filter(result -> result.task().equals(task)).findFirst();
    }

    /** Returns the heading of a task's column. */
    static String heading(Task task) {
        return task.size() == 0 ? task.input() : Figures.of(task.size());
    }
}
