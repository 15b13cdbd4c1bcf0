package io.steadyheap.bench.compare.report;

import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JDK;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.TIMER_EXECUTOR;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one table that the manual leads with: a few kinds of work, and the slowest calls. */
final class Headline {
    private static final List<Row> ROWS = List.of(
            new Row(Workload.TIMEOUTS_FIXED, SCHEDULER, List.of(BASELINE, WHEEL)),
            new Row(Workload.TIMEOUTS_RANDOM, SCHEDULER, List.of(BASELINE, WHEEL)),
            new Row(Workload.TIMEOUTS_MIXED, SCHEDULER, List.of(BASELINE, WHEEL)),
            new Row(Workload.FRAMES, SCHEDULER, List.of(BASELINE, WHEEL)),
            new Row(Workload.ORDERS, SCHEDULER, List.of(BASELINE, WHEEL)),
            new Row(Workload.HOLD, FIBONACCI, List.of(BASELINE, JDK)),
            new Row(Workload.DECREASE, FIBONACCI, List.of(BASELINE)),
            new Row(Workload.MELD_DELETES, MELDABLE, List.of(JHEAPS_PAIRING)),
            new Row(Workload.THREADS, TIMER_EXECUTOR, List.of(EXECUTOR)));

    private final Results results;
    private final Table table =
            new Table(5, List.of("Work", "Peer", "No flag", "With the flag", "Verdict with no flag"));

    private record Row(Workload workload, Contender ours, List<Contender> peers) {}

    private Headline(Results results) {
        this.results = results;
    }

    /** Returns the table below a line that explains it, or nothing if the results have none of its rows. */
    static String markdown(Results results) {
        Headline headline = new Headline(results);
        ROWS.forEach(headline::addRatios);
        headline.addSlowest(PauseInput.CLOCK_JUMP, SCHEDULER);
        headline.addSlowest(PauseInput.FILL_AND_DELETE, FIBONACCI);
        String table = headline.table.toString();
        return table.isEmpty() ? "" : "Our time over the peer's, so lower is better, at "
                + join(Task.MAIN_SIZES.stream().map(Figures::of)) + " entries, or for each file.\nFrom "
                + Verdict.LOWEST_DRAW + " to " + Verdict.HIGHEST_DRAW + " is a draw. The slowest call is at "
                + Figures.of(Task.MILLION) + " entries, and a poll fires at most 20.\n\n" + table;
    }

    private void addRatios(Row row) {
        List<Task> tasks = tasks(row.workload(), row.workload().usualVariant());
        if (tasks.isEmpty()) {
            return;
        }
        String work = "`" + row.ours().title() + "`: " + (tasks.get(0).size() > 0 ? Titles.of(tasks.get(0))
                : Titles.of(row.workload()) + ", " + join(tasks.stream().map(Titles::input)));
        for (Contender peer : row.peers()) {
            List<Optional<Double>> plain = ratios(tasks, row.ours(), peer, false);
            List<Optional<Double>> flagged = ratios(tasks, row.ours(), peer, true);
            if (Stream.concat(plain.stream(), flagged.stream()).anyMatch(Optional::isPresent)) {
                boolean alike = plain.stream().map(ratio -> ratio.map(Verdict::of)).distinct().count() == 1;
                table.add(List.of(work, peer.title()), Stream.of(cell(plain, Figures::ratio),
                        cell(flagged, Figures::ratio), cell(alike ? plain.subList(0, 1) : plain, Verdict::of)));
                work = "";
            }
        }
    }

    private void addSlowest(PauseInput input, Contender ours) {
        Task task = tasks(Workload.PAUSE, input.toString()).get(Task.MAIN_SIZES.indexOf(Task.MILLION));
        List<Result> peers = results.of(List.of(task)).stream().filter(result -> !result.contender().isOurs())
                .sorted(Comparator.comparingDouble(Result::nanos)).toList();
        if (!peers.isEmpty()) {
            addSlowest("Slowest call: " + Titles.of(task), ours, "Best", peers.get(0));
            addSlowest("", ours, "Worst", peers.get(peers.size() - 1));
        }
    }

    private void addSlowest(String work, Contender ours, String rank, Result peer) {
        Stream<String> times = Stream.of(false, true).map(flag ->
                cell(List.of(results.find(peer.task(), ours, flag).map(Result::nanos)), Figures::duration));
        table.add(List.of(work, rank + ": " + peer.contender().title() + ", " + Figures.duration(peer.nanos())),
                Stream.concat(times,
                        Stream.of(cell(ratios(List.of(peer.task()), ours, peer.contender(), false), Verdict::of))));
    }

    /** Returns a task for each file, or one for each main size, so that a size that is missing leaves a gap. */
    private List<Task> tasks(Workload workload, String variant) {
        List<Task> measured = results.tasks().stream().filter(task -> task.workload() == workload).toList();
        return workload == Workload.ORDERS ? measured : Task.MAIN_SIZES.stream().map(size -> measured.stream()
                .filter(task -> task.size() == size && task.input().equals(variant) && task.keys() == KeyOrder.DEFAULT)
                .findFirst().orElse(Task.of(workload, variant, size, 0))).toList();
    }

    private List<Optional<Double>> ratios(List<Task> tasks, Contender ours, Contender peer, boolean flag) {
        return tasks.stream().map(task -> results.ratio(task, ours, peer, flag)).toList();
    }

    private static String cell(List<Optional<Double>> values, Function<Double, Object> form) {
        return join(values.stream().map(value -> value.map(form).orElse("-").toString()));
    }

    private static String join(Stream<String> parts) {
        return parts.collect(Collectors.joining(" / "));
    }
}
