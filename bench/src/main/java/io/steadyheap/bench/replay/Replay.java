package io.steadyheap.bench.replay;

import java.util.Arrays;
import java.util.Optional;

/**
 * A flow, a timeout, and the answer that every contender has to give. The answer needs no priority queue: with one
 * timeout and times that never fall, timers expire in the order of the rows that started them.
 */
public final class Replay {
    private static final int NOT_PENDING = -1;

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

    /** Returns a replayer on the library's {@code Scheduler}. */
    public Replayer onScheduler() {
        return new SchedulerReplayer(this);
    }

    /** Returns a replayer on the 4-ary baseline. */
    public Replayer onBaseline() {
        return new BaselineReplayer(this);
    }

    /** Returns a replayer on Agrona's wheel. */
    public Replayer onWheel(WheelShape shape) {
        return new WheelReplayer(this, shape);
    }

    /** Times the wheel in many shapes, for some seconds, and returns the fastest, if any can hold this replay. */
    public Optional<WheelShape> bestWheel() {
        return WheelSearch.best(this);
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
