package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.contender.Names;

/** What a ratio of our time over a peer's amounts to. */
enum Verdict {
    WIN, DRAW, LOSS;

    /** The ends of a draw. A ratio moves by this much between runs on a shared machine. */
    static final double LOWEST_DRAW = 0.8;
    static final double HIGHEST_DRAW = 1.2;

    /** Judges the ratio as it is printed, with two decimals. */
    static Verdict of(double ratio) {
        double printed = Math.round(ratio * 100) / 100.0;
        return printed < LOWEST_DRAW ? WIN : printed <= HIGHEST_DRAW ? DRAW : LOSS;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
