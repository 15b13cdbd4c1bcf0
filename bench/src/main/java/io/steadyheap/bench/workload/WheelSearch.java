package io.steadyheap.bench.workload;

import io.steadyheap.bench.contender.timer.WheelShape;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest shape of a wheel for one workload, by climbing through ticks and numbers of spokes.
 *
 * <p>A machine's speed drifts by more than neighbouring shapes differ, so no time is compared with an earlier one. The
 * best wheel so far stays alive, each challenger takes turns with it, and the median of the paired ratios decides.
 */
public final class WheelSearch {
    /** Until then a climb goes on past a near miss, and the search starts over after a gain. */
    private static final long YOUNG = TimeUnit.SECONDS.toNanos(2);
    private static final long SHORTEST_TURN = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long LONGEST_TURN = TimeUnit.MILLISECONDS.toNanos(15);
    private static final int TURNS_PER_SETTLING = 32;
    /** A batch that takes longer is its own average, and needs no turns. */
    private static final long LONG_BATCH = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long WARM_UP = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int TURNS = 5;
    /** A challenger has to beat this, or noise would lead the search along a plateau. */
    private static final double GAIN = 0.97;
    private static final double NEAR_MISS = 1.15;
    private static final int HOPELESS = 3;
    private static final long LONGEST_TICK = 1L << 60;

    private final Function<WheelShape, Driver> drivers;
    private final long started = System.nanoTime();
    private final Set<WheelShape> tried = new HashSet<>();
    private long patience;
    private long championSettling = Long.MAX_VALUE;
    private WheelShape best;
    private @Nullable Driver champion;

    private WheelSearch(WheelShape start, Function<WheelShape, Driver> drivers, long patience) {
        this.drivers = drivers;
        this.patience = patience;
        best = start;
    }

    /**
     * Returns the fastest shape, or nothing if every one that was tried is too large or too slow.
     *
     * @param patience the most nanoseconds that a wheel may take to settle
     */
    public static Optional<WheelShape> best(WheelShape start, Function<WheelShape, Driver> drivers, long patience) {
        return new WheelSearch(start, drivers, patience).search();
    }

    private Optional<WheelShape> search() {
        challenge(best);
        WheelShape before;
        do {
            before = best;
            if (!climb(1, -1)) {
                climb(-1, 1);
            }
            if (!climb(0, -1)) {
                climb(0, 1);
            }
        } while (!best.equals(before) && isYoung());
        if (champion == null) {
            return Optional.empty();
        }
        champion.close();
        return Optional.of(best);
    }

    /** Doubles or halves the tick and the spokes as the signs say, for as long as it gains, and tells if it did. */
    private boolean climb(int tickSign, int spokesSign) {
        WheelShape before = best;
        WheelShape shape = best;
        boolean missed = false;
        while (true) {
            shape = new WheelShape(scale(shape.tick(), tickSign), (int) scale(shape.spokes(), spokesSign));
            if (shape.tick() > LONGEST_TICK || shape.spokes() > WheelShape.MOST_SLOTS || tried.contains(shape)) {
                break;
            }
            double ratio = challenge(shape);
            if (ratio >= GAIN && !goesOn(missed, ratio)) {
                break;
            }
            missed = ratio >= GAIN;
        }
        return !best.equals(before);
    }

    private boolean goesOn(boolean missed, double ratio) {
        return champion == null ? isYoung() || !missed : isYoung() && !missed && ratio < NEAR_MISS;
    }

    /** Returns the shape's time over the champion's, and makes it the champion if that is a gain. */
    private double challenge(WheelShape shape) {
        tried.add(shape);
        long start = System.nanoTime();
        try {
            Driver challenger = drivers.apply(shape);
            boolean settled = challenger.settleBy(start + patience);
            long settling = System.nanoTime() - start;
            double ratio = settled ? race(challenger, settling) : Double.POSITIVE_INFINITY;
            Driver loser = ratio < GAIN ? champion : challenger;
            if (ratio < GAIN) {
                champion = challenger;
                best = shape;
                championSettling = settling;
                patience = Math.min(patience, HOPELESS * settling + LONG_BATCH);
            }
            if (loser != null) {
                loser.close();
            }
            return ratio;
        } catch (WheelShape.TooLarge e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private double race(Driver challenger, long settling) {
        if (settling > LONG_BATCH && challenger.settlingOperations() <= challenger.batchSize()) {
            return (double) settling / championSettling;
        }
        if (champion == null) {
            challenger.runFor(WARM_UP);
            return 0;
        }
        long length = Math.max(SHORTEST_TURN, Math.min(LONGEST_TURN, settling / TURNS_PER_SETTLING));
        double[] ratios = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            double nanos = nanosPerBatch(champion, length);
            ratios[turn] = nanosPerBatch(challenger, length) / nanos;
        }
        Arrays.sort(ratios);
        return ratios[TURNS / 2];
    }

    /** Runs untimed at first, to win the caches back from the other wheel. */
    private static double nanosPerBatch(Driver driver, long length) {
        driver.runFor(length);
        long start = System.nanoTime();
        long batches = driver.runFor(length);
        return (double) (System.nanoTime() - start) / batches;
    }

    private boolean isYoung() {
        return System.nanoTime() - started < YOUNG;
    }

    private static long scale(long value, int sign) {
        return sign < 0 ? Math.max(1, value >> 1) : value << sign;
    }
}
