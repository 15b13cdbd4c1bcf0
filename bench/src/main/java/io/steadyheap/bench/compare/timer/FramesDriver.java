package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.compare.trial.Driver;
import io.steadyheap.bench.compare.trial.Trial;
import java.util.SplittableRandom;

/**
 * A game loop at 60 Hz. Each timer has one of eight periods and starts on a random frame, so all deadlines fall on
 * frames and many are equal. An operation is one firing, with the re-arming that follows it.
 */
public final class FramesDriver implements Driver {
    private static final long FRAME = 16_666_667;
    private static final int[] PERIODS_IN_FRAMES = {30, 60, 120, 180, 300, 480, 600, 900};
    private static final int LONGEST = PERIODS_IN_FRAMES[PERIODS_IN_FRAMES.length - 1];

    private final Timers timers;
    private final int size;
    private final int framesPerBatch;
    private double firingsPerFrame;
    private long now;

    public FramesDriver(Trial trial) {
        size = trial.task().size();
        timers = Timers.of(trial, new Timers.Needs(size, size, LONGEST * FRAME, true));
        SplittableRandom random = new SplittableRandom(trial.task().seed());
        for (int id = 0; id < size; id++) {
            int period = PERIODS_IN_FRAMES[random.nextInt(PERIODS_IN_FRAMES.length)];
            timers.schedulePeriodic(id, (1 + random.nextInt(period)) * FRAME, period * FRAME);
            firingsPerFrame += 1.0 / period;
        }
        framesPerBatch = (int) Math.ceil(BATCH / firingsPerFrame);
    }

    @Override
    public void runBatch() {
        for (int frame = 0; frame < framesPerBatch; frame++) {
            now += FRAME;
            timers.poll(now, Integer.MAX_VALUE);
        }
    }

    @Override
    public double batchSize() {
        return framesPerBatch * firingsPerFrame;
    }

    @Override
    public long checksum() {
        return timers.checksum();
    }

    @Override
    public long settlingOperations() {
        return Math.max(size, LEAST_SETTLING);
    }

    @Override
    public void close() {
        timers.close();
    }
}
