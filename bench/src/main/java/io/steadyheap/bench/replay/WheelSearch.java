package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.Progress;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest shape of Agrona's wheel for one replay, by timing the whole flow. It starts at about one tick per
 * row and walks through coarser and finer ticks, and then through smaller and larger wheels around the best tick.
 * A walk goes on to its end while the search is young, and later stops when it no longer gains.
 */
final class WheelSearch {
    private static final long YOUNG = TimeUnit.SECONDS.toNanos(2);
    private static final long TIME_PER_SHAPE = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int PASSES_PER_SHAPE = 5;
    private static final int MOST_MISSES = 2;
    private static final int ROWS_PER_CLOCK_READ = 128;
    private static final int MOST_TICKS_PER_TIMEOUT_BITS = 20;
    /** A wheel that spans half the timeout down to a sixteenth of it, or twice the timeout. */
    private static final int[] SCALES = {-1, -2, -3, -4, 1};
    private static final long TOO_SLOW = Long.MAX_VALUE;

    private final Replay replay;
    private final Progress progress;
    private final long started = System.nanoTime();
    private final Set<WheelShape> tried = new HashSet<>();
    private final int finest;
    private final int coarsest;
    private @Nullable WheelShape best;
    private long bestNanos;

    private WheelSearch(Replay replay, Progress progress) {
        this.replay = replay;
        this.progress = progress;
        finest = Math.max(0, log2(replay.timeout) - MOST_TICKS_PER_TIMEOUT_BITS);
        coarsest = Math.max(30, Math.min(60, log2(replay.timeout) + 1));
        bestNanos = longestPass(replay);
    }

    static Optional<WheelShape> best(Replay replay) {
        long first = replay.flow.time(0);
        long last = replay.flow.time(replay.flow.rows() - 1);
        // The wheel's arithmetic wraps near the ends of long, and it takes Long.MAX_VALUE for an empty slot.
        if (first < -(1L << 61) || replay.deadline(last) > 1L << 62) {
            return Optional.empty();
        }
        try (Progress progress = new Progress("tuning Agrona's wheel", 5)) {
            return new WheelSearch(replay, progress).searchFrom(log2((last - first) / replay.flow.rows()));
        }
    }

    private Optional<WheelShape> searchFrom(int guess) {
        int start = Math.max(finest, Math.min(coarsest, guess));
        walkTicks(start, 1);
        progress.update(1);
        walkTicks(start - 1, -1);
        int bestTick = best == null ? start : log2(best.tickNanos());
        int stage = 2;
        for (int tick : new int[] {bestTick, bestTick - 1, bestTick + 1}) {
            progress.update(stage++);
            for (int scale : SCALES) {
                if (tick >= finest && tick <= coarsest && !improves(tick, scale) && !isYoung()) {
                    break;
                }
            }
        }
        if (bestNanos < TIME_PER_SHAPE) {
            // The first shapes ran on cold code, and any may have met a busy machine, so they get a second chance.
            tried.clear();
            for (int tick = Math.max(finest, bestTick - 3); tick <= Math.min(coarsest, bestTick + 3); tick++) {
                improves(tick, 0);
            }
        }
        return Optional.ofNullable(best);
    }

    private void walkTicks(int from, int step) {
        int misses = 0;
        for (int tick = from; tick >= finest && tick <= coarsest && (misses < MOST_MISSES || isYoung()); tick += step) {
            misses = improves(tick, 0) ? 0 : misses + 1;
        }
    }

    /** Tries a tick of 2^{@code tick} nanoseconds on a wheel that spans 2^{@code scale} timeouts. */
    private boolean improves(int tick, int scale) {
        int spanning = BitUtil.findNextPositivePowerOfTwo((int) (replay.timeout >> tick) + 2);
        WheelShape shape = new WheelShape(1L << tick, Math.max(1, scale < 0 ? spanning >> -scale : spanning << scale));
        if (shape.ticksPerWheel() > WheelReplayer.MAX_SLOTS || !tried.add(shape)) {
            return false;
        }
        long nanos = time(shape);
        if (nanos >= bestNanos) {
            return false;
        }
        best = shape;
        bestNanos = nanos;
        return true;
    }

    /** Returns the fastest of a few passes. The first also grows the wheel, so each gets some slack. */
    private long time(WheelShape shape) {
        long limit = Math.min(longestPass(replay), bestNanos + bestNanos / 2 + TIME_PER_SHAPE / 2);
        long fastest = TOO_SLOW;
        long end = System.nanoTime() + TIME_PER_SHAPE;
        try (Replayer wheel = replay.onWheel(shape)) {
            for (int pass = 0; pass < PASSES_PER_SHAPE && (pass == 0 || System.nanoTime() - end < 0); pass++) {
                long nanos = timePass(wheel, limit);
                if (nanos == TOO_SLOW) {
                    break;
                }
                fastest = Math.min(fastest, nanos);
            }
            return fastest;
        } catch (WheelReplayer.TooLarge e) {
            return TOO_SLOW;
        }
    }

    private long timePass(Replayer wheel, long limit) {
        long start = System.nanoTime();
        wheel.start();
        for (int row = 0; row < replay.flow.rows(); row += ROWS_PER_CLOCK_READ) {
            wheel.replay(row, Math.min(row + ROWS_PER_CLOCK_READ, replay.flow.rows()));
            if (System.nanoTime() - start > limit) {
                return TOO_SLOW;
            }
        }
        wheel.finish();
        return System.nanoTime() - start;
    }

    private boolean isYoung() {
        return System.nanoTime() - started < YOUNG;
    }

    /** A burst of timers on one deadline takes the wheel quadratic time, and nobody should have to wait for that. */
    private static long longestPass(Replay replay) {
        return TimeUnit.SECONDS.toNanos(5) + TimeUnit.MICROSECONDS.toNanos(replay.flow.rows());
    }

    private static int log2(long value) {
        return 63 - Long.numberOfLeadingZeros(value | 1);
    }
}
