package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.util.function.BiFunction;

/** Plays a {@link TimeoutScript}. An operation is one arrival: the cancels before it, one poll and one schedule. */
public final class TimeoutsDriver extends TimerDriver {
    private final TimeoutScript script;
    private final int batch;
    private int step;
    private int id;
    private int farId;

    public TimeoutsDriver(Trial trial) {
        this(trial.task(), TimeoutScript.of(trial.task()), trial::timers);
    }

    /** Starts in the steady state, with the timers that an endless past would have left pending. */
    TimeoutsDriver(Task task, TimeoutScript script, BiFunction<Timers.Needs, Timers.Listener, Timers> store) {
        super(task, listener -> store.apply(new Timers.Needs(script.capacity, script.ids, false), listener));
        this.script = script;
        batch = script.period;
        farId = script.nearIds;
        script.fill(timers);
    }

    /** Returns a shape that suits a wheel roughly. */
    public static WheelShape usualShape(Task task, long tick) {
        return WheelShape.spanning(tick, Math.min(TimeoutPattern.of(task).horizon(), 4L * task.size() * GAP));
    }

    @Override
    public void runBatch() {
        for (int done = 0; done < batch; done += BATCH) {
            arrive();
        }
    }

    @Override
    public double batchSize() {
        return batch;
    }

    @Override
    public long settlingOperations() {
        return Math.max(2L * size, LEAST_SETTLING);
    }

    private void arrive() {
        for (int i = 0; i < BATCH; i++) {
            for (int cancel = script.firstCancel[step]; cancel < script.firstCancel[step + 1]; cancel++) {
                timers.cancel(idAtAge(script.ages[cancel]));
            }
            now += script.gaps[step];
            timers.poll(now, Integer.MAX_VALUE);
            long timeout = script.timeouts[step];
            timers.schedule(timeout > script.longestNear ? nextFarId() : id, now + timeout);
            step = (step + 1) & (script.gaps.length - 1);
            id = id + 1 == script.nearIds ? 0 : id + 1;
        }
    }

    private int idAtAge(int age) {
        if (age < 0) {
            int started = farId + age;
            return started + (((started - script.nearIds) >> 31) & (script.ids - script.nearIds));
        }
        int started = id - age;
        return started + ((started >> 31) & script.nearIds);
    }

    private int nextFarId() {
        int next = farId;
        farId = next + 1 == script.ids ? script.nearIds : next + 1;
        return next;
    }
}
