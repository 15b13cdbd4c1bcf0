package io.steadyheap.bench.contender.timer;

import io.steadyheap.bench.contender.Contender;

/** Timers with ids, which each contender keeps as its own users would. */
public abstract class Timers implements AutoCloseable {
    final Listener listener;

    /** Is told of each firing. It may schedule a timer for later than the poll's time, and may not cancel. */
    public interface Listener {
        void fired(int id);
    }

    /**
     * What a workload needs of a store.
     *
     * @param capacity the most timers that are pending together
     * @param ids one more than the largest id
     * @param periodic whether all timers are periodic, or none
     */
    public record Needs(int capacity, int ids, boolean periodic) {}

    protected Timers(Listener listener) {
        this.listener = listener;
    }

    /** Makes a contender's store, whose clock starts at zero. Only a wheel looks at the shape. */
    public static Timers of(Contender contender, WheelShape shape, Needs needs, Listener listener) {
        return switch (contender) {
            case SCHEDULER -> new OurTimers(needs, listener);
            case KEYED_SCHEDULER -> new KeyedTimers(needs, listener);
            case OBJECT_SCHEDULER -> new ObjectTimers(needs, listener);
            case BASELINE -> new BaselineTimers(needs, listener);
            case WHEEL -> new WheelTimers(shape, needs, listener);
            case FLOOR -> new FloorTimers(shape, needs, listener);
            case AERON_STEADYHEAP, AERON_HEAP, AERON_WHEEL -> new AeronTimers(contender, shape, listener);
            default -> throw new IllegalArgumentException(contender + " is not a timer store");
        };
    }

    /** Starts the timer of an id that has none pending. */
    public abstract void schedule(int id, long deadline);

    /** Starts a timer that is never cancelled, on a store that takes part in the frames workload. */
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        throw new UnsupportedOperationException("no periodic timers");
    }

    /** Cancels a timer that is pending. */
    public abstract void cancel(int id);

    /** Fires up to {@code limit} timers that are due, and returns how many. */
    public abstract int poll(long now, int limit);

    /** Sets the clock of an empty store, which only a wheel has. */
    public void restart(long now) {}

    @Override
    public void close() {}
}
