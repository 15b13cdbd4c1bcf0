package io.steadyheap.bench.workload;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;

/** One contender on one task. */
public record Trial(Task task, Contender contender, WheelShape shape) {
    /** Makes a trial of a contender that is no wheel. */
    public Trial(Task task, Contender contender) {
        this(task, contender, WheelShape.NONE);
    }

    /** Makes the contender's timer store. */
    public Timers timers(Timers.Needs needs, Timers.Listener listener) {
        return Timers.of(contender, shape, needs, listener);
    }
}
