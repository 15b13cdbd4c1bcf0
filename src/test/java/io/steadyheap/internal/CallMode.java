package io.steadyheap.internal;

import java.util.Random;

/** Which form of insert, decrease and meld a model test calls. */
public enum CallMode {
    AMORTIZED,
    WORST_CASE,
    MIXED;

    /** Returns whether the next call is a worst-case call. A mix favours them, so that the caches get to fill. */
    public boolean nextIsWorstCase(Random random) {
        return this == WORST_CASE || (this == MIXED && random.nextInt(4) > 0);
    }
}
