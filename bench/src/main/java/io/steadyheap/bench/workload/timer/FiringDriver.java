package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Timers that all fire, and each schedule a successor after an exponential delay. An operation is a Poisson arrival
 * and a poll, which fires one timer on average. After a burst, those timers are what is left of a million.
 */
public final class FiringDriver extends TimerDriver {
    /** The gaps and delays are drawn ahead, and are too many for a branch predictor to learn. */
    private static final int DRAWS = 1 << 17;
    private static final int WINDOW_BITS = 10;
    private static final int DELAYS_PER_TURN = 4;

    private final int[] gaps = new int[DRAWS];
    private final long[] delays = new long[DRAWS];
    private int arrivals;

    public FiringDriver(Trial trial) {
        this(trial, Math.max(trial.task().size(),
                trial.task().workload() == Workload.FIRING_BURST ? Workload.BURST_PEAK : 0));
    }

    private FiringDriver(Trial trial, int peak) {
        super(trial.task(), listener -> trial.timers(new Timers.Needs(peak, peak, false), listener));
        long meanDelay = (long) size * GAP;
        SplittableRandom random = new SplittableRandom(trial.task().seed());
        Arrays.setAll(gaps, i -> (int) (GAP * random.nextExponential()));
        Arrays.setAll(delays, i -> 1 + (long) (meanDelay * random.nextExponential()));
        now = peak > size ? meanDelay : 0;
        int lasting = 0;
        for (int i = 0; i < peak; i++) {
            if (random.nextInt(peak - i) < size - lasting) {
                timers.schedule(lasting++, now + 1 + (long) (meanDelay * random.nextExponential()));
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
            now += gaps[++arrivals & (DRAWS - 1)];
            timers.poll(now, Integer.MAX_VALUE);
        }
    }

    /**
     * The delay depends on the id and the arrival alone, so that a wheel's order inside a tick changes nothing. It
     * comes from a window that slides over the draws, and so stays in the cache.
     */
    @Override
    public void fired(int id) {
        super.fired(id);
        if (id < size) {
            int offset = ((id ^ arrivals) * 0x9E3779B9) >>> (Integer.SIZE - WINDOW_BITS);
            timers.schedule(id, now + delays[(arrivals + offset) & (DRAWS - 1)]);
        }
    }
}
