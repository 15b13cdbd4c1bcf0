package io.steadyheap.bench.compare.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path directory;

    @Test
    void setsTheFiguresWithTheFlagBesideThoseWithoutAndCallsADrawADraw() {
        String tables = tables(ours(1000, false, 79), ours(1000, true, 50), hold(1000, Contender.BASELINE, 100, 4),
                ours(65_536, false, 120.4), hold(65_536, Contender.BASELINE, 100, 0),
                ours(1 << 20, false, 121), hold(1 << 20, Contender.BASELINE, 100, 0),
                hold(1 << 20, Contender.JDK, 50_000, 0));
        assertContains(tables, "| 4-ary baseline | 0.79 / 1.20 / 1.21 | 0.50 / - / - | win / draw / loss |");
        assertContains(tables, "| FibonacciHeap ÷ 4-ary baseline | 0.79 (0.50) | 1.20 | 1.21 |");
        assertContains(tables, "| FibonacciHeap ÷ JDK PriorityQueue | | | 0.0024 |");
        assertContains(tables, "| FibonacciHeap, with the flag | 0 | 50.0 | | |");
    }

    @Test
    void setsTheSlowestCallBesideTheBestPeerAndTheWorst() {
        String tables = tables(jump(Contender.SCHEDULER, 66e3), jump(Contender.WHEEL, 953e6),
                jump(Contender.BASELINE, 2.8e3), jump(Contender.AERON_HEAP, 42e3));
        assertContains(tables, "| Best: 4-ary baseline, 2.8 µs | 66 µs | - | loss |");
        assertContains(tables, "| Worst: Agrona wheel, 953 ms | 66 µs | - | win |");
    }

    @Test
    void showsAnyAllocation() {
        assertContains(tables(new Result(ours(1000, false, 1).trial(), false, "", 1, 0, 0.01, 0, List.of())),
                "| FibonacciHeap | under 1 |");
    }

    @Test
    void theChartShowsTheVerdictsWithNoFlag() {
        String chart = Overview.of(new Results(List.of(
                ours(1000, false, 50), ours(1000, true, 200), hold(1000, Contender.BASELINE, 100, 0),
                ours(2000, false, 100), hold(2000, Contender.BASELINE, 100, 0),
                ours(3000, false, 900), hold(3000, Contender.BASELINE, 100, 0))));
        assertEquals(List.of("<circle cx='764.0' cy='117.0' r='2.4' fill='#0b62c4' fill-opacity='0.65'/>",
                "<circle cx='810.0' cy='117.0' r='2.8' fill='#555555' fill-opacity='0.65'/>",
                "<circle cx='902.0' cy='117.0' r='3.0' fill='none' stroke='#d1342f'/>"),
                chart.lines().filter(line -> line.contains("cy='117.0'")).toList());
    }

    @Test
    void publishingReplacesTheHeadlineAndKeepsTheTextAroundIt() throws Exception {
        Path docs = Files.createDirectory(directory.resolve("docs"));
        Path page = Files.writeString(docs.resolve("performance.md"),
                "Before\n<!-- headline -->\nstale\n<!-- /headline -->\nAfter\n");
        Path readme = Files.writeString(directory.resolve("README.md"), "No place for it");
        List<Result> results = List.of(ours(1000, false, 50), hold(1000, Contender.BASELINE, 100, 0));
        new Report(results).publish(docs);

        assertEquals("Before\n<!-- headline -->\n" + Headline.markdown(new Results(results))
                + "<!-- /headline -->\nAfter\n", Files.readString(page));
        assertEquals("No place for it", Files.readString(readme));
        assertContains(Files.readString(docs.resolve("results.md")), "Measured on an abacus.");
        assertEquals("svg", DocumentBuilderFactory.newInstance().newDocumentBuilder()
                .parse(docs.resolve("charts/overview.svg").toFile()).getDocumentElement().getTagName());
    }

    @Test
    void readsTheResultsOfEarlierVersions() {
        String old = ours(1000, true, 1).toJson().replace("\"flag\": true, \"setting\": \"an abacus\", ", "");
        assertEquals(List.of(true, false), Stream.of(old, old.replace("fibonacci", "fibonacci-no-flag"))
                .map(json -> Result.fromJson(json).flag()).toList());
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
        Result result = new Result(new Trial(task, Contender.WHEEL, new WheelShape(2, 4)), false, "{JDK}",
                1e9, 1e-7, 0.5, -1, List.of(1.0, 2e10));
        new Store(directory).replace(List.of(result));
        assertEquals(List.of(result), new Store(directory).results());
    }

    private static String tables(Result... results) {
        return new Report(List.of(results)).tables().replaceAll(" +", " ");
    }

    private static void assertContains(String text, String part) {
        assertTrue(text.contains(part), text);
    }

    private static Result ours(int size, boolean flag, double nanos) {
        return new Result(hold(size, Contender.FIBONACCI, 0, 0).trial(), flag, "an abacus", nanos, 0, 0, 0, List.of());
    }

    private static Result hold(int size, Contender contender, double nanos, double error) {
        Trial trial = new Trial(Task.of(Workload.HOLD, "", size, 1), contender);
        return new Result(trial, true, "", nanos, error, 0, 0, List.of());
    }

    private static Result jump(Contender contender, double nanos) {
        Trial trial = new Trial(Task.of(Workload.PAUSE, "clock-jump", 1 << 20, 1), contender);
        return new Result(trial, false, "", nanos, 0, 0, 0, Collections.nCopies(Result.PERCENTILES.size(), nanos));
    }
}
