package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** Times contenders against each other. They take turns, so that a drift in the machine's speed hits all alike. */
final class Race {
    private static final int FEWEST_ROUNDS = 3;
    private static final int MOST_ROUNDS = 201;
    private static final long DURATION = TimeUnit.SECONDS.toNanos(2);

    /** A contender's median time and median allocation for a pass, and the latencies of its rows in nanoseconds. */
    record Result(String name, int passes, long nanos, long bytes, Histogram latencies) {}

    private Race() {}

    /** Returns the results in the order of the contenders. */
    static List<Result> run(List<Replayer> contenders) {
        List<Meter> meters = contenders.stream().map(Meter::new).toList();
        try (Progress progress = new Progress("measuring", 2L * meters.size() + 1)) {
            int done = 0;
            long roundNanos = 1;
            for (Meter meter : meters) {
                meter.warmUp();
                roundNanos += meter.nanos();
                progress.update(++done);
            }
            int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, DURATION / roundNanos)) | 1;
            long[][] nanos = new long[meters.size()][rounds];
            long[][] bytes = new long[meters.size()][rounds];
            for (int round = 0; round < rounds; round++) {
                for (int i = 0; i < meters.size(); i++) {
                    meters.get(i).pass();
                    nanos[i][round] = meters.get(i).nanos();
                    bytes[i][round] = meters.get(i).bytes();
                }
            }
            List<Result> results = new ArrayList<>();
            for (int i = 0; i < meters.size(); i++) {
                progress.update(++done);
                results.add(new Result(contenders.get(i).name(), rounds, median(nanos[i]), median(bytes[i]),
                        meters.get(i).latencies()));
            }
            return results;
        }
    }

    private static long median(long[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
