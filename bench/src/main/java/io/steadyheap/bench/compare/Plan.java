package io.steadyheap.bench.compare;

import static io.steadyheap.bench.workload.Task.MAIN_SIZES;
import static io.steadyheap.bench.workload.Task.MIDDLE;
import static io.steadyheap.bench.workload.Task.MILLION;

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
    /** A heap of a few blocks is at its slowest, so one workload has such a size too. */
    private static final List<Integer> HOLD_SIZES = List.of(1_000, 10_000, MIDDLE, MILLION);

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
            case HOLD -> sized(workload, "", keys, HOLD_SIZES);
            case CHURN, DECREASE, MELD_PAIRS, MELD_DELETES ->
                    sized(workload, workload.usualVariant(), keys, MAIN_SIZES);
            case PATHS -> inputs(workload, List.of(".scen", ".gr"));
            case ORDERS -> inputs(workload, List.of(".csv"));
            // A batch is all four phases, which with a million timers would take a twentieth of the whole run.
            case TIMEOUTS_SHIFTING -> sized(workload, "", KeyOrder.DEFAULT, List.of(1_000, MIDDLE));
            case SNAPSHOT -> sized(workload, "", KeyOrder.DEFAULT, List.of(MILLION));
            case THREADS -> Stream.concat(sized(workload, "1 caller", KeyOrder.DEFAULT, MAIN_SIZES).stream(),
                    sized(workload, "4 callers", KeyOrder.DEFAULT, List.of(MIDDLE)).stream()).toList();
            case PAUSE -> Stream.of(PauseInput.values()).flatMap(input -> sized(workload, input.toString(),
                    input.isForHeaps() ? keys : KeyOrder.DEFAULT, List.of(usualSize(input))).stream()).toList();
            case LATENESS -> List.of(Task.of(workload, "", 0, seed));
            default -> sized(workload, workload.usualVariant(), KeyOrder.DEFAULT, MAIN_SIZES);
        };
    }

    private static int usualSize(PauseInput input) {
        return input.isForHeaps() || input == PauseInput.CLOCK_JUMP ? MILLION : MIDDLE;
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
