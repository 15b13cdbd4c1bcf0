package io.steadyheap.internal.tree;

/** The strict order of entries: by key, then by sequence number. Linking equal nodes could build a cycle. */
public final class Order {
    /** Where sequence counters start. They wrap almost at once, so that no test can miss a fault in wrapping. */
    public static final long FIRST_SEQUENCE = Long.MAX_VALUE - 31;

    private Order() {}

    /**
     * Returns all ones if a key is less than another, and zero if not. It takes the sign of half their difference,
     * which cannot overflow. The JIT may compile a comparison to a branch, which no predictor can guess in a heap.
     */
    public static long lessMask(long key, long otherKey) {
        return (((key ^ otherKey) >> 1) - (~key & otherKey)) >> 63;
    }

    /** Returns whether a sequence number was issued before another, if they are less than 2^63 apart. */
    public static boolean isOlder(long sequence, long otherSequence) {
        return sequence - otherSequence < 0;
    }
}
