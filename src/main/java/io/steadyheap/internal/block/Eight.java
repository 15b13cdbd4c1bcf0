package io.steadyheap.internal.block;

/**
 * Narrows eight keys down to the smallest without a branch. The JIT may compile a comparison to a branch, which no
 * predictor can guess in a heap. So this goes by the signs of differences, of halved keys so that none overflows.
 */
final class Eight {
    private Eight() {}

    /** Returns a bit, from bit 0 for the first, for each key that is the least, and perhaps for those 1 above it. */
    static int finalists(long a, long b, long c, long d, long e, long f, long g, long h) {
        long least = min(minOfHalves(a, b, c, d), minOfHalves(e, f, g, h));
        return (losers(least, a, b, c, d) + 16 * losers(least, e, f, g, h)) ^ 0xFF;
    }

    private static long minOfHalves(long a, long b, long c, long d) {
        return min(min(a >> 1, b >> 1), min(c >> 1, d >> 1));
    }

    private static long min(long half, long otherHalf) {
        long gap = otherHalf - half;
        return half + (gap & gap >> 63);
    }

    private static int losers(long least, long a, long b, long c, long d) {
        return (int) (loses(least, a) + 2 * loses(least, b) + 4 * (loses(least, c) + 2 * loses(least, d)));
    }

    private static long loses(long least, long key) {
        return (least - (key >> 1)) >>> 63;
    }
}
