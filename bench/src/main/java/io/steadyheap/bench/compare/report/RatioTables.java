package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The short form of the report: a table for each of our contenders, with its figures divided by each peer's. */
final class RatioTables {
    private RatioTables() {}

    static String markdown(List<Result> results) {
        List<Ratio> all = Ratio.of(results);
        StringBuilder text = new StringBuilder();
        List<Ratio> timed = all.stream().filter(ratio -> !ratio.task().workload().isLatency())
                .sorted(Comparator.comparing(ratio -> ratio.ours().contender())).toList();
        Ratio.group(timed, RatioTables::title).forEach((title, ratios) ->
                text.append("### ").append(title).append("\n\n").append(times(ratios)));
        Ratio.group(all, ratio -> ratio.task().workload()).forEach((workload, ratios) -> {
            if (workload.isLatency()) {
                text.append(workload == Workload.PAUSE ? "### The slowest call" : "### Lateness at the 99th percentile")
                        .append("\n\n").append(latencies(ratios));
            }
        });
        return text.toString();
    }

    /** Tasks that have no size have their inputs as columns, and so a table of their own. */
    private static String title(Ratio ratio) {
        return ratio.ours().contender().title() + (ratio.task().size() == 0 ? ", " + ratio.task().workload() : "");
    }

    private static Table times(List<Ratio> all) {
        List<String> columns = all.stream().map(Ratio::task).sorted(Comparator.comparingInt(Task::size))
                .map(Section::heading).distinct().toList();
        Table table = new Table(2, Stream.concat(Stream.of("Workload", ""), columns.stream()).toList());
        Ratio.group(all, ratio -> Section.title(ratio.task())).forEach((series, ratios) -> {
            table.add(List.of(series, "ns per operation"),
                    cells(columns, ratios, ratio -> Figures.nanos(ratio.ours().nanos())));
            Map<Contender, List<Ratio>> byPeer = Ratio.group(ratios, ratio -> ratio.peer().contender());
            byPeer.forEach((peer, own) -> table.add(List.of("", "÷ " + peer.title()),
                    cells(columns, own, Ratio::cell)));
            if (ratios.stream().anyMatch(ratio -> ratio.ours().bytes() > 0)) {
                table.add(List.of("", "bytes per operation"),
                        cells(columns, ratios, ratio -> Figures.bytes(ratio.ours().bytes())));
                byPeer.forEach((peer, own) -> {
                    if (own.stream().allMatch(ratio -> ratio.peer().bytes() >= 1)) {
                        table.add(List.of("", "÷ " + peer.title()),
                                cells(columns, own, ratio -> ratio.cell(ratio.ours().bytes() / ratio.peer().bytes())));
                    }
                });
            }
        });
        return table;
    }

    private static Stream<String> cells(List<String> columns, List<Ratio> ratios, Function<Ratio, String> cell) {
        return columns.stream().map(column -> ratios.stream()
                .filter(ratio -> Section.heading(ratio.task()).equals(column)).findFirst().map(cell).orElse(""));
    }

    private static Table latencies(List<Ratio> ratios) {
        Table table = new Table(3, List.of("Workload", "Ours", "Peer", "Ours, µs", "Peer, µs", "Ratio"));
        for (Ratio ratio : ratios) {
            table.add(List.of(ratio.task().title(), ratio.ours().contender().title(), ratio.peer().contender().title()),
                    Stream.of(Figures.nanos(ratio.ours().nanos() / 1e3), Figures.nanos(ratio.peer().nanos() / 1e3),
                            ratio.cell()));
        }
        return table;
    }
}
