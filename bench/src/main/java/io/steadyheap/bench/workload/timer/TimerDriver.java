package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import java.util.function.Function;

/** A workload on a timer store, whose checksum is of the firings so far, whatever their order. */
abstract class TimerDriver implements Driver, Timers.Listener {
    /** The mean time between arrivals. */
    static final int GAP = 1_000;

    final Timers timers;
    final int size;
    long now;
    private long checksum;

    /** Takes the maker of the store, which has to report to the listener that it is given. */
    TimerDriver(Task task, Function<Timers.Listener, Timers> store) {
        size = task.size();
        timers = store.apply(this);
    }

    /** Is not linear, so that a sum of digests tells ids 1 and 4 from 2 and 3. */
    static long digest(long id) {
        return (id + 1) * (id + 0x9E3779B97F4A7C15L);
    }

    @Override
    public void fired(int id) {
        checksum += digest(id);
    }

    @Override
    public final long checksum() {
        // Aeron's wheel service leaves the timers of a tick that it has just entered to the next poll.
        timers.poll(now, Integer.MAX_VALUE);
        return checksum;
    }

    @Override
    public long settlingOperations() {
        return Math.max(size, LEAST_SETTLING);
    }

    @Override
    public final void close() {
        timers.close();
    }
}
