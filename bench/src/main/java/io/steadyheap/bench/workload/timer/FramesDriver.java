package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.Trial;
import java.util.SplittableRandom;

/**
 * A game loop at 60 Hz. Each timer has one of eight periods and starts on a random frame, so all deadlines fall on
 * frames and many are equal. An operation is one firing, with the re-arming that follows it.
 */
public final class FramesDriver extends TimerDriver {
    /** About a tick for each frame of the longest period. */
    public static final WheelShape USUAL_SHAPE = new WheelShape(1 << 24, 1 << 10);

    private static final long FRAME = 16_666_667;
    private static final int[] PERIODS_IN_FRAMES = {30, 60, 120, 180, 300, 480, 600, 900};

    private final int framesPerBatch;
    private double firingsPerFrame;

    public FramesDriver(Trial trial) {
        super(trial.task(),
                listener -> trial.timers(new Timers.Needs(trial.task().size(), trial.task().size(), true), listener));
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
}
