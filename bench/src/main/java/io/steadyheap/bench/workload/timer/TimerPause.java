package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** The pause workload's sequences for timers. */
public final class TimerPause {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long MINUTE = TimeUnit.MINUTES.toNanos(1);
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);
    private static final long MILLISECOND = 1 << 20;

    private TimerPause() {}

    /** Returns the shape that a user would give a wheel for the sequence. */
    public static WheelShape usualShape(Task task) {
        return WheelShape.spanning(MILLISECOND, PauseInput.of(task) == PauseInput.CLOCK_JUMP ? MINUTE : 0);
    }

    /** Replays the sequence once on a new store, and returns the checksum. */
    public static long replay(Trial trial) {
        Task task = trial.task();
        if (PauseInput.of(task) == PauseInput.PATTERN_CHANGE) {
            Task shifting = Task.of(Workload.TIMEOUTS_SHIFTING, "", task.size(), task.seed());
            try (Driver driver = new TimeoutsDriver(task, TimeoutScript.of(shifting), trial::timers)) {
                driver.runBatch();
                return driver.checksum();
            }
        }
        boolean jump = PauseInput.of(task) == PauseInput.CLOCK_JUMP;
        SplittableRandom random = new SplittableRandom(task.seed());
        long[] checksum = {0};
        Timers.Listener listener = id -> checksum[0] += TimerDriver.digest(id);
        try (Timers timers = trial.timers(new Timers.Needs(task.size(), task.size(), false), listener)) {
            for (int id = 0; id < task.size(); id++) {
                timers.schedule(id, jump ? HOUR + random.nextLong(MINUTE) : 1);
            }
            if (jump) {
                Objects.requireNonNull(trial.times()).skipSoFar();
            }
            timers.poll(jump ? HOUR + SECOND : 1, Integer.MAX_VALUE);
            return checksum[0];
        }
    }
}
