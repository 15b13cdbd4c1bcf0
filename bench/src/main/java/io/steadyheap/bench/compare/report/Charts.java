package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws wins and losses, time per operation against size, and latency by percentile. */
public final class Charts {
    private Charts() {}

    /** Writes SVG files: the overview, each latency task, and each workload that was measured at several sizes. */
    public static void write(List<Result> results, Path directory) throws IOException {
        Optional<String> overview = Overview.of(results);
        if (overview.isPresent()) {
            Files.writeString(directory.resolve("overview.svg"), overview.get());
        }
        for (Section section : Section.of(results)) {
            String name = section.title().replace(",", "").replaceAll("\\W+", "-");
            if (section.workload().isLatency()) {
                Files.writeString(directory.resolve(name + ".svg"), byPercentile(section).toSvg());
            } else if (section.tasks().size() > 1 && section.tasks().get(0).size() > 0) {
                Files.writeString(directory.resolve(name + ".svg"), bySize(section).toSvg());
            }
        }
    }

    private static LineChart bySize(Section section) {
        LineChart chart = new LineChart(section.title() + ": time per operation", "Live entries");
        section.tasks().forEach(task -> chart.mark(Math.log(task.size()), Figures.of(task.size())));
        for (Contender contender : section.contenders()) {
            chart.add(contender, section.resultsOf(contender).stream()
                    .map(result -> new LineChart.Point(Math.log(result.task().size()), result.nanos(), result.error()))
                    .toList());
        }
        return chart;
    }

    private static LineChart byPercentile(Section section) {
        String what = section.workload() == Workload.PAUSE ? ": time of a call" : " of timers from other threads";
        LineChart chart = new LineChart(section.title() + what, "Percentile");
        int count = Result.PERCENTILES.size();
        IntStream.range(0, count).forEach(i -> chart.mark(i, Figures.percentile(Result.PERCENTILES.get(i))));
        for (Result result : section.results()) {
            chart.add(result.contender(), IntStream.range(0, count)
                    .mapToObj(i -> new LineChart.Point(i, Math.max(1, result.samples().get(i)), 0)).toList());
        }
        return chart;
    }
}
