package io.steadyheap.bench.compare.report;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** All tables of a set of results, in Markdown. */
public final class Report {
    private static final int MILLION = 1 << 20;

    private final StringBuilder text = new StringBuilder();
    private final Ratios ratios = new Ratios();

    private Report() {}

    /** Returns the times, ratios and verdicts of each workload, the library's memory, and the missed targets. */
    public static String markdown(List<Result> results) {
        Report report = new Report();
        Section.of(results).forEach(report::add);
        report.addMemory();
        return report.text + "## Targets\n\n" + report.ratios.summary();
    }

    private void add(Section section) {
        text.append("## ").append(section.title()).append("\n\n")
                .append(section.workload().isLatency() ? latencies(section) : times(section))
                .append(ratios.table(section));
    }

    private Table times(Section section) {
        Table table = section.table("ns/op", "B/op");
        for (Contender contender : section.contenders()) {
            double bytes = section.resultsOf(contender).stream().mapToDouble(Result::bytes).max().orElseThrow();
            String allocation = Figures.fixed(bytes, 1);
            if (contender.isOurs()) {
                allocation += " " + ratios.judge(section.title() + ": B/op of " + contender.title(), bytes, 0);
            }
            table.add(List.of(contender.title(), allocation), cells(section, contender,
                    result -> Figures.withError(result.nanos(), result.error(), result.nanos() < 100 ? 1 : 0)));
            if (contender.hasTick()) {
                table.add(List.of("(its best tick, ns)", ""),
                        cells(section, contender, result -> Figures.of((double) result.trial().shape().tick())));
            }
        }
        return table;
    }

    private static Stream<String> cells(Section section, Contender contender, Function<Result, String> cell) {
        return section.tasks().stream().map(task -> section.find(task, contender).map(cell).orElse(""));
    }

    private static Table latencies(Section section) {
        Table table = new Table(
                Stream.concat(Stream.of("ns"), Result.PERCENTILES.stream().map(Figures::percentile)).toList());
        for (Result result : section.results()) {
            table.add(List.of(result.contender().title()), result.latencies().stream().map(Figures::of));
        }
        return table;
    }

    private void addMemory() {
        Table table = new Table(List.of("Native bytes per entry", "At most", Figures.of(MILLION)));
        try (FibonacciHeap heap = new FibonacciHeap(0, MILLION);
                HeapArena arena = new HeapArena(MILLION, 1);
                Scheduler scheduler = new Scheduler(0, MILLION);
                KeyedScheduler keyed = new KeyedScheduler(0, MILLION)) {
            addMemory(table, "FibonacciHeap", heap.nativeBytes(), 40);
            addMemory(table, "HeapArena", arena.nativeBytes(), 80);
            addMemory(table, "Scheduler", scheduler.nativeBytes(), 96);
            addMemory(table, "KeyedScheduler", keyed.nativeBytes(), 96);
        }
        text.append("## Memory\n\n").append(table);
    }

    private void addMemory(Table table, String name, long bytes, int limit) {
        double perEntry = (double) bytes / MILLION;
        table.add(List.of(name, Integer.toString(limit)), Stream.of(
                Figures.fixed(perEntry, 1) + " " + ratios.judge("Bytes per entry of " + name, perEntry, limit)));
    }
}
