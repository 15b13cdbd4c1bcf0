package io.steadyheap.bench.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.bench.race.Race;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void namesThePeersThatWin() {
        StringWriter text = new StringWriter();
        new Report(new PrintWriter(text), OrderFlow.generate(1, 10))
                .table(List.of(result("Scheduler", 100), result("Slow", 101), result("Quick", 99)),
                        Collections.nCopies(3, new Histogram(3)));

        assertEquals(List.of("Quick is faster than Scheduler here."),
                text.toString().lines().filter(line -> line.contains("faster")).toList());
    }

    private static Race.Result result(String name, long nanos) {
        return new Race.Result(name, nanos, nanos / 100.0, 0);
    }
}
