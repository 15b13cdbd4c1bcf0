package io.steadyheap.internal.queue;

import java.util.Arrays;

/**
 * Samples new deadlines and gives the calendar the shape that suits them. Its choices affect speed alone.
 *
 * <p>It counts the distances from the front by their powers of two, so it needs no unit of time. From those counts it
 * estimates what a timer would cost under each span of the ring, in steps along the run: a short span sends far timers
 * to the heap, and a long one crowds the buckets.
 */
final class Survey {
    /** One timer in this many is sampled. A prime does not fall into step with a caller's cycle. */
    static final int STRIDE = 13;

    private static final int MIN_SAMPLES = 160;
    /** What a timer in the heap costs. */
    private static final double HEAP_COST = 8;
    /** What an open calendar costs each timer. */
    private static final double CALENDAR_COST = 0.5;
    /** The least gain that is worth building the calendar again. */
    private static final double WORTHWHILE = 0.25;
    /** A ring is rebuilt once it is this many times too long, since it spreads few timers over many cache lines. */
    private static final int TOO_LONG = 4;

    private final Calendar calendar;
    /** Cell i counts the sampled timers that a span of 2^i covers and a shorter one does not. */
    private final int[] spans = new int[Long.SIZE + 1];
    private int samples;
    /** The samples that belonged at neither end of the run, and those of them that the ring had passed. */
    private int inner;
    private int passed;
    private int peakSize;
    private long addsAtStart;

    Survey(Calendar calendar) {
        this.calendar = calendar;
    }

    /**
     * Takes a sample in O(1). It leaves an open calendar alone for half as many adds as there are timers, which
     * bounds the work of rebuilding to two steps for each add.
     *
     * @param adds how many timers the queue has ever taken
     */
    void sample(long deadline, long earliest, boolean isInner, int size, long adds) {
        long distance = deadline > earliest ? deadline - earliest : 0;
        long padded = distance + (distance >>> Calendar.SLACK_SHIFT - 1);
        spans[Long.SIZE - Long.numberOfLeadingZeros(distance < 0 ? distance : padded)]++;
        inner += isInner ? 1 : 0;
        passed += isInner && calendar.hasPassed(deadline) ? 1 : 0;
        peakSize = Math.max(peakSize, size);
        if (++samples >= MIN_SAMPLES && (!calendar.isOpen() || adds - addsAtStart >= size / 2)) {
            review(adds - addsAtStart);
            Arrays.fill(spans, 0);
            samples = 0;
            inner = 0;
            passed = 0;
            peakSize = 0;
            addsAtStart = adds;
        }
    }

    private void review(long adds) {
        if (HEAP_COST * inner * STRIDE < CALENDAR_COST * adds) {
            calendar.close();
            return;
        }
        int buckets = calendar.bucketsFor(peakSize);
        int best = Integer.numberOfTrailingZeros(buckets);
        double least = cost(buckets, best);
        for (int spanBits = best + 1; spanBits <= Calendar.MAX_SPAN_BITS; spanBits++) {
            double cost = spans[spanBits] == 0 ? least : cost(buckets, spanBits);
            if (cost < least) {
                best = spanBits;
                least = cost;
            }
        }
        if (!calendar.isOpen() || calendar.buckets() >= TOO_LONG * (long) buckets
                || cost(calendar.buckets(), calendar.spanBits()) + HEAP_COST * passed / samples > least + WORTHWHILE) {
            calendar.open(buckets, best);
        }
    }

    /** Timers are about as dense as their number over their mean distance, and a new one passes half its bucket. */
    private double cost(int buckets, int spanBits) {
        int covered = 0;
        double distances = 0;
        for (int bits = 0; bits <= spanBits; bits++) {
            covered += spans[bits];
            distances += (double) spans[bits] * (1L << bits);
        }
        long width = (1L << spanBits) / buckets;
        double steps = covered == 0 ? 0 : (double) peakSize * covered / distances * (width - 1) / 2;
        return (covered * Math.min(steps, HEAP_COST) + (samples - covered) * HEAP_COST) / samples;
    }
}
