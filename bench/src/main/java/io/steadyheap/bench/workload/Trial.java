package io.steadyheap.bench.workload;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.heap.Heap;
import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import org.jspecify.annotations.Nullable;

/**
 * One contender on one task.
 *
 * @param times what gets the time of each single call, or null to leave the calls alone
 */
public record Trial(Task task, Contender contender, WheelShape shape, @Nullable CallTimes times) {
    /** Makes a trial of a contender that is no wheel. */
    public Trial(Task task, Contender contender) {
        this(task, contender, WheelShape.NONE);
    }

    public Trial(Task task, Contender contender, WheelShape shape) {
        this(task, contender, shape, null);
    }

    /** Makes the contender's timer store. */
    public Timers timers(Timers.Needs needs, Timers.Listener listener) {
        Timers timers = Timers.of(contender, shape, needs, listener);
        return times == null ? timers : new TimedTimers(timers, listener, times);
    }

    /** Makes the contender's heap. */
    public Heap heap(int capacity) {
        Heap heap = Heap.of(contender, capacity);
        return times == null ? heap : new TimedHeap(heap, times);
    }
}
