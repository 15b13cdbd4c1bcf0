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

    private Report() {}

    /** Returns the ratios, the library's memory, and then every contender's own figures. */
    public static String markdown(List<Result> results) {
        StringBuilder text = new StringBuilder("## Ratios\n\n")
                .append("Ours divided by the peer's, so lower is better. Bold marks where a peer wins.\n\n")
                .append(RatioTables.markdown(results))
                .append("## Memory\n\n").append(memory())
                .append("## All figures\n\n");
        for (Section section : Section.of(results)) {
            text.append("### ").append(section.title()).append("\n\n")
                    .append(section.workload().isLatency() ? latencies(section) : times(section));
        }
        return text.toString();
    }

    private static Table times(Section section) {
        Table table = new Table(1,
                Stream.concat(Stream.of("ns/op", "B/op"), section.tasks().stream().map(Section::heading)).toList());
        for (Contender contender : section.contenders()) {
            double bytes = section.resultsOf(contender).stream().mapToDouble(Result::bytes).max().orElseThrow();
            table.add(List.of(contender.title(), Figures.bytes(bytes)), cells(section, contender,
                    result -> Figures.withError(result.nanos(), result.error(), result.nanos() < 100 ? 1 : 0)));
            if (contender.hasTick()) {
                table.add(List.of("(its ticks)", ""), cells(section, contender, result ->
                        result.trial().shape().spokes() + " of " + result.trial().shape().tick() + " ns"));
            }
        }
        return table;
    }

    private static Stream<String> cells(Section section, Contender contender, Function<Result, String> cell) {
        return section.tasks().stream().map(task -> section.find(task, contender).map(cell).orElse(""));
    }

    private static Table latencies(Section section) {
        Table table = new Table(1,
                Stream.concat(Stream.of("ns"), Result.PERCENTILES.stream().map(Figures::percentile)).toList());
        for (Result result : section.results()) {
            table.add(List.of(result.contender().title()), result.samples().stream().map(Figures::of));
        }
        return table;
    }

    private static Table memory() {
        Table table = new Table(1, List.of("Native bytes per entry", Figures.of(MILLION)));
        try (FibonacciHeap heap = new FibonacciHeap(0, MILLION);
                HeapArena arena = new HeapArena(MILLION, 1);
                Scheduler scheduler = new Scheduler(0, MILLION);
                KeyedScheduler keyed = new KeyedScheduler(0, MILLION)) {
            table.add(List.of("FibonacciHeap"), perEntry(heap.nativeBytes()));
            table.add(List.of("HeapArena"), perEntry(arena.nativeBytes()));
            table.add(List.of("Scheduler"), perEntry(scheduler.nativeBytes()));
            table.add(List.of("KeyedScheduler"), perEntry(keyed.nativeBytes()));
        }
        return table;
    }

    private static Stream<String> perEntry(long bytes) {
        return Stream.of(Figures.fixed((double) bytes / MILLION, 1));
    }
}
