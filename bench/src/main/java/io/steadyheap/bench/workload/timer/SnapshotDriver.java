package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Saves a {@link Scheduler} to memory, or loads it from there, or schedules and fires the same timers, whose deadlines
 * are uniform. A batch is all timers, and an operation is one. Loading and scheduling start from no scheduler.
 */
public final class SnapshotDriver implements Driver, TimerHandler {
    private final Task task;
    private final Contender contender;
    private final FastByteArrayOutputStream bytes = new FastByteArrayOutputStream();
    private @Nullable Scheduler original;
    private long checksum;

    public SnapshotDriver(Trial trial) {
        task = trial.task();
        contender = trial.contender();
        if (contender != Contender.SCHEDULER) {
            original = filled();
            save(original);
        }
    }

    @Override
    public void runBatch() {
        switch (contender) {
            case SAVING -> save(Objects.requireNonNull(original));
            case LOADING -> load().close();
            default -> fire(filled());
        }
    }

    @Override
    public double batchSize() {
        return task.size();
    }

    /** Is of the timers in their order of firing, which have been through a snapshot if the contender makes one. */
    @Override
    public long checksum() {
        if (original != null) {
            fire(load());
        }
        return checksum;
    }

    @Override
    public long settlingOperations() {
        return 1;
    }

    @Override
    public boolean onTimer(long timer, long deadline, long payload) {
        checksum = checksum * 31 + payload;
        return true;
    }

    @Override
    public void close() {
        if (original != null) {
            original.close();
        }
    }

    private Scheduler filled() {
        Scheduler scheduler = new Scheduler(task.size());
        SplittableRandom random = new SplittableRandom(task.seed());
        for (int id = 0; id < task.size(); id++) {
            scheduler.schedule(random.nextLong((long) task.size() * TimerDriver.GAP), id);
        }
        return scheduler;
    }

    private void fire(Scheduler scheduler) {
        try (scheduler) {
            checksum = 0;
            scheduler.poll(Long.MAX_VALUE, this, Integer.MAX_VALUE);
        }
    }

    private void save(Scheduler scheduler) {
        try {
            bytes.reset();
            scheduler.writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Scheduler load() {
        try {
            return Scheduler.readFrom(new ByteArrayInputStream(bytes.array, 0, bytes.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
