package io.steadyheap.bench.compare;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Durations;
import io.steadyheap.bench.compare.measure.Referee;
import io.steadyheap.bench.compare.report.Report;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Measures the library beside its peers, and reports the ratios. A peer that wins is not a failure. */
@Command(
        name = "compare",
        sortOptions = false,
        description = "Benchmark the library beside its peers with JMH, and write tables, JSON and a chart.",
        footer = "%nThe full run takes about 16 minutes. Run nothing else meanwhile.")
public final class CompareCommand implements Callable<Integer> {
    @Parameters(paramLabel = "WORKLOAD", description = "hold, churn, decrease, burst, reversed, meld-pairs, "
            + "meld-deletes, paths, orders, timeouts-fixed, -three, -random, -scales, -grid, -falling, -shifting or "
            + "-mixed, firing, firing-burst, frames, snapshot, threads, pause or lateness. One word of a name picks "
            + "all that have it. Default: all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--quick", description = "Only 1,000 and 65,536 entries.")
    boolean quick;

    @Option(names = "--smoke", description = "Only check that all contenders give the same checksums.")
    boolean smoke;

    @Option(names = "--report", description = "Measure nothing, and report on the results stored in --out.")
    boolean reportOnly;

    @Option(names = "--sizes", split = ",", paramLabel = "N",
            description = "Live entries. Default: 1000,65536,1048576, and for hold 10000 too.")
    List<Integer> sizes = new ArrayList<>();

    @Option(names = "--contenders", split = ",", paramLabel = "NAME", converter = ContenderNames.class,
            description = "${COMPLETION-CANDIDATES}. Ours run with the flag and without.")
    List<Contender> contenders = new ArrayList<>();

    @Option(names = "--keys", paramLabel = "ORDER", description = "For heaps: ${COMPLETION-CANDIDATES}.")
    KeyOrder keys = KeyOrder.DEFAULT;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(names = "--forks", paramLabel = "N", description = "JVMs for each figure. Default: ${DEFAULT-VALUE}.")
    int forks = 1;

    @Option(names = "--iteration", paramLabel = "TIME", converter = Durations.class, defaultValue = "150ms",
            description = "One iteration. A fork warms up for four and measures five. Default: ${DEFAULT-VALUE}.")
    long iteration;

    @Option(names = "--data", paramLabel = "DIR",
            description = ".csv files for orders, .scen and .gr for paths, plain or .gz. Default: seeded input.")
    @Nullable Path data;

    @Option(names = "--out", paramLabel = "DIR", description = "Gets the results, which join those it has, and the "
            + "tables and the chart of them all. Default: ${DEFAULT-VALUE}.")
    Path out = Path.of("target", "compare");

    @Option(names = "--publish", paramLabel = "DOCS", description = "Also write the tables and the chart into the"
            + " manual in this directory, and the headline table into its performance.md and the README above it.")
    @Nullable Path docs;

    @Spec
    CommandSpec spec;

    static final class ContenderNames implements ITypeConverter<Contender> {
        @Override
        public Contender convert(String name) {
            try {
                return Contender.named(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + name + "' is not one of " + List.of(Contender.values()));
            }
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        require(sizes.stream().allMatch(size -> size >= 2 && size <= Task.LARGEST),
                "--sizes must be from 2 to " + Task.LARGEST + ": " + sizes);
        require(forks >= 1, "--forks must be at least 1: " + forks);
        require(iteration >= TimeUnit.MILLISECONDS.toNanos(1), "--iteration must be at least 1ms");
        require(data == null || Files.isDirectory(data), "--data is not a directory: " + data);
        require(Files.isDirectory(out) || !Files.exists(out), "--out is not a directory: " + out);
        require(Stream.of(quick, smoke, reportOnly).filter(form -> form).count() <= 1,
                "--quick, --smoke and --report exclude each other");
        require(!smoke || docs == null, "--smoke has nothing to publish");
        try {
            require(docs == null || Report.takesHeadline(docs.resolve("performance.md")),
                    "--publish needs a directory whose performance.md has a place for the headline table: " + docs);
            Run run = new Run(spec.commandLine().getOut(), docs);
            if (reportOnly) {
                run.report(out);
            } else if (smoke) {
                run.smoke(plan(List.of(1_000), List.of(Contender.values())));
            } else {
                run.measure(plan(quick ? List.of(1_000, 65_536) : List.of(), List.of()), new Referee(iteration),
                        forks, out);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new CommandException("Cannot read or write a file: " + e);
        }
        return 0;
    }

    private Map<Task, List<Contender>> plan(List<Integer> usualSizes, List<Contender> usualContenders)
            throws IOException {
        names.forEach(name -> require(!Workload.named(name).isEmpty(), "Unknown workload '" + name + "'"));
        List<Workload> workloads = names.isEmpty() ? List.of(Workload.values())
                : names.stream().flatMap(name -> Workload.named(name).stream()).distinct().toList();
        Map<Task, List<Contender>> tasks = new Plan(sizes.isEmpty() ? usualSizes : sizes,
                contenders.isEmpty() ? usualContenders : contenders, keys, seed, data).tasks(workloads);
        require(!tasks.isEmpty(), "No contender is left for " + workloads + " with these options");
        return tasks;
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), problem);
        }
    }
}
