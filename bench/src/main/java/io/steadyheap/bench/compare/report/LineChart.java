package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.contender.Contender;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A chart of times on a logarithmic axis, with a line for each contender and its name at the line's end. */
final class LineChart {
    private static final int WIDTH = 880;
    private static final int HEIGHT = 480;
    private static final int LEFT = 70;
    private static final int RIGHT = 590;
    private static final int TOP = 50;
    private static final int BOTTOM = 420;
    private static final int LABEL_HEIGHT = 16;

    private final String title;
    private final String axis;
    private final TreeMap<Double, String> marks = new TreeMap<>();
    private final List<Line> lines = new ArrayList<>();
    private final Svg svg = new Svg();
    private double lowest = Double.MAX_VALUE;
    private double highest;

    record Point(double x, double nanos, double error) {}

    private record Line(Contender contender, List<Point> points) {
        Point last() {
            return points.get(points.size() - 1);
        }
    }

    LineChart(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    /** Labels a place on the horizontal axis, which runs from the first mark to the last. */
    void mark(double x, String label) {
        marks.put(x, label);
    }

    void add(Contender contender, List<Point> points) {
        lines.add(new Line(contender, points));
        for (Point point : points) {
            lowest = Math.min(lowest, point.nanos() / 1.25);
            highest = Math.max(highest, point.nanos() * 1.25);
        }
    }

    String toSvg() {
        svg.text(LEFT, TOP - 22, "font-size='16' font-weight='bold'", title + " (lower is better)");
        drawAxes();
        lines.sort(Comparator.comparingDouble(line -> -line.last().nanos()));
        double labelY = TOP - LABEL_HEIGHT;
        for (int i = 0; i < lines.size(); i++) {
            double lowestPlace = BOTTOM - (lines.size() - 1 - i) * LABEL_HEIGHT;
            labelY = Math.min(lowestPlace, Math.max(labelY + LABEL_HEIGHT, y(lines.get(i).last().nanos())));
            draw(lines.get(i), labelY);
        }
        return svg.document(WIDTH, HEIGHT);
    }

    private void drawAxes() {
        for (double decade = 1; decade < highest; decade *= 10) {
            for (int step : highest / lowest > 5_000 ? List.of(1) : List.of(1, 2, 5)) {
                double nanos = decade * step;
                if (nanos >= lowest && nanos <= highest) {
                    svg.segment(LEFT, y(nanos), RIGHT, y(nanos), "stroke='#e4e4e4'");
                    svg.text(LEFT - 8, y(nanos) + 4, "text-anchor='end'", Figures.duration(nanos));
                }
            }
        }
        marks.forEach((x, label) -> {
            svg.segment(x(x), TOP, x(x), BOTTOM, "stroke='#e4e4e4'");
            svg.text(x(x), BOTTOM + 18, "text-anchor='middle'", label);
        });
        svg.segment(LEFT, BOTTOM, RIGHT, BOTTOM, "stroke='#888'");
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "text-anchor='middle'", axis);
    }

    private void draw(Line line, double labelY) {
        String colour = colour(line.contender());
        boolean ours = line.contender().isOurs();
        boolean dashed = line.contender().name().endsWith("WORST_CASE");
        String stroke = "stroke='" + colour + "'";
        String path = line.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point.x()), y(point.nanos())))
                .collect(Collectors.joining(" "));
        svg.add("<polyline points='%s' fill='none' %s stroke-width='%s'%s/>",
                path, stroke, ours && !dashed ? "3" : "1.5", dashed ? " stroke-dasharray='5 4'" : "");
        for (Point point : line.points()) {
            double x = x(point.x());
            svg.circle(x, y(point.nanos()), 3, "fill='" + colour + "'");
            if (point.error() > 0) {
                svg.segment(x, y(Math.max(lowest, point.nanos() - point.error())),
                        x, y(Math.min(highest, point.nanos() + point.error())), stroke);
            }
        }
        svg.segment(x(line.last().x()), y(line.last().nanos()), RIGHT + 24, labelY,
                stroke + " stroke-dasharray='1 3'");
        svg.text(RIGHT + 28, labelY + 4, "fill='" + colour + (ours ? "' font-weight='bold'" : "'"),
                line.contender().title());
    }

    /** Ours are blue and green, the baseline is black, and the other peers are warm. */
    private static String colour(Contender contender) {
        return switch (contender) {
            case FIBONACCI, FIBONACCI_WORST_CASE, SCHEDULER, TIMER_EXECUTOR -> "#0b62c4";
            case MELDABLE, MELDABLE_WORST_CASE, AERON_STEADYHEAP, NETTY_TIMER -> "#00876c";
            case BASELINE -> "#111111";
            case JDK, EXECUTOR -> "#777777";
            case FASTUTIL, AERON_WHEEL -> "#8c5a2b";
            case NETTY, REINSERTING, AERON_HEAP -> "#a04bb0";
            case JHEAPS_FIBONACCI, WHEEL, NETTY_WHEEL -> "#d1342f";
            case JHEAPS_PAIRING, FLOOR -> "#d98200";
            default -> "#4aa3d8";
        };
    }

    private double x(double x) {
        return LEFT + (RIGHT - LEFT) * (x - marks.firstKey()) / (marks.lastKey() - marks.firstKey());
    }

    private double y(double nanos) {
        return BOTTOM - (BOTTOM - TOP) * Math.log(nanos / lowest) / Math.log(highest / lowest);
    }
}
