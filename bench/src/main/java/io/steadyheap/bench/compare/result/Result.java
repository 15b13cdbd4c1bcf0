package io.steadyheap.bench.compare.result;

import io.steadyheap.bench.cli.Jvm;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * What a trial measured.
 *
 * @param flag whether its JVM had Agrona's flag
 * @param setting the JDK, the hardware and the length of the run, in words
 * @param nanos the time of an operation, the slowest call, or the lateness at the 99th percentile
 * @param error how far the figure's samples stray from it, as a median, or 0 where it has only one
 * @param bytes allocated on the Java heap per operation, or 0 for a latency workload, which does not measure it
 * @param checksum equal for all contenders that did the same work
 * @param samples in nanoseconds: the time of an operation in each iteration, or the latency at each of
 *     {@link #PERCENTILES}
 */
public record Result(Trial trial, boolean flag, String setting, double nanos, double error, double bytes,
        long checksum, List<Double> samples) {
    /** The percentiles that a latency workload reports. */
    public static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9, 99.99, 99.999, 100.0);

    /** Returns the result whose figure is the median of the samples, which one stall of the machine cannot move. */
    public static Result ofSamples(Trial trial, List<Double> samples, double bytes, long checksum) {
        double median = median(samples.stream());
        return new Result(trial, Jvm.hasFlag(), "", median,
                median(samples.stream().map(sample -> Math.abs(sample - median))), bytes, checksum, samples);
    }

    /** Returns the result of a latency workload, whose figure is the value at {@code percentile}. */
    public static Result ofLatencies(Trial trial, Histogram histogram, double percentile, long checksum) {
        List<Double> latencies = PERCENTILES.stream().map(p -> (double) histogram.getValueAtPercentile(p)).toList();
        return new Result(trial, Jvm.hasFlag(), "", latencies.get(PERCENTILES.indexOf(percentile)), 0, 0, checksum,
                latencies);
    }

    /** Joins the results of one trial's forks. Each latency is the median of theirs. */
    public static Result pooled(List<Result> forks, String setting) {
        Result first = forks.get(0);
        if (!first.task().workload().isLatency()) {
            Result all = ofSamples(first.trial, forks.stream().flatMap(fork -> fork.samples.stream()).toList(),
                    median(forks.stream().map(Result::bytes)), first.checksum);
            return new Result(all.trial, first.flag, setting, all.nanos, all.error, all.bytes, all.checksum,
                    all.samples);
        }
        List<Double> latencies = IntStream.range(0, PERCENTILES.size())
                .mapToObj(i -> median(forks.stream().map(fork -> fork.samples.get(i)))).toList();
        return new Result(first.trial, first.flag, setting, median(forks.stream().map(Result::nanos)), 0, 0,
                first.checksum, latencies);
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
        fields.put("flag", flag);
        fields.put("setting", setting);
        fields.put("nanos", nanos);
        fields.put("error", error);
        fields.put("bytes", bytes);
        fields.put("checksum", HexFormat.of().toHexDigits(checksum));
        fields.put(samplesName(trial), samples);
        return Json.write(fields);
    }

    /** Reads what {@link #toJson()} wrote. */
    public static Result fromJson(String json) {
        Json fields = Json.read(json);
        Trial trial = fields.trial("");
        // Earlier versions said it in the contender's name.
        boolean flag = !fields.text("contender").endsWith("-no-flag") && !fields.text("flag", "").equals("false");
        return new Result(trial, flag, fields.text("setting", ""), Double.parseDouble(fields.text("nanos")),
                Double.parseDouble(fields.text("error")), Double.parseDouble(fields.text("bytes")),
                HexFormat.fromHexDigitsToLong(fields.text("checksum")), fields.numbers(samplesName(trial)));
    }

    private static String samplesName(Trial trial) {
        return trial.task().workload().isLatency() ? "latencies" : "iterations";
    }

    private static double median(Stream<Double> values) {
        List<Double> sorted = values.sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
