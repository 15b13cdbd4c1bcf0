package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.compare.trial.Trial;

/** Timers with ids, which each contender keeps as its own users would. A firing only adds to the checksum. */
abstract class Timers implements AutoCloseable {
    private long checksum;

    /**
     * What a workload needs of a store.
     *
     * @param capacity the most timers that are pending together
     * @param ids one more than the largest id
     * @param horizon the length of time that a wheel should span
     * @param periodic whether all timers are periodic, or none
     */
    record Needs(int capacity, int ids, long horizon, boolean periodic) {}

    static Timers of(Trial trial, Needs needs) {
        return switch (trial.contender()) {
            case SCHEDULER -> new OurTimers(needs);
            case BASELINE -> new BaselineTimers(needs);
            case WHEEL -> new WheelTimers(needs, trial.tick());
            case AERON_STEADYHEAP, AERON_HEAP, AERON_WHEEL -> new AeronTimers(trial, needs);
            default -> throw new IllegalArgumentException(trial.contender() + " is not a timer store");
        };
    }

    abstract void schedule(int id, long deadline);

    abstract void schedulePeriodic(int id, long firstDeadline, long period);

    /** Cancels a timer that is pending. */
    abstract void cancel(int id);

    /** Fires up to {@code limit} timers that are due, and returns how many. */
    abstract int poll(long now, int limit);

    /** Returns a digest of the firings so far, whatever their order. */
    final long checksum() {
        return checksum;
    }

    final void fired(long id) {
        checksum += digest(id);
    }

    /** Is not linear, so that a sum of digests tells ids 1 and 4 from 2 and 3. */
    static long digest(long id) {
        return (id + 1) * (id + 0x9E3779B97F4A7C15L);
    }

    @Override
    public void close() {}
}
