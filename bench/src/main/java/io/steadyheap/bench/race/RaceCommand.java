package io.steadyheap.bench.race;

import io.steadyheap.bench.compare.measure.Drivers;
import io.steadyheap.bench.compare.measure.Latencies;
import io.steadyheap.bench.compare.result.Match;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.Names;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import io.steadyheap.bench.workload.heap.PathsDriver;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench/run race}. */
@Command(name = "race", sortOptions = false,
        description = "Time contenders or builds against each other, in a few seconds for each figure.",
        footer = "%nA ratio is a lane's time over the first lane's. Run nothing else meanwhile.")
public final class RaceCommand implements Runnable {
    private static final String OURS = "ours";

    @Parameters(index = "0", paramLabel = "WORKLOAD,...", description = "Those of compare, but lateness.")
    String workloads;

    @Parameters(index = "1", arity = "0..1", paramLabel = "SIZE-OR-FILE,...", defaultValue = "1000,65536",
            description = "Live entries, or files for orders and paths, which otherwise take seeded input."
                    + " Default: ${DEFAULT-VALUE}.")
    String inputs;

    @Parameters(index = "2..*", paramLabel = "LANE", description = "A contender of compare, or 'ours' for the class"
            + " that suits the workload. NAME@PATH takes the library from another build, a jar or a folder of classes."
            + " Default: the workload's first peer, and ours.")
    List<String> lanes = new ArrayList<>();

    @Option(names = "--variant", paramLabel = "TEXT", description = "As in '1 in 100, 2 decades' for timeouts-mixed,"
            + " 'sides of 64' for meld-deletes, '4 callers' for threads, or for pause one of fill, fill-and-delete,"
            + " one-deadline, clock-jump and pattern-change.")
    @Nullable String variant;

    @Option(names = "--slowest", description = "Give each lane's slowest calls, as pause always does. A poll then"
            + " fires at most 20. Not for melds, paths, snapshot or threads.")
    boolean slowest;

    @Option(names = "--no-search", description = "Give a wheel a workable tick, without the search for its best.")
    boolean noSearch;

    @Spec
    CommandSpec spec;

    /** The course of any task. */
    public record OfTask(Task task) implements Course {
        @Override
        public Driver on(Contender contender, WheelShape shape) {
            return Drivers.of(new Trial(task, contender, shape));
        }

        @Override
        public long timeCalls(Contender contender, WheelShape shape, CallTimes times) {
            return task.workload() == Workload.ORDERS ? Drivers.replay(task).timeCalls(contender, shape, times)
                    : Latencies.timeCalls(new Trial(task, contender, shape), times);
        }
    }

    @Override
    public void run() {
        List<Task> tasks = Stream.of(workloads.split(",", -1)).flatMap(this::workloads).distinct()
                .flatMap(this::tasks).toList();
        for (String input : inputs.split(",", -1)) {
            require(isSize(input) || tasks.stream().anyMatch(task -> !input.isEmpty() && task.file().equals(input)),
                    "'" + input + "' is neither a size, nor a file for orders or paths among the workloads");
        }
        require(variant == null || tasks.stream().anyMatch(task -> task.input().equals(variant)),
                "None of these workloads has variants");
        for (Task task : tasks) {
            race(task);
        }
    }

    private void race(Task task) {
        Match usual = Match.of(task).get(0);
        List<Lane> entrants = (lanes.isEmpty() ? List.of(usual.peer().toString(), OURS) : lanes).stream()
                .flatMap(lane -> lane(lane, task, usual.ours()).stream()).toList();
        if (entrants.isEmpty()) {
            return;
        }
        Race race = new Race(entrants, OfTask.class, task);
        PrintWriter out = spec.commandLine().getOut();
        if (slowest || task.workload() == Workload.PAUSE) {
            List<Histogram> latencies = race.latencies();
            for (int lane = 0; lane < entrants.size(); lane++) {
                Histogram calls = latencies.get(lane);
                out.printf(Locale.ROOT, "%-32s %-24s p99.9 %,7d  p99.99 %,7d  slowest %,9d ns%n", task.title(),
                        entrants.get(lane).name(), calls.getValueAtPercentile(99.9),
                        calls.getValueAtPercentile(99.99), calls.getMaxValue());
            }
        } else {
            List<Race.Result> results = race.run();
            out.printf(Locale.ROOT, "%-32s %s %.1f ns", task.title(), results.get(0).name(), results.get(0).nanos());
            results.stream().skip(1).forEach(lane -> out.printf(Locale.ROOT, "  %s %.2f", lane.name(), lane.ratio()));
            out.println();
        }
        out.flush();
    }

    private Stream<Workload> workloads(String name) {
        List<Workload> named = Names.find(Workload.class, name).map(List::of).orElseGet(() -> Workload.named(name));
        require(!named.isEmpty(), "Unknown workload '" + name + "'");
        require(!named.contains(Workload.LATENESS), "Lateness needs a JVM to itself, which compare gives it");
        require(!slowest || named.stream().allMatch(Workload::hasSingleCalls), name + " has no single calls to time");
        return named.stream();
    }

    private Stream<Task> tasks(Workload workload) {
        if (workload == Workload.ORDERS || workload == Workload.PATHS) {
            List<Task> ofFiles = Stream.of(inputs.split(",")).filter(input -> !isSize(input) && !input.isEmpty())
                    .filter(file -> PathsDriver.reads(Path.of(file)) == (workload == Workload.PATHS))
                    .map(file -> new Task(workload, new File(file).getName(), 0, KeyOrder.DEFAULT, 1, file)).toList();
            return ofFiles.isEmpty() ? Drivers.seeded(workload, 1).stream() : ofFiles.stream();
        }
        String input = workload.usualVariant().isEmpty() || variant == null ? workload.usualVariant() : variant;
        List<Long> sizes = Stream.of(inputs.split(",")).filter(RaceCommand::isSize).map(Long::valueOf).toList();
        require(!sizes.isEmpty() && sizes.stream().allMatch(size -> size >= 2 && size <= Task.LARGEST),
                workload + " needs sizes from 2 to " + Task.LARGEST + ", but got '" + inputs + "'");
        return sizes.stream().map(size -> Task.of(workload, input, size.intValue(), 1));
    }

    /** Returns nothing for a wheel that has no shape for the task. */
    private Optional<Lane> lane(String text, Task task, Contender ours) {
        String[] parts = text.split("@", 2);
        Contender contender = parts[0].equals(OURS) ? ours : Names.find(Contender.class, parts[0]).orElseThrow(() ->
                new ParameterException(spec.commandLine(), "Unknown contender '" + parts[0] + "'"));
        Path build = parts.length == 1 ? null : Path.of(parts[1]);
        require(new LaneLoader(build).hasLibrary(), build + " is not a jar or a folder with the library's classes");
        return (noSearch ? Optional.of(Drivers.usual(task, contender)) : Drivers.best(task, contender))
                .map(trial -> new Lane(text + (contender.hasTick() ? " (" + trial.shape() + ")" : ""),
                        contender, trial.shape(), build));
    }

    private static boolean isSize(String input) {
        return input.matches("-?\\d{1,18}");
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), problem);
        }
    }
}
