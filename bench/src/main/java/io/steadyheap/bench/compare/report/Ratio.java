package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Match;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.workload.Task;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Our result and a peer's, from the same run of one task. */
record Ratio(Result ours, Result peer) {
    /** Returns the ratio of every match that has both its results, in the order of the report. */
    static List<Ratio> of(List<Result> results) {
        List<Ratio> ratios = new ArrayList<>();
        for (Section section : Section.of(results)) {
            for (Task task : section.tasks()) {
                for (Match match : Match.of(task)) {
                    section.find(task, match.ours()).ifPresent(ours ->
                            section.find(task, match.peer()).ifPresent(peer -> ratios.add(new Ratio(ours, peer))));
                }
            }
        }
        return ratios;
    }

    /** Groups ratios, and keeps their order. */
    static <K> Map<K, List<Ratio>> group(List<Ratio> ratios, Function<Ratio, K> key) {
        return ratios.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    Task task() {
        return ours.task();
    }

    double value() {
        return ours.nanos() / peer.nanos();
    }

    /** Tells whether the peer wins at a ratio, by enough to show in two decimals. */
    boolean peerWins(double ratio) {
        return ratio >= 1.005 && !peer.contender().isOurs();
    }

    /** Writes the ratio of the times, in bold where a peer wins. */
    String cell() {
        return cell(value());
    }

    String cell(double ratio) {
        String text = ratio >= 0.095 ? Figures.fixed(ratio, 2)
                : BigDecimal.valueOf(ratio).round(new MathContext(2)).toPlainString();
        return peerWins(ratio) ? "**" + text + "**" : text;
    }
}
