package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.compare.result.Target;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Divides our figures by the peers', and counts the targets that are met and missed. */
final class Ratios {
    /** Shown with no target: what the worst-case guarantee costs. */
    private static final List<Pair> GUARANTEES = List.of(
            new Pair(Contender.FIBONACCI_WORST_CASE, Contender.FIBONACCI),
            new Pair(Contender.MELDABLE_WORST_CASE, Contender.MELDABLE));

    private final List<String> misses = new ArrayList<>();
    private int targets;

    private record Pair(Contender ours, Contender peer) {
        Optional<Target> target(Task task) {
            return Target.of(task).stream().filter(it -> it.ours() == ours && it.peer() == peer).findFirst();
        }

        @Override
        public String toString() {
            return ours.title() + " / " + peer.title();
        }
    }

    Table table(Section section) {
        Table table = section.table("Ratio", "At most");
        Stream<Pair> targeted = section.tasks().stream().flatMap(task -> Target.of(task).stream())
                .map(target -> new Pair(target.ours(), target.peer())).distinct();
        for (Pair pair : Stream.concat(targeted, GUARANTEES.stream()).toList()) {
            if (section.contenders().containsAll(List.of(pair.ours(), pair.peer()))) {
                String limits = section.tasks().stream().flatMap(task -> pair.target(task).stream())
                        .map(target -> Double.toString(target.limit())).distinct()
                        .collect(Collectors.joining(", then "));
                table.add(List.of(pair.toString(), limits),
                        section.tasks().stream().map(task -> cell(section, task, pair)));
            }
        }
        return table;
    }

    /** Counts a target, and returns the verdict on it. */
    String judge(String what, double figure, double limit) {
        targets++;
        if (figure <= limit) {
            return "met";
        }
        misses.add("- " + what + " is " + Figures.fixed(figure, 3) + ", above " + limit + "\n");
        return "MISSED";
    }

    String summary() {
        return (targets - misses.size()) + " of " + targets + " are met.\n"
                + (misses.isEmpty() ? "" : "\n" + String.join("", misses));
    }

    private String cell(Section section, Task task, Pair pair) {
        Result ours = section.find(task, pair.ours()).orElse(null);
        Result peer = section.find(task, pair.peer()).orElse(null);
        if (ours == null || peer == null) {
            return "";
        }
        double ratio = ours.nanos() / peer.nanos();
        double error = ratio * Math.hypot(ours.error() / ours.nanos(), peer.error() / peer.nanos());
        return Figures.withError(ratio, error, ratio < 0.05 ? 4 : 2) + pair.target(task)
                .map(target -> " " + judge(task.title() + ": " + pair, ratio, target.limit())).orElse("");
    }
}
