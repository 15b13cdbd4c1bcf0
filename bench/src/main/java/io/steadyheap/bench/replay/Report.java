package io.steadyheap.bench.replay;

import io.steadyheap.MemoryAccess;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.race.Race;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Prints the results of a replay, the same in every locale. */
final class Report {
    private final PrintWriter out;
    private final OrderFlow flow;

    Report(PrintWriter out, OrderFlow flow) {
        this.out = out;
        this.flow = flow;
    }

    void totals(Totals totals) {
        out.println("input " + flow.origin());
        out.println("time unit " + flow.unit());
        out.println("time span " + span());
        out.println("events " + flow.rows());
        if (flow.unknownTypes() > 0) {
            out.println("ignored " + flow.unknownTypes() + " of them, whose type is not 1 to 7");
        }
        out.println("scheduled " + totals.scheduled);
        out.println("cancelled " + totals.cancelled);
        out.println("expired " + totals.expired);
        out.println("checksum " + HexFormat.of().toHexDigits(totals.checksum()));
        out.println("memory access " + MemoryAccess.current());
    }

    /** Returns the time from the first row to the last, as in {@code 1h 2m 3.5s}. A wrong unit shows in it. */
    private String span() {
        Duration span = Duration.ofNanos(flow.time(flow.rows() - 1)).minusNanos(flow.time(0));
        String rest = span.minusDays(span.toDays()).toString().substring("PT".length()).toLowerCase(Locale.ROOT);
        return (span.toDays() == 0 ? "" : span.toDays() + "d ") + rest.replaceAll("(?<=[hm])(?=\\d)", " ");
    }

    void allocated(long bytes) {
        out.println("allocated " + bytes + " bytes");
    }

    void repeated(long passes, long allocating, long nanos) {
        out.println("passes " + passes + ", each with these totals; " + allocating + " of them allocated");
        out.printf(Locale.ROOT, "%.1f ns per event%n", (double) nanos / passes / flow.rows());
    }

    /** The first result is the scheduler's. */
    void table(List<Race.Result> results, List<Histogram> allLatencies) {
        out.printf("%n%-15s %9s %6s %8s %8s %8s %8s %9s%n",
                "", "ns/event", "ratio", "p50", "p99", "p99.9", "p99.99", "max");
        for (int lane = 0; lane < results.size(); lane++) {
            Race.Result result = results.get(lane);
            Histogram latencies = allLatencies.get(lane);
            out.printf(Locale.ROOT, "%-15s %9.1f %6.3f %8d %8d %8d %8d %9d%n", result.name(),
                    result.nanos(), 1 / result.ratio(),
                    latencies.getValueAtPercentile(50), latencies.getValueAtPercentile(99),
                    latencies.getValueAtPercentile(99.9), latencies.getValueAtPercentile(99.99),
                    latencies.getMaxValue());
        }
        out.println();
        results.stream().filter(result -> result.ratio() < 1)
                .forEach(result -> out.println(result.name() + " is faster than Scheduler here."));
        out.println("Times are medians of short turns. The ratio is Scheduler's time over the row's.");
        out.println("Latencies are in ns per event and include reading the clock.");
    }

    void wheel(WheelShape shape) {
        out.println("The fastest wheel had " + shape + ".");
    }

    void noWheel() {
        out.println("Agrona's wheel is left out: it cannot hold these deadlines, or takes too much time or memory.");
    }
}
