package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * An index of the run: a ring of buckets of equal width, each of which knows its last timer. It holds no timer of its
 * own, so it can be dropped at any time and built again in another shape, a few timers in each call.
 *
 * <p>It has indexed exactly those timers of the run that are not before {@link #origin} and come before
 * {@link #cursor}. They lie within one turn of the ring.
 */
final class Calendar {
    /** The ring reaches back from the front by its span shifted right by this, for timers that overtake the front. */
    static final int SLACK_SHIFT = 4;
    static final int MAX_SPAN_BITS = Long.SIZE - 2;

    private static final int BUCKETS_PER_TIMER = 4;
    private static final int TIMERS_PER_SWEEP = 16;
    /** Up to this many buckets cost too little memory to spare them. */
    private static final int CHEAP_BUCKETS = 1 << 15;

    private final Entries entries;
    private final Run run;
    /** For each bucket in use, its last indexed timer. The other cells hold anything. */
    private final IntColumn lasts;
    private final BitRing inUse;
    private final int maxBuckets;

    /** One less than the number of buckets, or 0 while the calendar is closed. */
    private int mask;
    /** The logarithm of a bucket's width. */
    private int shift;
    /** The start of a bucket, and never that of NIL's key. It only rises. */
    private long origin;
    /** No indexed timer is later than this, and the cursor is not earlier. */
    private long end;
    private int cursor;

    Calendar(NativeMemory memory, Extent slots, Entries entries, Run run) {
        this.entries = entries;
        this.run = run;
        int affordable = Math.max(CHEAP_BUCKETS, Integer.highestOneBit(2 * slots.length()));
        maxBuckets = Math.min(affordable, idealBuckets(slots.length()));
        Extent buckets = new Extent(bucketsFor(slots.touched()), maxBuckets);
        lasts = memory.ints("last in bucket", buckets);
        inUse = new BitRing(memory, buckets);
        close();
    }

    /** Returns the number of buckets that suits a number of timers. It is a power of two, and above that number. */
    int bucketsFor(int timers) {
        return Math.min(idealBuckets(timers), maxBuckets);
    }

    boolean isOpen() {
        return mask != 0;
    }

    int buckets() {
        return mask + 1;
    }

    /** Returns the logarithm of the time that one turn of the ring spans. */
    int spanBits() {
        return shift + Integer.bitCount(mask);
    }

    /** Starts anew in a shape whose buckets are at least 1 wide. It covers nothing until it is extended. */
    void open(int buckets, int spanBits) {
        close();
        mask = buckets - 1;
        shift = spanBits - Integer.bitCount(mask);
        origin = Long.MIN_VALUE + (1L << shift);
        inUse.reset(buckets);
    }

    void close() {
        mask = 0;
        origin = Long.MIN_VALUE;
        end = Long.MIN_VALUE;
    }

    /** Closes the calendar and lends its buckets, which outnumber the slots, until it opens again. */
    IntColumn lend() {
        close();
        return lasts;
    }

    boolean covers(long deadline) {
        return deadline < end && deadline >= origin;
    }

    /** Returns whether the ring has moved on too far ever to cover a deadline. */
    boolean hasPassed(long deadline) {
        return deadline < origin;
    }

    /** Returns a timer of the run, or NIL, that no timer up to a covered deadline comes after. */
    int lastAround(long deadline) {
        int bucket = inUse.floor(bucketOf(deadline));
        return bucket == BitRing.NONE ? run.last() : lasts.get(bucket);
    }

    /** Tells of a covered timer that the run has taken right behind {@link #lastAround}. */
    void addLast(int slot, long deadline) {
        int bucket = bucketOf(deadline);
        lasts.set(bucket, slot);
        inUse.add(bucket);
    }

    /** Tells of any other timer that the run has taken. */
    void add(int slot, long deadline) {
        int next = run.next(slot);
        if (covers(deadline)) {
            if (next == cursor || distance(deadline, entries.key(next)) != 0) {
                addLast(slot, deadline);
            }
        } else if (next == cursor && deadline >= end) {
            cursor = slot;
        }
    }

    /** Tells an open calendar of any timer that leaves the run. Masks stand in for two coin tosses. */
    void remove(int slot, int previous, int next) {
        long deadline = entries.key(slot);
        int bucket = bucketOf(deadline);
        int last = lasts.get(bucket);
        int wasLast = (last ^ slot) - 1 >> 31;
        long apart = distance(deadline, entries.key(previous));
        lasts.set(bucket, last ^ (last ^ previous) & wasLast);
        inUse.removeIf(bucket, (apart | -apart) >>> 63 & wasLast);
        if (slot == cursor) {
            cursor = next;
        }
    }

    /** Takes one step, in O(1), towards covering a whole turn of the ring from the earliest deadline of the queue. */
    void extend(long earliest) {
        if (!inUse.isWiped()) {
            inUse.wipe();
            cursor = run.first();
        }
        if (inUse.isWiped()) {
            long span = 1L << spanBits();
            long slack = span >>> SLACK_SHIFT;
            origin = Math.max(origin, (Math.max(earliest, Long.MIN_VALUE + slack) - slack) >> shift << shift);
            sweep(Math.min(origin, Long.MAX_VALUE - span) + span);
        }
    }

    /** Closes the calendar and gives back its memory. */
    void release() {
        close();
        lasts.release(0);
        inUse.release();
    }

    private void sweep(long limit) {
        for (int left = TIMERS_PER_SWEEP; cursor != NIL && entries.key(cursor) < limit; left--) {
            long deadline = entries.key(cursor);
            if (left == 0) {
                end = deadline;
                return;
            }
            if (deadline >= origin) {
                addLast(cursor, deadline);
            }
            cursor = run.next(cursor);
        }
        end = limit;
    }

    private int bucketOf(long deadline) {
        return (int) (deadline >> shift) & mask;
    }

    /** Returns 0 only for deadlines in the same bucket and turn. */
    private long distance(long deadline, long other) {
        return (deadline ^ other) >>> shift;
    }

    private static int idealBuckets(int timers) {
        return Integer.highestOneBit(Math.max(BitRing.MIN_LENGTH, BUCKETS_PER_TIMER * timers));
    }
}
