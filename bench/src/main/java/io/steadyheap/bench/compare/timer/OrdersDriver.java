package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.compare.trial.Contender;
import io.steadyheap.bench.compare.trial.Driver;
import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Trial;
import io.steadyheap.bench.replay.OrderFlow;
import io.steadyheap.bench.replay.Replay;
import io.steadyheap.bench.replay.Replayer;
import io.steadyheap.bench.replay.WheelShape;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Replays order flow with a timeout of five seconds. An operation is one row. */
public final class OrdersDriver implements Driver {
    private static final long TIMEOUT = TimeUnit.SECONDS.toNanos(5);
    private static final int SEEDED_ROWS = 100_000;

    private final Replayer replayer;
    private final int rows;
    private long checksum;

    public OrdersDriver(Trial trial) {
        OrderFlow flow = flow(trial.task());
        Replay replay = new Replay(flow, TIMEOUT);
        rows = flow.rows();
        replayer = switch (trial.contender()) {
            case SCHEDULER -> replay.onScheduler();
            case BASELINE -> replay.onBaseline();
            case WHEEL -> replay.onWheel(new WheelShape(trial.tick(), trial.spokes()));
            default -> throw new IllegalArgumentException(trial.contender() + " cannot replay orders");
        };
    }

    /** Returns the trial of the wheel in the shape that replays the task fastest, if any can hold it. */
    public static Optional<Trial> bestWheel(Task task) {
        return new Replay(flow(task), TIMEOUT).bestWheel()
                .map(shape -> new Trial(task, Contender.WHEEL, shape.tickNanos(), shape.ticksPerWheel()));
    }

    private static OrderFlow flow(Task task) {
        return task.file().isEmpty() ? OrderFlow.generate(task.seed(), SEEDED_ROWS)
                : OrderFlow.read(Path.of(task.file()));
    }

    @Override
    public void runBatch() {
        checksum = replayer.run().orderFreeChecksum();
    }

    @Override
    public double batchSize() {
        return rows;
    }

    @Override
    public long checksum() {
        replayer.check();
        return checksum;
    }

    @Override
    public long settlingOperations() {
        return rows;
    }

    @Override
    public void close() {
        replayer.close();
    }
}
