package io.steadyheap.internal.queue;

import java.util.Arrays;

/**
 * Chooses the shape of the ring: the width of a bucket and the number of buckets. It affects speed alone, and the same
 * calls always lead to the same choices.
 *
 * <p>While timers find their places, nothing is measured. Wasted steps start a survey, which counts the new timers of
 * half a turnover by their distance from the front. It then estimates what each width would waste, one in each add,
 * since code this rare is interpreted. A change sends the ring's timers through the heap, so it has to promise a clear
 * gain.
 */
final class Survey {
    /** The shift of the ring that is one endless bucket. */
    static final int ENDLESS = Long.SIZE - 1;
    /** What a stray wastes, in steps of a walk. */
    static final int STRAY_COST = 16;
    /** What opening a bucket costs. */
    static final int OPENING_COST = 4;

    private static final int REVIEW_AT = 1024;
    private static final int SHORTEST = 64;
    private static final int SHORTEST_REST = 512;
    /** Each survey that soon follows another doubles the rest after it, at most this often. */
    private static final int MOST_DOUBLINGS = 5;
    /** A bucket starts to turn timers away at about this many. */
    private static final int FULL = 56;
    /** No ring spans more than 2^62, so that its end can be worked out. */
    private static final int SPANS = 63;
    private static final int NONE = -1;

    /** The shape that the ring has, or is changing to. */
    int shift = ENDLESS;
    int buckets = 1;

    /** The new timers by the bit length of their distance. */
    private final int[] counts = new int[Long.SIZE + 1];
    /** How many adds the running survey has yet to take: first those that it counts, and then one for each span. */
    private int left;
    private int length;
    private double distances;
    /** How many came before a deadline that came earlier. */
    private int late;
    private long latest;
    /** The greatest common divisor of the gaps between the deadlines. */
    private long grain;

    /** The timers and buckets that the estimates assume, the best shift so far, and the waste to beat. */
    private int expected;
    private int planned;
    private int best;
    private double least;

    /** The steps that were wasted since the add with the number {@link #reviewedAt}. */
    private long waste;
    private long reviewedAt;
    private long surveyedAt;
    private int surveyedSize;
    private long rest;
    private int doublings;

    boolean isRunning() {
        return left > 0;
    }

    /** Returns whether a timer has left since the last survey. Until then, a large ring may yet fill. */
    boolean hasSeenRemoval(long adds, int size) {
        return adds - surveyedAt != size - surveyedSize;
    }

    /** Counts wasted steps, and returns whether they start a survey: they must average an eighth of a step an add. */
    boolean charge(int steps, long adds, int size) {
        waste += steps;
        if (waste < REVIEW_AT || isRunning()) {
            return false;
        }
        boolean resized = size > 2 * surveyedSize || size < surveyedSize / 2;
        if (8 * waste > adds - reviewedAt && (resized || adds - surveyedAt >= rest)) {
            doublings = resized || adds - surveyedAt > 2 * rest ? 0 : Math.min(doublings + 1, MOST_DOUBLINGS);
            begin(SHORTEST + size / 2);
        }
        waste = 0;
        reviewedAt = adds;
        return isRunning();
    }

    /** Takes a running survey one add further. If that ends it with a better shape, it sets that and returns true. */
    boolean step(long deadline, long frontDeadline, long adds, int size, int capacity, int mostBuckets) {
        if (--left >= SPANS) {
            count(deadline, frontDeadline);
            if (left == SPANS) {
                plan(size, capacity, mostBuckets);
            }
            return false;
        }
        weigh(SPANS - 1 - left);
        if (left > 0) {
            return false;
        }
        surveyedAt = adds;
        surveyedSize = size;
        rest = (long) Math.max(size, SHORTEST_REST) << doublings;
        waste = 0;
        reviewedAt = adds;
        if (best == NONE || planned > mostBuckets) { // A trim may have taken the planned buckets away.
            return false;
        }
        shift = best;
        buckets = best == ENDLESS ? 1 : planned;
        return true;
    }

    /** Drops a running survey, and sets the shape to one endless bucket. */
    void chooseEndless() {
        left = 0;
        shift = ENDLESS;
        buckets = 1;
    }

