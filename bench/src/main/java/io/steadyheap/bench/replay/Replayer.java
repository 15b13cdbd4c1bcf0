package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.CommandException;
import java.util.Arrays;

/**
 * One contender, ready to replay a flow any number of times. Each has its own copy of the loop over the rows, so that
 * the JIT sees one type at every call in it and no contender pays for another's profile.
 */
public abstract class Replayer implements AutoCloseable {
    /** No contender gives out this handle. */
    static final long NO_TIMER = -1;
    /** Short batches have the loop compiled as a whole method, which gives better code than on-stack replacement. */
    static final int BATCH = 1024;

    final Replay replay;
    final OrderFlow flow;
    final Totals totals = new Totals();
    /** The pending timer of each order. A pass ends with none, so the next one needs no reset. */
    final long[] timers;
    private final String name;

    Replayer(String name, Replay replay) {
        this.name = name;
        this.replay = replay;
        flow = replay.flow;
        timers = new long[flow.orders()];
        Arrays.fill(timers, NO_TIMER);
    }

    /** Replays the whole flow, and returns totals that hold until the next pass. */
    public final Totals run() {
        start();
        for (int row = 0; row < flow.rows(); row += BATCH) {
            replay(row, Math.min(row + BATCH, flow.rows()));
        }
        finish();
        return totals;
    }

    /** Throws unless the last pass gave the right totals. */
    public final void check() {
        Totals expected = replay.expected();
        if (!totals.matchesInAnyOrder(expected) || (firesInOrder() && totals.checksum() != expected.checksum())) {
            throw new CommandException(name + " gave " + totals + ", but the right answer is " + expected);
        }
    }

    @Override
    public void close() {}

    final String name() {
        return name;
    }

    boolean firesInOrder() {
        return true;
    }

    /** Begins a pass, in constant time. */
    void start() {
        totals.clear();
    }

    /** Handles the rows from {@code from} up to {@code to}. */
    abstract void replay(int from, int to);

    /** Fires the timers that are left. */
    abstract void finish();

    /** Returns the order's pending timer, which the caller has to cancel, or {@link #NO_TIMER}. */
    final long takeTimer(int order) {
        if (order == OrderFlow.NO_ORDER || timers[order] == NO_TIMER) {
            return NO_TIMER;
        }
        long timer = timers[order];
        timers[order] = NO_TIMER;
        totals.cancelled++;
        return timer;
    }

    final void scheduled(int order, long timer) {
        timers[order] = timer;
        totals.scheduled++;
    }

    final void expired(int order) {
        timers[order] = NO_TIMER;
        totals.expire(flow.id(order));
    }
}
