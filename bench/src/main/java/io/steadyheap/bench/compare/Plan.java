package io.steadyheap.bench.compare;

import static io.steadyheap.bench.contender.Contender.AERON_HEAP;
import static io.steadyheap.bench.contender.Contender.AERON_STEADYHEAP;
import static io.steadyheap.bench.contender.Contender.AERON_WHEEL;
import static io.steadyheap.bench.contender.Contender.AGENT;
import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FASTUTIL;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.FIBONACCI_WORST_CASE;
import static io.steadyheap.bench.contender.Contender.JDK;
import static io.steadyheap.bench.contender.Contender.JHEAPS_FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.MELDABLE_WORST_CASE;
import static io.steadyheap.bench.contender.Contender.NETTY;
import static io.steadyheap.bench.contender.Contender.NETTY_TIMER;
import static io.steadyheap.bench.contender.Contender.NETTY_WHEEL;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.TREE;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.result.Target;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.input.FileNames;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import io.steadyheap.bench.workload.heap.PathsDriver;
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
 * @param chosen the contenders that the user asks for, or none for all
 * @param data a directory of input files, or null for seeded input
 */
record Plan(List<Integer> sizes, List<Contender> chosen, KeyOrder keys, long seed, @Nullable Path data) {
    private static final int MIDDLE = 1 << 16;
    private static final int MILLION = 1 << 20;
    private static final List<Integer> ALL_SIZES = List.of(1_000, 10_000, MIDDLE, 300_000, MILLION);
    private static final List<Integer> MAIN_SIZES = List.of(1_000, MIDDLE, MILLION);

    /** Above this, a search of the whole heap for each removal takes too long to reach a steady state. */
    private static final int MOST_WITHOUT_HANDLES = 10_000;

    private static final List<Contender> HEAPS = List.of(FIBONACCI, FIBONACCI_WORST_CASE, MELDABLE,
            MELDABLE_WORST_CASE, TREE, BASELINE, JDK, FASTUTIL, NETTY, JHEAPS_FIBONACCI, JHEAPS_PAIRING);

    /** Returns each task of the workloads that has a contender, with its contenders. */
    Map<Task, List<Contender>> tasks(List<Workload> workloads) throws IOException {
        Map<Task, List<Contender>> plan = new LinkedHashMap<>();
        for (Workload workload : workloads) {
            for (Task task : tasks(workload)) {
                plan.put(task, able(task).stream().filter(contender -> isWanted(task, contender)).toList());
            }
        }
        plan.values().removeIf(List::isEmpty);
        return plan;
    }

    /** Narrows a plan to the contenders that a target names. */
    static void keepTargets(Map<Task, List<Contender>> plan) {
        plan.replaceAll((task, contenders) ->
                contenders.stream().filter(contender -> Target.names(task, contender)).toList());
        plan.values().removeIf(List::isEmpty);
    }

    private List<Task> tasks(Workload workload) throws IOException {
        return switch (workload) {
            case HOLD, CHURN, DECREASE, MELD_PAIRS -> sized(workload, "", keys, ALL_SIZES);
            case MELD_DELETES -> Stream.of(1, 8, 64, 1024)
                    .flatMap(side -> sized(workload, "sides of " + side, keys, ALL_SIZES).stream()).toList();
            default ->
                    sized(workload, "", KeyOrder.DEFAULT, ALL_SIZES);
            case PATHS -> inputs(workload, List.of(".scen", ".gr"), PathsDriver.SEEDED);
            case ORDERS -> inputs(workload, List.of(".csv"), List.of("seeded flow"));
            case PAUSE -> Stream.of(PauseInput.values()).flatMap(input -> sized(workload, input.toString(),
                    input.isForHeaps() ? keys : KeyOrder.DEFAULT,
                    input == PauseInput.ONE_DEADLINE ? List.of(MIDDLE, MILLION) : List.of(MILLION)).stream()).toList();
            case LATENESS -> List.of(new Task(workload, "", 0, KeyOrder.DEFAULT, seed, ""));
        };
    }

    private List<Task> sized(Workload workload, String input, KeyOrder order, List<Integer> usual) {
        return (sizes.isEmpty() ? usual : sizes).stream()
                .map(size -> new Task(workload, input, size, order, seed, "")).toList();
    }

    private List<Task> inputs(Workload workload, List<String> extensions, List<String> seeded) throws IOException {
        if (data == null) {
            return seeded.stream().map(input -> new Task(workload, input, 0, KeyOrder.DEFAULT, seed, "")).toList();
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

    private static List<Contender> able(Task task) {
        return switch (task.workload()) {
            case HOLD, PATHS -> HEAPS;
            case CHURN, DECREASE -> HEAPS.stream()
                    .filter(heap -> heap != JDK || task.size() <= MOST_WITHOUT_HANDLES).toList();
            case MELD_PAIRS, MELD_DELETES -> List.of(MELDABLE, MELDABLE_WORST_CASE, JHEAPS_FIBONACCI, JHEAPS_PAIRING);
            case BURST, REVERSED -> List.of(FIBONACCI, BASELINE);
            case TIMEOUTS_SHIFTING -> List.of(SCHEDULER, BASELINE);
            case FIRING_BURST, TIMEOUTS_GRID, TIMEOUTS_FALLING -> List.of(SCHEDULER, BASELINE, Contender.FLOOR);
            case ORDERS, FRAMES, FIRING, TIMEOUTS_SCALES -> List.of(SCHEDULER, BASELINE, WHEEL, Contender.FLOOR);
            case TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM ->
                    List.of(SCHEDULER, AERON_STEADYHEAP, BASELINE, WHEEL, AERON_HEAP, AERON_WHEEL);
            case PAUSE -> switch (PauseInput.of(task)) {
                case FILL -> List.of(FIBONACCI, FIBONACCI_WORST_CASE, MELDABLE, MELDABLE_WORST_CASE, BASELINE);
                case FILL_AND_DELETE -> HEAPS;
                case PATTERN_CHANGE -> List.of(SCHEDULER, BASELINE);
                case CLOCK_JUMP -> List.of(SCHEDULER, BASELINE, WHEEL, AERON_HEAP);
                // The wheel searches a tick for a free slot, so a million timers on one tick would take it minutes.
                case ONE_DEADLINE -> task.size() <= MIDDLE ? List.of(SCHEDULER, BASELINE, WHEEL, AERON_HEAP)
                        : List.of(SCHEDULER, BASELINE, AERON_HEAP);
            };
            case LATENESS -> List.of(AGENT, NETTY_TIMER, NETTY_WHEEL, EXECUTOR);
        };
    }

    /** To keep the full run short, a contender that none of a task's targets names runs at fewer sizes. */
    private boolean isWanted(Task task, Contender contender) {
        if (!chosen.isEmpty()) {
            return chosen.contains(contender);
        }
        if (!sizes.isEmpty() || task.size() == 0 || Target.names(task, contender)) {
            return true;
        }
        return MAIN_SIZES.contains(task.size()) && contender != AERON_STEADYHEAP && contender != AERON_WHEEL;
    }
}
