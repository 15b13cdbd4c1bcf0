package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Match;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every figure of a run: a table for each kind of work. */
final class FullTables {
    private final Results results;

    FullTables(Results results) {
        this.results = results;
    }

    /** Sizes or files share a table and are its columns. Latencies need the columns for their percentiles. */
    String markdown() {
        Map<String, List<Task>> sections = results.tasks().stream()
                .collect(Collectors.groupingBy(FullTables::title, LinkedHashMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        sections.forEach((title, tasks) -> text.append("## ").append(title).append("\n\n")
                .append(tasks.get(0).workload().isLatency() ? latencies(tasks) : times(tasks) + "" + ratios(tasks)));
        return text.toString();
    }

    private static String title(Task task) {
        boolean sized = task.size() > 0;
        return (sized ? Titles.of(task) : Titles.of(task.workload()))
                + (sized && task.workload().isLatency() ? ", " + Figures.of(task.size()) : "")
                + " (`" + task.workload() + "`)";
    }

    private Table times(List<Task> tasks) {
        Table table = new Table(1, headings(tasks, "ns for each operation", "Garbage, bytes"));
        Map<String, List<Result>> rows = results.of(tasks).stream()
                .collect(Collectors.groupingBy(FullTables::name, LinkedHashMap::new, Collectors.toList()));
        rows.forEach((name, row) -> {
            double bytes = row.stream().mapToDouble(Result::bytes).max().orElseThrow();
            table.add(List.of(name, Figures.bytes(bytes)),
                    cells(tasks, row, result -> Figures.withError(result.nanos(), result.error())));
            if (row.get(0).contender().hasTick()) {
                table.add(List.of("Its shape", ""), cells(tasks, row, result -> result.trial().shape().toString()));
            }
        });
        return table;
    }

    private Table ratios(List<Task> tasks) {
        Table table = new Table(1, headings(tasks, "Ratio with no flag (with the flag)"));
        tasks.stream().flatMap(task -> Match.of(task).stream()).map(match -> List.of(match.ours(), match.peer()))
                .distinct().forEach(pair -> {
                    List<String> cells = tasks.stream().map(task -> ratio(task, pair.get(0), pair.get(1))).toList();
                    if (!cells.stream().allMatch(String::isEmpty)) {
                        table.add(List.of(pair.get(0).title() + " ÷ " + pair.get(1).title()), cells.stream());
                    }
                });
        return table;
    }

    private String ratio(Task task, Contender ours, Contender peer) {
        return (results.ratio(task, ours, peer, false).map(Figures::ratio).orElse("")
                + results.ratio(task, ours, peer, true).map(ratio -> " (" + Figures.ratio(ratio) + ")").orElse(""))
                .strip();
    }

    private Table latencies(List<Task> tasks) {
        Table table = new Table(1,
                Stream.concat(Stream.of("ns"), Result.PERCENTILES.stream().map(Figures::percentile)).toList());
        for (Result result : results.of(tasks)) {
            table.add(List.of(name(result)), result.samples().stream().map(Figures::of));
        }
        return table;
    }

    private static List<String> headings(List<Task> tasks, String... first) {
        return Stream.concat(Stream.of(first),
                tasks.stream().map(task -> task.size() == 0 ? task.input() : Figures.of(task.size()))).toList();
    }

    private static Stream<String> cells(List<Task> tasks, List<Result> row, Function<Result, String> cell) {
        return tasks.stream().map(task ->
                row.stream().filter(result -> result.task().equals(task)).findFirst().map(cell).orElse(""));
    }

    private static String name(Result result) {
        return result.contender().title() + (result.contender().isOurs() && result.flag() ? ", with the flag" : "");
    }
}
