package io.steadyheap.bench.compare.report;

import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FASTUTIL;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JDK;
import static io.steadyheap.bench.contender.Contender.JHEAPS_FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.NETTY;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.TIMER_EXECUTOR;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The one chart: our time with no flag over the main peers', with a row for each kind of work. */
final class Overview {
    /** Two columns of panels. */
    private static final List<List<Panel>> PANELS = List.of(
            List.of(new Panel(SCHEDULER, BASELINE), new Panel(SCHEDULER, WHEEL)),
            List.of(new Panel(FIBONACCI, BASELINE),
                    new Panel(FIBONACCI, List.of(JDK, FASTUTIL, NETTY, JHEAPS_PAIRING, JHEAPS_FIBONACCI)),
                    new Panel(MELDABLE, JHEAPS_PAIRING), new Panel(TIMER_EXECUTOR, EXECUTOR)));
    private static final int COLUMN = 460;
    private static final int MARGIN = 12;
    private static final int AXIS_LEFT = 212;
    private static final int OCTAVE = 46;
    private static final int LOWEST_OCTAVE = -3;
    private static final int HIGHEST_OCTAVE = 2;
    private static final int ROW = 17;
    private static final int TOP = 100;
    private static final int LEGEND = 66;
    private static final String BAND = "fill='#e9e9e9'";
    private static final String NOTE = "fill='#555'";

    private final Svg svg = new Svg();
    private final Results results;

    /** A panel with several peers has a row for each of them, on the hold workload alone. */
    private record Panel(Contender ours, List<Contender> peers) {
        Panel(Contender ours, Contender peer) {
            this(ours, List.of(peer));
        }

        boolean byPeer() {
            return peers.size() > 1;
        }
    }

    private record Dot(int size, double ratio) {}

    private Overview(Results results) {
        this.results = results;
    }

    static String of(Results results) {
        Overview chart = new Overview(results);
        int bottom = TOP;
        for (int column = 0; column < PANELS.size(); column++) {
            int y = TOP;
            for (Panel panel : PANELS.get(column)) {
                y = chart.draw(panel, column * COLUMN, y);
            }
            bottom = Math.max(bottom, y);
        }
        chart.drawLegend();
        return chart.svg.document(PANELS.size() * COLUMN, bottom - ROW);
    }

    private Map<String, List<Dot>> rows(Panel panel) {
        Map<String, List<Dot>> rows = new LinkedHashMap<>();
        for (Contender peer : panel.peers()) {
            for (Task task : results.tasks()) {
                if (panel.byPeer() ? task.series().equals(Workload.HOLD.toString()) : !task.workload().isLatency()) {
                    results.ratio(task, panel.ours(), peer, false).ifPresent(ratio -> rows
                            .computeIfAbsent(panel.byPeer() ? peer.title() : Titles.of(task), row -> new ArrayList<>())
                            .add(new Dot(task.size(), ratio)));
                }
            }
        }
        return rows;
    }

    /** Draws a panel with its title at {@code top}, and returns where the next one goes. */
    private int draw(Panel panel, int left, int top) {
        Map<String, List<Dot>> rows = rows(panel);
        if (rows.isEmpty()) {
            return top;
        }
        int bottom = top + (rows.size() + 1) * ROW - 6;
        svg.text(left + MARGIN, top, "font-weight='bold'", panel.ours().title() + " ÷ "
                + (panel.byPeer() ? "other libraries, on delete-min and insert" : panel.peers().get(0).title()));
        svg.box(x(left, Verdict.LOWEST_DRAW), top + 6, x(left, Verdict.HIGHEST_DRAW), bottom, BAND);
        for (int octave = LOWEST_OCTAVE; octave <= HIGHEST_OCTAVE; octave++) {
            double x = x(left, Math.scalb(1.0, octave));
            svg.segment(x, top + 6, x, bottom, octave == 0 ? "stroke='#777'" : "stroke='#e4e4e4'");
            svg.text(x, bottom + 13, "text-anchor='middle' " + NOTE,
                    octave < 0 ? "1/" + (1 << -octave) : Integer.toString(1 << octave));
        }
        int y = top;
        for (Map.Entry<String, List<Dot>> row : rows.entrySet()) {
            y += ROW;
            svg.text(left + AXIS_LEFT - 10, y + 4, "text-anchor='end'", row.getKey());
            for (Dot dot : row.getValue()) {
                double shown = Math.max(Math.scalb(1.0, LOWEST_OCTAVE), Math.min(1 << HIGHEST_OCTAVE, dot.ratio()));
                String colour = colour(Verdict.of(dot.ratio()));
                svg.circle(x(left, shown), y, radius(dot.size()),
                        shown == dot.ratio() ? filled(colour) : "fill='none' stroke='" + colour + "'");
            }
        }
        return bottom + 2 * ROW + 4;
    }

    private void drawLegend() {
        svg.text(MARGIN, 24, "font-size='16' font-weight='bold'", "Our time over the peer's, with no JVM flag");
        svg.text(MARGIN, 43, NOTE, "Further left is faster. The grey band, from " + Verdict.LOWEST_DRAW + " to "
                + Verdict.HIGHEST_DRAW + ", is a draw. A hollow dot lies beyond the axis.");
        int x = MARGIN + 5;
        for (Verdict verdict : Verdict.values()) {
            svg.circle(x, LEGEND - 4, radius(0), filled(colour(verdict)));
            svg.text(x + 10, LEGEND, NOTE, verdict.toString());
            x += 64;
        }
        for (int size : Task.MAIN_SIZES) {
            svg.circle(x + 30, LEGEND - 4, radius(size), filled(colour(Verdict.DRAW)));
            svg.text(x + 40, LEGEND, NOTE, Figures.of(size) + " entries");
            x += 120;
        }
    }

    private static String colour(Verdict verdict) {
        return switch (verdict) {
            case WIN -> "#0b62c4";
            case DRAW -> "#555555";
            case LOSS -> "#d1342f";
        };
    }

    private static String filled(String colour) {
        return "fill='" + colour + "' fill-opacity='0.65'";
    }

    private static double radius(int size) {
        return size == 0 ? 4 : Math.max(2, 1.2 * Math.log10(size) - 1.2);
    }

    private static double x(int left, double ratio) {
        return left + AXIS_LEFT + (Math.log(ratio) / Math.log(2) - LOWEST_OCTAVE) * OCTAVE;
    }
}
