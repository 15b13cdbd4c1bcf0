package io.steadyheap.internal.queue;

import java.util.Arrays;

/**
 * Samples new deadlines, and chooses the use and the shape of the ring. Its choices affect speed alone.
 *
 * <p>A timer misses a ring whose span is too short for it, or whose cells are so wide that its bucket is full. The
 * survey counts both limits of each sample by their powers of two, so it needs no unit of time, and picks the span that
 * the fewest would miss.
 */
final class Survey {
    /** Strides are odd, so that they do not fall into step with a caller who alternates. */
    static final int SHORTEST_STRIDE = 63;

    private static final int SAMPLES = 256;
    /** Too few samples to matter. */
    private static final int FEW = SAMPLES / 16;
    /** The gain that is worth a new shape, whose building sends timers to the heap. It is well above the noise. */
    private static final int WORTHWHILE = SAMPLES / 10;
    private static final int BULK = SAMPLES / 4;
    /** Beyond the bulk, each doubling of the span must cover this many more samples, so outliers do not widen it. */
    private static final int PRICE_OF_DOUBLING = SAMPLES / 32;
    /** A ring is this many times too long when it spreads its timers over too many cache lines. */
    private static final int TOO_LONG = 8;
    /** A wider bucket is expected to overflow once it would have this many timers. */
    private static final int CROWD = Calendar.BUCKET + Calendar.BUCKET / 4;

    /** What the ring is for. */
    enum Use { NOTHING, CALENDAR, INDEX }

    private final Ring ring;
    private Use use = Use.NOTHING;
    private int lengthBits;
    private int spanBits;

    /** Cell i counts the samples that a span of 2^i covers and a shorter one does not. */
    private final int[] spans = new int[Long.SIZE + 1];
    /** Cell i counts the samples whose bucket would be full with cells 2^i times as wide, and not with narrower. */
    private final int[] crowds = new int[Integer.SIZE - Integer.numberOfLeadingZeros(CROWD) + 1];
    private int samples;
    private int late;
    private int tied;
    private int passed;
    private int peakSize;
    /** How many timers, sampled or not, went to the heap. */
    private long strays;
    private long addsAtStart;

    Survey(Ring ring) {
        this.ring = ring;
    }

    /** Returns the number of adds from one sample to the next, which makes one survey for each turnover. */
    static int stride(int size) {
        return Math.max(SHORTEST_STRIDE, size / SAMPLES | 1);
    }

    Use use() {
        return use;
    }

    /** Gives the ring the chosen shape. */
    void shapeRing() {
        ring.reshape(1 << lengthBits, spanBits);
    }

    /** Goes back to the choice of a new queue. */
    void reset() {
        use = Use.NOTHING;
    }

    void countStray() {
        strays++;
    }

    /** Starts a sample, which is that far behind the front, unsigned. */
    void countDistance(long distance, int size) {
        long padded = distance + (distance >>> RunIndex.SLACK_SHIFT);
        spans[Long.SIZE - Long.numberOfLeadingZeros(distance | padded)]++;
        peakSize = Math.max(peakSize, size);
        samples++;
    }

    /** Tells whether it is out of order, meets a timer with its deadline, and lies before the start of the ring. */
    void countTraits(boolean isLate, boolean isTied, boolean isPassed) {
        late += isLate ? 1 : 0;
        tied += isTied ? 1 : 0;
        passed += isPassed ? 1 : 0;
    }

    /** Tells how many timers its bucket of the calendar has. */
    void countFill(int timers) {
        if (timers > 0) {
            crowds[timers == Calendar.BUCKET ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros((CROWD - 1) / timers)]++;
        }
    }

    boolean isComplete() {
        return samples == SAMPLES;
    }

    /** Chooses in O(1), given how many timers the queue has ever taken, and returns whether the choice is new. */
    boolean review(long allAdds) {
        Use before = use;
        int missed = (int) (strays * SAMPLES / (allAdds - addsAtStart));
        if (use == Use.NOTHING ? missed < FEW : late < FEW / 2) {
            use = Use.NOTHING;
        } else {
            use = tied > SAMPLES / (use == Use.INDEX ? 4 : 2) ? Use.INDEX : Use.CALENDAR;
        }
        boolean reshaped = use != Use.NOTHING && chooseShape(use != before, missed);
        restart(allAdds);
        return reshaped || use != before;
    }

    /** Drops the samples and counts so far. */
    void restart(long allAdds) {
        Arrays.fill(spans, 0);
        Arrays.fill(crowds, 0);
        samples = 0;
        late = 0;
        tied = 0;
        passed = 0;
        peakSize = 0;
        strays = 0;
        addsAtStart = allAdds;
    }

    /**
     * Keeps a shape that is nearly right, unless the ring is built again anyway. Returns whether it is.
     *
     * @param missed the share of all adds that went to the heap, in samples
     */
    private boolean chooseShape(boolean anyway, int missed) {
        int length = Integer.numberOfTrailingZeros(ring.lengthFor(peakSize));
        int best = length;
        int least = Integer.MAX_VALUE;
        int uncovered = uncovered(length - 1);
        int price = 0;
        for (int span = length; span <= Ring.MAX_SPAN_BITS; span++) {
            uncovered -= spans[span];
            if (uncovered < SAMPLES - BULK) {
                price += use == Use.INDEX ? 1 : PRICE_OF_DOUBLING;
            }
            int cost = uncovered + crowded(span - length) + price;
            if (cost < least) {
                best = span;
                least = cost;
            }
        }
        int curable = Math.min(missed, passed + uncovered(spanBits) + crowds[0]);
        int gain = curable - uncovered(best) - crowded(best - length);
        // An index has no buckets to fill, so it knows cells that are too wide only by their width.
        boolean coarse = use == Use.INDEX && spanBits - lengthBits > best - length + 2;
        if (!anyway && !coarse && gain <= WORTHWHILE && 1 << lengthBits < TOO_LONG << length) {
            return false;
        }
        lengthBits = length;
        spanBits = best;
        return true;
    }

    private int uncovered(int span) {
        int uncovered = 0;
        for (int bits = span + 1; bits < spans.length; bits++) {
            uncovered += spans[bits];
        }
        return uncovered;
    }

    /** Returns how many samples would meet a full bucket with cells 2^widthBits wide. Ties fill any bucket. */
    private int crowded(int widthBits) {
        int doublings = use == Use.INDEX ? -1 : Math.min(widthBits - (spanBits - lengthBits), crowds.length - 1);
        int crowded = 0;
        for (int i = 0; i <= doublings; i++) {
            crowded += crowds[i];
        }
        return crowded;
    }
}
