package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.Shared;
import io.steadyheap.bench.contender.Names;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** What the contenders are made to do. The class that drives a workload says what one operation is. */
@Shared
public enum Workload {
    HOLD, CHURN, DECREASE, BURST, REVERSED, MELD_PAIRS, MELD_DELETES, PATHS,
    ORDERS, TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM, TIMEOUTS_SCALES, TIMEOUTS_GRID, TIMEOUTS_FALLING,
    TIMEOUTS_SHIFTING, TIMEOUTS_MIXED, FIRING, FIRING_BURST, FRAMES,
    SNAPSHOT, THREADS, PAUSE, LATENESS;

    /** The entries at the height of a burst. */
    public static final int BURST_PEAK = 1 << 20;

    /** Returns the workloads that have this name, or this word in their name, as {@code meld} is in two. */
    public static List<Workload> named(String name) {
        return Stream.of(values()).filter(workload -> ("-" + workload + "-").contains("-" + name + "-")).toList();
    }

    /** Returns the input of its usual task, or nothing if it has no variants. */
    public String usualVariant() {
        return switch (this) {
            case TIMEOUTS_MIXED -> "1 in 10, 3 decades";
            case MELD_DELETES -> "sides of 8";
            case THREADS -> "1 caller";
            case PAUSE -> PauseInput.PATTERN_CHANGE.toString();
            default -> "";
        };
    }

    /** Tells whether its calls can be timed one by one. */
    public boolean hasSingleCalls() {
        return !EnumSet.of(MELD_PAIRS, MELD_DELETES, PATHS, SNAPSHOT, THREADS, LATENESS).contains(this);
    }

    /** Tells whether it measures single calls or firings, where the others measure the time of an operation. */
    public boolean isLatency() {
        return this == PAUSE || this == LATENESS;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
