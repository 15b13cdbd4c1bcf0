package io.steadyheap.bench.compare.trial;

import java.util.List;
import java.util.stream.Stream;

/** What the contenders are made to do. The class that drives a workload says what one operation is. */
public enum Workload {
    HOLD, CHURN, DECREASE, MELD_PAIRS, MELD_DELETES, PATHS,
    ORDERS, TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM, FRAMES,
    PAUSE, LATENESS;

    /** Returns the workload of that name, or all that the name begins, as {@code timeouts} begins three. */
    public static List<Workload> named(String name) {
        return Stream.of(values()).filter(workload -> (workload + "-").startsWith(name + "-")).toList();
    }

    /** Tells whether it measures single calls or firings, where the others measure the mean time. */
    public boolean isLatency() {
        return this == PAUSE || this == LATENESS;
    }

    /** Returns what the workload's figure is. */
    public String measure() {
        return switch (this) {
            case PAUSE -> "slowest call, ns";
            case LATENESS -> "99th percentile, ns";
            default -> "ns/op";
        };
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
