package io.steadyheap.bench.replay;

import static io.steadyheap.bench.replay.OrderFlow.Builder.DELETE;
import static io.steadyheap.bench.replay.OrderFlow.Builder.FILL;
import static io.steadyheap.bench.replay.OrderFlow.Builder.NEW;
import static io.steadyheap.bench.replay.OrderFlow.Builder.PARTIAL_CANCEL;

import java.util.Random;

/** Makes up order flow: Poisson arrivals, and most orders filled or deleted soon after they were placed. */
final class SeededFlow {
    private static final long OPENING = 34_200_000_000_000L;
    private static final double MEAN_GAP_NANOS = 10_000_000;
    private static final int LOT = 100;
    /** A new order takes one of these places, and the order that had it rests until it expires. */
    private static final int PLACES = 64;

    private SeededFlow() {}

    /** Uses {@link Random} and {@link StrictMath}, which give the same numbers on every JDK. */
    static OrderFlow generate(long seed, int rows) {
        Random random = new Random(seed);
        OrderFlow.Builder flow = new OrderFlow.Builder();
        long[] recent = new long[PLACES];
        long time = OPENING;
        for (long id = 1; flow.rows() < rows; id++) {
            time -= (long) (MEAN_GAP_NANOS * StrictMath.log(1 - random.nextDouble()));
            int place = random.nextInt(PLACES);
            int draw = random.nextInt(100);
            if (recent[place] == 0 || draw < 12) {
                recent[place] = id;
                flow.add(time, NEW, id, LOT);
            } else if (draw < 16) {
                flow.add(time, PARTIAL_CANCEL, recent[place], LOT / 4);
            } else {
                flow.add(time, draw < 24 ? FILL : DELETE, recent[place], LOT);
                recent[place] = 0;
            }
        }
        return flow.build("seeded flow " + seed, "nanoseconds");
    }
}
