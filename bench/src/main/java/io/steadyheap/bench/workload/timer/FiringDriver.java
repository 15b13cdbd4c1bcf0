package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.util.SplittableRandom;

/**
 * Timers that all fire, and each schedule a successor after an exponential delay. An operation is a Poisson arrival
 * and a poll, which fires one timer on average. After a burst, those timers are what is left of a million.
 */
public final class FiringDriver extends TimerDriver {
    private static final int QUANTILE_BITS = 10;
    /** The exponential distribution's quantiles. To interpolate them is several times as fast as a logarithm. */
    private static final float[] QUANTILES = quantiles();
    private static final int DELAYS_PER_TURN = 4;

    private final long meanDelay;
    private long arrivals;

    public FiringDriver(Trial trial) {
        this(trial, Math.max(trial.task().size(),
                trial.task().workload() == Workload.FIRING_BURST ? Workload.BURST_PEAK : 0));
    }

    private FiringDriver(Trial trial, int peak) {
        super(trial.task(), listener -> trial.timers(new Timers.Needs(peak, peak, false), listener));
        meanDelay = (long) size * GAP;
        SplittableRandom random = new SplittableRandom(trial.task().seed());
        arrivals = random.nextLong();
        now = peak > size ? meanDelay : 0;
        int lasting = 0;
        for (int i = 0; i < peak; i++) {
            if (random.nextInt(peak - i) < size - lasting) {
                timers.schedule(lasting++, now + 1 + exponential(random.nextLong(), meanDelay));
            } else {
                timers.schedule(size + i - lasting, random.nextLong(now));
            }
        }
        timers.poll(now, Integer.MAX_VALUE);
    }

    /** Returns a shape that suits a wheel roughly. */
    public static WheelShape usualShape(Task task, long tick) {
        return WheelShape.spanning(tick, (long) DELAYS_PER_TURN * task.size() * GAP);
    }

    @Override
    public void runBatch() {
        for (int i = 0; i < BATCH; i++) {
            now += exponential(arrivals++, GAP);
            timers.poll(now, Integer.MAX_VALUE);
        }
    }

    /** The delay depends on the id and the time alone, so that a wheel's order inside a tick changes nothing. */
    @Override
    public void fired(int id) {
        super.fired(id);
        if (id < size) {
            timers.schedule(id, now + 1 + exponential((now << 24) + id, meanDelay));
        }
    }

    private static long exponential(long seed, long mean) {
        long bits = seed * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
        int quantile = (int) (bits >>> (Long.SIZE - QUANTILE_BITS));
        double fraction = ((int) (bits >>> 23) & Integer.MAX_VALUE) * 0x1p-31;
        return (long) ((QUANTILES[quantile] + fraction * (QUANTILES[quantile + 1] - QUANTILES[quantile])) * mean);
    }

    private static float[] quantiles() {
        int count = 1 << QUANTILE_BITS;
        float[] quantiles = new float[count + 1];
        for (int i = 0; i < count; i++) {
            quantiles[i] = (float) -StrictMath.log(1 - (double) i / count);
        }
        // The endless tail becomes a uniform one with the same mean.
        quantiles[count] = quantiles[count - 1] + 2;
        return quantiles;
    }
}
