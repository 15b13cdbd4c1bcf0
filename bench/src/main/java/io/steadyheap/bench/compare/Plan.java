package io.steadyheap.bench.compare;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.measure.Drivers;
import io.steadyheap.bench.compare.result.Match;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.input.FileNames;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tasks a run has, and who takes part in each.
 *
 * @param sizes the sizes that the user or the form of the run asks for, or none for the full run's
 * @param chosen the contenders that the user asks for, or none for those of the usual matches
 * @param data a directory of input files, or null for seeded input
 */
record Plan(List<Integer> sizes, List<Contender> chosen, KeyOrder keys, long seed, @Nullable Path data) {
    private static final int MIDDLE = 1 << 16;
    private static final int MILLION = 1 << 20;
    private static final List<Integer> ALL_SIZES = List.of(1_000, 10_000, MIDDLE, 300_000, MILLION);
    private static final List<Integer> MAIN_SIZES = List.of(1_000, MIDDLE, MILLION);

    private static final List<Integer> SIDES = List.of(1, 8, 64, 1024);
    private static final List<String> CALLERS = List.of("1 caller", "2 callers", "4 callers");

    /** Returns each task of the workloads that has a contender, with its contenders. */
    Map<Task, List<Contender>> tasks(List<Workload> workloads) throws IOException {
        Map<Task, List<Contender>> plan = new LinkedHashMap<>();
        for (Workload workload : workloads) {
            for (Task task : tasks(workload)) {
                plan.put(task, Match.of(task).stream().filter(match -> match.usual() || !chosen.isEmpty())
                        .flatMap(match -> Stream.of(match.ours(), match.peer())).distinct()
                        .filter(contender -> chosen.isEmpty() || chosen.contains(contender)).toList());
            }
        }
        plan.values().removeIf(List::isEmpty);
        return plan;
    }

    private List<Task> tasks(Workload workload) throws IOException {
        return switch (workload) {
            case HOLD, CHURN, DECREASE, MELD_PAIRS -> sized(workload, "", keys, ALL_SIZES);
            case MELD_DELETES -> SIDES.stream()
                    .flatMap(side -> sized(workload, "sides of " + side, keys, ALL_SIZES).stream()).toList();
            case PATHS -> inputs(workload, List.of(".scen", ".gr"));
            case ORDERS -> inputs(workload, List.of(".csv"));
            case SNAPSHOT -> sized(workload, "", KeyOrder.DEFAULT, List.of(1_000_000, 10_000_000));
            case THREADS -> CALLERS.stream()
                    .flatMap(callers -> sized(workload, callers, KeyOrder.DEFAULT, MAIN_SIZES).stream()).toList();
            case PAUSE -> Stream.of(PauseInput.values()).flatMap(input -> sized(workload, input.toString(),
                    input.isForHeaps() ? keys : KeyOrder.DEFAULT,
                    input == PauseInput.ONE_DEADLINE ? List.of(MIDDLE, MILLION) : List.of(MILLION)).stream()).toList();
            case LATENESS -> List.of(Task.of(workload, "", 0, seed));
            default -> sized(workload, "", KeyOrder.DEFAULT, ALL_SIZES);
        };
    }

    private List<Task> sized(Workload workload, String input, KeyOrder order, List<Integer> usual) {
        return (sizes.isEmpty() ? usual : sizes).stream()
                .map(size -> new Task(workload, input, size, order, seed, "")).toList();
    }

    private List<Task> inputs(Workload workload, List<String> extensions) throws IOException {
        if (data == null) {
            return Drivers.seeded(workload, seed);
        }
        try (Stream<Path> files = Files.walk(data.toRealPath())) {
            List<Task> tasks = files.filter(Files::isRegularFile)
                    .filter(file -> extensions.stream().anyMatch(extension -> FileNames.hasExtension(file, extension)))
                    .sorted()
                    .map(file -> new Task(workload, file.toFile().getName(), 0, KeyOrder.DEFAULT, seed, "" + file))
                    .toList();
            if (tasks.isEmpty()) {
                throw new CommandException(data + " has no file for the " + workload + " workload");
            }
            // Results are stored under the file's name, so the second would replace the first.
            if (tasks.stream().map(Task::input).distinct().count() < tasks.size()) {
                throw new CommandException(data + " has two files of one name for the " + workload + " workload");
            }
            return tasks;
        }
    }
}
