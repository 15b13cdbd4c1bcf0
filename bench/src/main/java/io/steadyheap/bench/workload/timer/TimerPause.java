package io.steadyheap.bench.workload.timer;

import io.aeron.cluster.TimerService;
import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** The pause workload's sequences for timers. Every poll fires at most 20, the limit of Aeron's services. */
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
    public static long replay(Trial trial, CallTimes times) {
        Task task = trial.task();
        if (PauseInput.of(task) == PauseInput.PATTERN_CHANGE) {
            TimeoutScript script = TimeoutScript.of(Task.of(Workload.TIMEOUTS_SHIFTING, "", task.size(), task.seed()));
            try (Driver driver = new TimeoutsDriver(task, script,
                    (needs, listener) -> new Timed(trial.timers(needs, listener), listener, times))) {
                driver.runBatch();
                return driver.checksum();
            }
        }
        boolean jump = PauseInput.of(task) == PauseInput.CLOCK_JUMP;
        SplittableRandom random = new SplittableRandom(task.seed());
        long[] checksum = {0};
        Timers.Listener listener = id -> checksum[0] += TimerDriver.digest(id);
        try (Timers timers = trial.timers(new Timers.Needs(task.size(), task.size(), false), listener)) {
            Timers timed = new Timed(timers, listener, times);
            for (int id = 0; id < task.size(); id++) {
                if (jump) {
                    timers.schedule(id, HOUR + random.nextLong(MINUTE));
                } else {
                    timed.schedule(id, 1);
                }
            }
            timed.poll(jump ? HOUR + SECOND : 1, Integer.MAX_VALUE);
            return checksum[0];
        }
    }

    /** Times each call to a store. */
    private static final class Timed extends Timers {
        private final Timers timers;
        private final CallTimes times;

        Timed(Timers timers, Listener listener, CallTimes times) {
            super(listener);
            this.timers = timers;
            this.times = times;
        }

        @Override
        public void schedule(int id, long deadline) {
            times.start();
            timers.schedule(id, deadline);
            times.stop();
        }

        @Override
        public void cancel(int id) {
            times.start();
            timers.cancel(id);
            times.stop();
        }

        /** Fires all that are due, in as many polls as that takes. */
        @Override
        public int poll(long now, int limit) {
            int count = 0;
            int fired;
            do {
                times.start();
                fired = timers.poll(now, TimerService.POLL_LIMIT);
                times.stop();
                count += fired;
            } while (fired == TimerService.POLL_LIMIT);
            return count;
        }

        @Override
        public void close() {
            timers.close();
        }
    }
}
