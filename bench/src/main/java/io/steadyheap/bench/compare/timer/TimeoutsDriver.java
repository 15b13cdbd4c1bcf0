package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.compare.trial.Driver;
import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Trial;

/** Plays a {@link TimeoutScript}. An operation is one arrival: the cancels before it, one poll and one schedule. */
public final class TimeoutsDriver implements Driver {
    private final TimeoutScript script;
    private final Timers timers;
    private long arrivals;
    private long now;

    public TimeoutsDriver(Trial trial) {
        script = new TimeoutScript(trial.task());
        int size = trial.task().size();
        // The number of pending timers is Poisson, and this is more than ten standard deviations above its mean.
        int capacity = size + 10 * (int) Math.sqrt(size) + 64;
        timers = Timers.of(trial, new Timers.Needs(capacity, script.ids, script.horizon, false));
    }

    /** Returns the longest timeout of a task. */
    public static long horizon(Task task) {
        return TimeoutScript.horizon(task);
    }

    @Override
    public void runBatch() {
        int idMask = script.ids - 1;
        for (int i = 0; i < BATCH; i++) {
            long arrival = arrivals++;
            int step = (int) arrival & (script.gaps.length - 1);
            for (int cancel = script.firstCancel[step]; cancel < script.firstCancel[step + 1]; cancel++) {
                long started = arrival - script.ages[cancel];
                if (started >= 0) {
                    timers.cancel((int) started & idMask);
                }
            }
            now += script.gaps[step];
            timers.poll(now, Integer.MAX_VALUE);
            timers.schedule((int) arrival & idMask, now + script.timeouts[step]);
        }
    }

    @Override
    public long checksum() {
        // Aeron's wheel service leaves the timers of a tick that it has just entered to the next poll.
        timers.poll(now, Integer.MAX_VALUE);
        return timers.checksum();
    }

    @Override
    public long settlingOperations() {
        return Math.max(script.arrivalsInHorizon(), LEAST_SETTLING);
    }

    @Override
    public void close() {
        timers.close();
    }
}