    private void begin(int timers) {
        Arrays.fill(counts, 0);
        left = timers + SPANS;
        length = timers;
        distances = 0;
        late = 0;
        grain = 0;
    }

    private void count(long deadline, long frontDeadline) {
        if (left == length + SPANS - 1) {
            latest = deadline;
        }
        long distance = gap(deadline, frontDeadline);
        // The ring keeps an eighth of its span free.
        counts[Long.SIZE - Long.numberOfLeadingZeros(distance + (distance >>> 3) + (distance >>> 5))]++;
        distances += (double) distance;
        late += deadline < latest ? 1 : 0;
        for (long other = grain == 1 ? 0 : gap(deadline, latest); other != 0; ) {
            long remainder = grain % other;
            grain = other;
            other = remainder;
        }
        latest = Math.max(latest, deadline);
    }

    private void plan(int size, int capacity, int mostBuckets) {
        // A scheduler that is filling gets all the ring that is ready. So a fill sends few timers through the heap.
        boolean filling = size - 2 * (length - SHORTEST) > length - length / 8;
        expected = filling ? Math.max(size, Math.min(capacity, 16 * mostBuckets)) : size;
        planned = Math.min(mostBuckets, Integer.highestOneBit(Math.max(expected / 4, 8)));
        distances = Math.min(distances, usualDistances());
        best = NONE;
        least = (waste - length / 16.0) / 1.5;
        if (shift != ENDLESS) {
            consider(ENDLESS, late < length / SHORTEST ? 0 : (double) STRAY_COST * length);
        }
    }

    /** The present shape is no candidate: its waste was counted, and an estimate that is lower is wrong. */
    private void weigh(int spanBits) {
        int bucketBits = Integer.numberOfTrailingZeros(planned);
        int candidate = Math.max(0, spanBits - bucketBits);
        // A width is worth trying if the span ends at some timers, and so are the two that are wider.
        int near = counts[spanBits] + counts[Math.max(spanBits - 1, 0)] + counts[Math.max(spanBits - 2, 0)];
        if (near > length / 256 && (candidate != shift || planned != buckets)) {
            consider(candidate, wasteOf(candidate, candidate + bucketBits));
        }
    }

    private void consider(int candidate, double estimate) {
        if (estimate < least) {
            least = estimate;
            best = candidate;
        }
    }

    /** Bounds the sum without the farthest 1 in 32, since a few timers that never fire must not decide the mean. */
    private double usualDistances() {
        double sum = 0;
        for (int bits = 0, seen = 0; seen < length - length / 32; seen += counts[bits++]) {
            sum += counts[bits] * (double) (1L << Math.min(bits, SPANS - 1));
        }
        return sum;
    }

    /**
     * Estimates the steps that the sampled timers would have wasted. By Little's law, a stretch of time holds pending
     * timers in proportion to the new ones that reach it or go beyond.
     */
    private double wasteOf(int widthBits, int spanBits) {
        double width = (double) (1L << widthBits);
        boolean onlyTies = width <= grain;
        double fillPerTimer = expected * Math.max(width, (double) grain) / Math.max(distances, 1);
        double steps = OPENING_COST / Math.max(fillPerTimer, 1.0 / length);
        int beyond = length;
        for (int bits = 0; bits <= spanBits; bits++) {
            if (counts[bits] != 0) {
                double fill = fillPerTimer * (beyond - counts[bits] / 2.0);
                double crowding = bits <= widthBits ? Math.min(fill / 4, STRAY_COST)
                        : STRAY_COST * Math.max(0, 1 - FULL / fill);
                steps += onlyTies ? 0 : counts[bits] * crowding;
                beyond -= counts[bits];
            }
        }
        return steps + (double) STRAY_COST * beyond;
    }

    /** Returns how far two times are apart, or {@code Long.MAX_VALUE} if that is more. */
    private static long gap(long time, long other) {
        long gap = Math.max(time, other) - Math.min(time, other);
        return gap < 0 ? Long.MAX_VALUE : gap;
    }
}
