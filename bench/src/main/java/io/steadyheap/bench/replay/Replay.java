package io.steadyheap.bench.replay;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.race.Course;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.WheelSearch;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * A flow, a timeout, and the answer that every contender has to give. The answer needs no priority queue: with one
 * timeout and times that never fall, timers expire in the order of the rows that started them.
 */
public final class Replay implements Course {
    private static final int NOT_PENDING = -1;
    private static final int ROWS_PER_TICK = 16;
    private static final int MOST_SPOKES_BITS = 16;
    private static final int TIMED_PASSES = 3;

    final OrderFlow flow;
    final long timeout;
    private final Totals expected = new Totals();
    private int mostPending;

    /** Takes a timeout in nanoseconds, zero or more. */
    public Replay(OrderFlow flow, long timeout) {
        this.flow = flow;
        this.timeout = timeout;
        solve();
    }

    /** Returns the right totals. */
    public Totals expected() {
        return expected;
    }

    @Override
    public Replayer on(Contender contender, WheelShape shape) {
        return new Replayer(this, contender, shape);
    }

    @Override
    public long timeCalls(Contender contender, WheelShape shape, CallTimes times) {
        try (Replayer replayer = on(contender, shape)) {
            for (int pass = 0; pass < TIMED_PASSES; pass++) {
                replayer.timeRows(times);
            }
            return replayer.checksum();
        }
    }

    /** Times a wheel in many shapes, for some seconds, and returns the fastest, if any can hold this replay. */
    public Optional<WheelShape> bestShape(Contender wheel) {
        long first = flow.time(0);
        long last = flow.time(flow.rows() - 1);
        // A wheel's arithmetic wraps near the ends of long, and Agrona's takes Long.MAX_VALUE for an empty slot.
        if (first < -(1L << 61) || deadline(last) > 1L << 62) {
            return Optional.empty();
        }
        long tick = Long.highestOneBit(
                Math.max((last - first) / Math.max(1, flow.rows() / ROWS_PER_TICK), timeout >> MOST_SPOKES_BITS) | 1);
        // A burst of timers on one deadline takes Agrona's wheel quadratic time, and nobody should wait for that.
        long patience = TimeUnit.SECONDS.toNanos(10) + TimeUnit.MICROSECONDS.toNanos(flow.rows());
        return WheelSearch.best(WheelShape.spanning(tick, timeout), shape -> on(wheel, shape), patience);
    }

    /** Returns the most timers that are ever pending at once. */
    int mostPending() {
        return mostPending;
    }

    /** Returns now + timeout, saturated. */
    long deadline(long now) {
        long deadline = now + timeout;
        return deadline < now ? Long.MAX_VALUE : deadline;
    }

    private void solve() {
        int[] startRows = new int[flow.orders()];
        Arrays.fill(startRows, NOT_PENDING);
        int oldest = 0;
        for (int row = 0; row < flow.rows(); row++) {
            while (oldest < row && deadline(flow.time(oldest)) <= flow.time(row)) {
                expire(oldest++, startRows);
            }
            int order = flow.order(row);
            if (order != OrderFlow.NO_ORDER) {
                expected.cancelled += startRows[order] == NOT_PENDING ? 0 : 1;
                expected.scheduled += flow.startsTimer(row) ? 1 : 0;
                startRows[order] = flow.startsTimer(row) ? row : NOT_PENDING;
                mostPending = Math.max(mostPending, (int) (expected.scheduled - expected.cancelled - expected.expired));
            }
        }
        while (oldest < flow.rows()) {
            expire(oldest++, startRows);
        }
    }

    private void expire(int row, int[] startRows) {
        if (flow.startsTimer(row) && startRows[flow.order(row)] == row) {
            startRows[flow.order(row)] = NOT_PENDING;
            expected.expire(flow.id(flow.order(row)));
        }
    }
}
