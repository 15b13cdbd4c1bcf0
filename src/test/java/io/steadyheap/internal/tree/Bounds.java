package io.steadyheap.internal.tree;

/** The paper's bounds for a heap of n nodes, in either mode. */
record Bounds(boolean meld) {
    static Bounds of(Tree tree) {
        return new Bounds(tree instanceof MeldTree);
    }

    static double log2(double n) {
        return Math.log(n) / Math.log(2);
    }

    /** R(n). */
    static double rank(long n) {
        return 6 + 1.2 * log2(Math.max(1, n));
    }

    /** The position in the node list, from 1, matters in Meld mode only. */
    double degree(int n, int position, boolean solidWithoutLoss) {
        return meld ? 3 * rank(2L * n - position) + (solidWithoutLoss ? 5 : 4) : 2 * rank(n) + 1;
    }

    /** Reductions in a worst-case insert, decrease or meld. */
    int worstCaseReductions() {
        return meld ? 48 : 12;
    }

    /** Reductions plus the rise in potential, in any insert, decrease or meld. */
    int amortizedReductions() {
        return meld ? 28 : 8;
    }

    /** Reductions in any call at all. */
    double removalReductions(int n) {
        return meld ? 12 * rank(2L * n) + 30 * rank(n) + 62 : 6 * rank(n) + 4;
    }
}
