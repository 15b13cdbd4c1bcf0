package io.steadyheap.bench.compare.result;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * What a trial measured.
 *
 * @param nanos the time of an operation, the slowest call, or the lateness at the 99th percentile
 * @param error half the width of the figure's 95% confidence interval, or 0 where there is none
 * @param bytes allocated on the Java heap per operation, or 0 for a latency workload, which does not measure it
 * @param checksum equal for all contenders that did the same work
 * @param latencies in nanoseconds at each of {@link #PERCENTILES}, or none
 */
public record Result(Trial trial, double nanos, double error, double bytes, long checksum, List<Double> latencies) {
    /** The percentiles that a latency workload reports. */
    public static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9, 99.99, 99.999, 100.0);

    /** Returns the result of a latency workload, whose figure is the value at {@code percentile}. */
    public static Result ofLatencies(Trial trial, Histogram histogram, double percentile, long checksum) {
        List<Double> latencies = PERCENTILES.stream().map(p -> (double) histogram.getValueAtPercentile(p)).toList();
        return new Result(trial, latencies.get(PERCENTILES.indexOf(percentile)), 0, 0, checksum, latencies);
    }

    public Task task() {
        return trial.task();
    }

    public Contender contender() {
        return trial.contender();
    }

    /** Returns one line of JSON. It names the input, but not where the file was. */
    public String toJson() {
        Map<String, Object> fields = Json.fields(trial);
        fields.put("nanos", nanos);
        fields.put("error", error);
        fields.put("bytes", bytes);
        fields.put("checksum", HexFormat.of().toHexDigits(checksum));
        fields.put("latencies", latencies);
        return Json.write(fields);
    }

    /** Reads what {@link #toJson()} wrote. */
    public static Result fromJson(String json) {
        Json fields = Json.read(json);
        return new Result(fields.trial(""), Double.parseDouble(fields.text("nanos")),
                Double.parseDouble(fields.text("error")), Double.parseDouble(fields.text("bytes")),
                HexFormat.fromHexDigitsToLong(fields.text("checksum")), fields.numbers("latencies"));
    }
}
