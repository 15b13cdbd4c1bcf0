package io.steadyheap.bench.compare.timer;

import io.aeron.cluster.TimerService;
import io.steadyheap.bench.compare.trial.CallTimes;
import io.steadyheap.bench.compare.trial.PauseInput;
import io.steadyheap.bench.compare.trial.Trial;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** The pause workload's sequences for timers. Every poll fires at most 20, the limit of Aeron's services. */
public final class TimerPause {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long MINUTE = TimeUnit.MINUTES.toNanos(1);
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);

    private TimerPause() {}

    /** Replays the sequence once on a new store, in at most twice its size in calls, and returns the checksum. */
    public static long replay(Trial trial, CallTimes times) {
        int size = trial.task().size();
        boolean jump = PauseInput.of(trial.task()) == PauseInput.CLOCK_JUMP;
        SplittableRandom random = new SplittableRandom(trial.task().seed());
        try (Timers timers = Timers.of(trial, new Timers.Needs(size, size, jump ? MINUTE : 0, false))) {
            for (int id = 0; id < size; id++) {
                if (jump) {
                    timers.schedule(id, HOUR + random.nextLong(MINUTE));
                } else {
                    times.start();
                    timers.schedule(id, 1);
                    times.stop();
                }
            }
            int fired;
            do {
                times.start();
                fired = timers.poll(jump ? HOUR + SECOND : 1, TimerService.POLL_LIMIT);
                times.stop();
            } while (fired == TimerService.POLL_LIMIT);
            return timers.checksum();
        }
    }
}
