package io.steadyheap.bench.compare.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path directory;

    @Test
    void givesEachRatioAndMarksWhereAPeerWins() {
        String report = Report.markdown(List.of(
                hold(1000, Contender.FIBONACCI, 50, 4.5), hold(1000, Contender.BASELINE, 100, 4),
                hold(2000, Contender.FIBONACCI, 200, 0), hold(2000, Contender.BASELINE, 100, 10),
                hold(2000, Contender.FIBONACCI_NO_FLAG, 220, 0), hold(2000, Contender.JDK, 50_000, 0)))
                .replaceAll(" +", " ");

        assertTrue(report.contains("| hold | ns per operation | 50.0 | 200 |\n"
                + "| | ÷ 4-ary baseline | 0.50 | **2.00** |\n"
                + "| | ÷ JDK PriorityQueue | | 0.004 |\n"), report);
        assertTrue(report.contains("| ÷ FibonacciHeap | 1.10 |"), report);
        assertFalse(report.contains("bytes per operation"), report);
    }

    @Test
    void showsAnyAllocationOfOurs() {
        Result allocating = new Result(hold(1000, Contender.FIBONACCI, 1, 0).trial(), 1, 0, 0.01, 0, List.of());

        assertTrue(Report.markdown(List.of(allocating, hold(1000, Contender.BASELINE, 1, 0)))
                .contains("| bytes per operation | under 1 |"));
    }

    @Test
    void theOverviewShowsWinsAndLosses() {
        String chart = Overview.of(List.of(
                hold(1000, Contender.FIBONACCI, 50, 0), hold(1000, Contender.BASELINE, 100, 0),
                hold(2000, Contender.FIBONACCI, 900, 0), hold(2000, Contender.BASELINE, 100, 0))).orElseThrow();

        assertEquals(List.of("<circle cx='712.0' cy='91.0' r='2.5' fill='#0b62c4' fill-opacity='0.65'/>",
                "<circle cx='850.0' cy='91.0' r='2.8' fill='none' stroke='#d1342f'/>"),
                chart.lines().filter(line -> line.startsWith("<circle")).toList());
    }

    @Test
    void aLaterRunReplacesTheWholeOfItsTasksAndNoOthers() throws IOException {
        Result kept = hold(2000, Contender.BASELINE, 3, 0);
        Result later = hold(1000, Contender.FIBONACCI, 4, 0);
        new Store(directory).replace(
                List.of(hold(1000, Contender.FIBONACCI, 1, 0), hold(1000, Contender.BASELINE, 2, 0)));
        new Store(directory).replace(List.of(kept));
        new Store(directory).replace(List.of(later));
        assertEquals(List.of(kept, later), new Store(directory).results());
    }

    @Test
    void storesAnyFileNameExactly() throws IOException {
        Task task = new Task(Workload.PATHS, "a \"b\", {c} \\u0041 $1 é\n🙂.gr", 0, KeyOrder.DEFAULT, -7, "");
        Result result = new Result(new Trial(task, Contender.WHEEL, new WheelShape(2, 4)),
                1e9, 1e-7, 0.5, -1, List.of(1.0, 2e10));
        new Store(directory).replace(List.of(result));
        assertEquals(List.of(result), new Store(directory).results());
    }

    @Test
    void drawsALineForEachContender() throws Exception {
        Charts.write(List.of(hold(1000, Contender.FIBONACCI, 150, 200), hold(2000, Contender.FIBONACCI, 200, 1),
                hold(1000, Contender.BASELINE, 100, 4)), directory);
        var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder()
                .parse(directory.resolve("hold.svg").toFile());
        assertEquals(2, svg.getElementsByTagName("polyline").getLength());
        assertEquals(3, svg.getElementsByTagName("circle").getLength());
    }

    private static Result hold(int size, Contender contender, double nanos, double error) {
        Task task = new Task(Workload.HOLD, "", size, KeyOrder.DEFAULT, 1, "");
        return new Result(new Trial(task, contender), nanos, error, 0, 0, List.of());
    }
}
