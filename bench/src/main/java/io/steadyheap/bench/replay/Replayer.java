package io.steadyheap.bench.replay;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;

/** One contender, ready to replay a flow any number of times. A batch is a whole pass, and an operation is a row. */
public final class Replayer implements Driver, Timers.Listener {
    private static final int ROWS_PER_CLOCK_READ = 128;

    final Replay replay;
    final Totals totals = new Totals();
    private final OrderFlow flow;
    private final Timers timers;
    /** Whether each order has a timer. A pass ends with none, so the next one needs no reset. */
    private final boolean[] pending;
    private final Contender contender;

    Replayer(Replay replay, Contender contender, WheelShape shape) {
        this.replay = replay;
        this.contender = contender;
        flow = replay.flow;
        pending = new boolean[flow.orders()];
        timers = Timers.of(contender, shape,
                new Timers.Needs(Math.max(1, replay.mostPending()), flow.orders(), false), this);
    }

    /** Works in short stretches, which have the loop compiled as a whole method and not by on-stack replacement. */
    @Override
    public void runBatch() {
        start();
        for (int row = 0; row < flow.rows(); row += BATCH) {
            replay(row, Math.min(row + BATCH, flow.rows()));
        }
        finish();
    }

    /** Does a pass, and times each row on its own. */
    void timeRows(CallTimes times) {
        times.rewind();
        start();
        for (int row = 0; row < flow.rows(); row++) {
            timeRow(row, times);
        }
        finish();
    }

    @Override
    public boolean settleBy(long deadline) {
        start();
        for (int row = 0; row < flow.rows(); row += ROWS_PER_CLOCK_READ) {
            replay(row, Math.min(row + ROWS_PER_CLOCK_READ, flow.rows()));
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
        }
        finish();
        return true;
    }

    @Override
    public double batchSize() {
        return flow.rows();
    }

    @Override
    public long settlingOperations() {
        return flow.rows();
    }

    @Override
    public long checksum() {
        return totals.orderFreeChecksum();
    }

    @Override
    public void fired(int order) {
        pending[order] = false;
        totals.expire(flow.id(order));
    }

    @Override
    public void close() {
        timers.close();
    }

    /** Throws unless the last pass gave the right totals. A wheel does not order the timers of a tick. */
    void check() {
        Totals expected = replay.expected();
        if (!totals.matchesInAnyOrder(expected) || (!contender.hasTick() && totals.checksum() != expected.checksum())) {
            throw new CommandException(contender.title() + " gave " + totals + ", but the right answer is " + expected);
        }
    }

    private void start() {
        totals.clear();
        timers.restart(flow.time(0));
    }

    private void timeRow(int row, CallTimes times) {
        times.start();
        replay(row, row + 1);
        times.stop();
    }

    private void replay(int from, int to) {
        for (int row = from; row < to; row++) {
            long now = flow.time(row);
            timers.poll(now, Integer.MAX_VALUE);
            int order = flow.order(row);
            if (order != OrderFlow.NO_ORDER && pending[order]) {
                timers.cancel(order);
                pending[order] = false;
                totals.cancelled++;
            }
            if (flow.startsTimer(row)) {
                timers.schedule(order, replay.deadline(now));
                pending[order] = true;
                totals.scheduled++;
            }
        }
    }

    /** Fires the timers that are left, and checks the pass. */
    private void finish() {
        timers.poll(replay.deadline(flow.time(flow.rows() - 1)), Integer.MAX_VALUE);
        check();
    }
}
