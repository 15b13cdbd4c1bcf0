package io.steadyheap.bench.compare.report;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pages and the chart of a set of results. */
public final class Report {
    private static final String START = "<!-- headline -->\n";
    private static final String END = "<!-- /headline -->";
    private static final String METHOD = """
            # Results

            `bench/run compare` writes this page. [Performance](performance.md) defines the work and the peers.

            ## Method

            %s

            - Each contender has a JVM of its own, in which JMH runs four warm-up and five measured iterations. The JVMs
              take turns at each iteration, and have to agree on a checksum. A figure is the median of the iterations,
              and ± is their median distance from it, which leaves out how far two JVMs differ.
            - Ours run through the public API, with no flag and again with Agrona's flag. A peer runs once for both.
            - A wheel has the shape that won a search. Where single calls are timed, it has a tick of a millisecond.
            - Latencies are from HdrHistogram. For single calls, one seeded sequence runs three to five times and each
              call keeps its least time, which removes interrupts. A poll then fires at most 20.
            - Columns are live entries, or files. Garbage is what an operation allocates on the Java heap.

            [The benchmarks](internals/benchmarks.md) has the reasons.

            """;

    private final List<Result> all;
    private final Results results;

    public Report(List<Result> all) {
        this.all = all;
        results = new Results(all);
    }

    /** Tells whether a page has a place for the headline table. */
    public static boolean takesHeadline(Path page) throws IOException {
        String text = Files.isRegularFile(page) ? Files.readString(page) : "";
        return text.contains(START) && text.indexOf(END) > text.indexOf(START);
    }

    /** Returns the full tables and then the headline table. */
    public String tables() {
        return new FullTables(results).markdown() + Headline.markdown(results);
    }

    /** Writes {@code results.md}, {@code headline.md} and {@code overview.svg}. */
    public void write(Path directory) throws IOException {
        Files.writeString(directory.resolve("headline.md"), Headline.markdown(results));
        write(directory.resolve("results.md"), directory.resolve("overview.svg"));
    }

    /** Puts the page and the chart into the manual, and the headline table into the pages that have a place for it. */
    public void publish(Path docs) throws IOException {
        write(docs.resolve("results.md"), Files.createDirectories(docs.resolve("charts")).resolve("overview.svg"));
        for (Path page : List.of(docs.resolve("performance.md"), docs.resolve("../README.md"))) {
            if (takesHeadline(page)) {
                String text = Files.readString(page);
                Files.writeString(page, text.substring(0, text.indexOf(START)) + START + Headline.markdown(results)
                        + text.substring(text.indexOf(END)));
            }
        }
    }

    private void write(Path page, Path chart) throws IOException {
        String settings = all.stream().map(Result::setting).filter(setting -> !setting.isEmpty()).distinct()
                .map(setting -> "Measured on " + setting + ".").collect(Collectors.joining("\n"));
        Files.writeString(page, (METHOD.formatted(settings) + "## Memory\n\n" + memory()
                + new FullTables(results).markdown()).stripTrailing() + "\n");
        Files.writeString(chart, Overview.of(results));
    }

    private static Table memory() {
        int size = Task.MILLION;
        Table table = new Table(1, List.of("Native bytes for each entry", Figures.of(size)));
        try (FibonacciHeap heap = new FibonacciHeap(size, size);
                HeapArena arena = new HeapArena(size, 1);
                Scheduler scheduler = new Scheduler(size, size);
                KeyedScheduler keyed = new KeyedScheduler(size, size)) {
            table.add(List.of("FibonacciHeap"), perEntry(heap.nativeBytes()));
            table.add(List.of("HeapArena"), perEntry(arena.nativeBytes()));
            table.add(List.of("Scheduler"), perEntry(scheduler.nativeBytes()));
            table.add(List.of("KeyedScheduler"), perEntry(keyed.nativeBytes()));
        }
        return table;
    }

    private static Stream<String> perEntry(long bytes) {
        return Stream.of(Figures.fixed((double) bytes / Task.MILLION, 1));
    }
}
