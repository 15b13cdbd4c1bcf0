package io.steadyheap.bench.compare.report;

import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.TIMER_EXECUTOR;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A chart of wins and losses against the main peers: a row for each workload, with a dot for each size or input. */
final class Overview {
    /** Two columns of panels, each for one of ours and one peer. */
    private static final Contender[][][] PANELS = {
        {{SCHEDULER, WHEEL}, {SCHEDULER, BASELINE}},
        {{FIBONACCI, BASELINE}, {MELDABLE, JHEAPS_PAIRING}, {TIMER_EXECUTOR, EXECUTOR}}};
    private static final int COLUMN = 440;
    private static final int AXIS_LEFT = 180;
    private static final int OCTAVE = 46;
    private static final int LOWEST_OCTAVE = -3;
    private static final int HIGHEST_OCTAVE = 2;
    private static final int ROW = 17;
    private static final int TOP = 74;
    private static final String WIN = "#0b62c4";
    private static final String LOSS = "#d1342f";

    private final Svg svg = new Svg();

    private Overview() {}

    /** Returns the chart, or nothing if the results have none of its pairs. */
    static Optional<String> of(List<Result> results) {
        List<Ratio> all = Ratio.of(results);
        Overview chart = new Overview();
        int bottom = TOP;
        for (int column = 0; column < PANELS.length; column++) {
            int y = TOP;
            for (Contender[] pair : PANELS[column]) {
                y = chart.panel(column * COLUMN, y, all.stream().filter(ratio -> !ratio.task().workload().isLatency()
                        && ratio.ours().contender() == pair[0] && ratio.peer().contender() == pair[1]).toList());
            }
            bottom = Math.max(bottom, y);
        }
        chart.svg.text(12, 24, "font-size='16' font-weight='bold'", "Our time divided by the peer's (lower is better)");
        chart.svg.text(12, 43, "fill='#555'", "A dot for each size or input, larger for more entries. Red: the peer"
                + " wins. A hollow dot lies beyond the axis.");
        return bottom == TOP ? Optional.empty() : Optional.of(chart.svg.document(PANELS.length * COLUMN, bottom - ROW));
    }

    /** Draws a panel with its title at {@code top}, and returns where the next one goes. */
    private int panel(int left, int top, List<Ratio> ratios) {
        if (ratios.isEmpty()) {
            return top;
        }
        Map<String, List<Ratio>> rows = Ratio.group(ratios, ratio -> Section.title(ratio.task()));
        int bottom = top + (rows.size() + 1) * ROW - 6;
        svg.text(left + 12, top, "font-weight='bold'",
                ratios.get(0).ours().contender().title() + " ÷ " + ratios.get(0).peer().contender().title());
        for (int octave = LOWEST_OCTAVE; octave <= HIGHEST_OCTAVE; octave++) {
            double x = x(left, octave);
            svg.segment(x, top + 6, x, bottom, octave == 0 ? "stroke='#444'" : "stroke='#e4e4e4'");
            svg.text(x, bottom + 13, "text-anchor='middle' fill='#555'",
                    octave < 0 ? "1/" + (1 << -octave) : Integer.toString(1 << octave));
        }
        int y = top;
        for (Map.Entry<String, List<Ratio>> row : rows.entrySet()) {
            y += ROW;
            svg.text(left + AXIS_LEFT - 10, y + 4, "text-anchor='end'", row.getKey());
            for (Ratio ratio : row.getValue()) {
                dot(left, y, ratio);
            }
        }
        return bottom + 2 * ROW + 4;
    }

    private void dot(int left, int y, Ratio ratio) {
        double octave = Math.log(ratio.value()) / Math.log(2);
        double shown = Math.max(LOWEST_OCTAVE, Math.min(HIGHEST_OCTAVE, octave));
        String colour = ratio.peerWins(ratio.value()) ? LOSS : WIN;
        int size = ratio.task().size();
        svg.circle(x(left, shown), y, size == 0 ? 4 : Math.max(2, Math.log10(size) - 0.5),
                shown == octave ? "fill='" + colour + "' fill-opacity='0.65'" : "fill='none' stroke='" + colour + "'");
    }

    private static double x(int left, double octave) {
        return left + AXIS_LEFT + (octave - LOWEST_OCTAVE) * OCTAVE;
    }
}
