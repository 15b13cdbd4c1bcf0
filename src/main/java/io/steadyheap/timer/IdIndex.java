package io.steadyheap.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.collections.Hashing;

/**
 * Finds a timer's slot by its id. It is a chained hash table that grows by linear hashing: one bucket is split at a
 * time, so no call rehashes more than two chains. Agrona's maps live on the Java heap and rehash all at once.
 */
final class IdIndex {
    private static final int BUCKETS_PER_ID = 2;

    static {
        Preload.classes(Hashing.class);
    }

    private final Entries ids;
    private final IntColumn buckets;
    private final IntColumn nextInBucket;
    /** Random, so that no fixed pattern of ids makes long chains. It never affects the order of timers. */
    private final long seed = ThreadLocalRandom.current().nextLong();
    /** Buckets from here up are not initialised. Their ids are in the bucket that lacks the top bit of the mask. */
    private int bucketCount;
    /** The least all-ones number that covers every bucket. */
    private int mask;

    /** Indexes up to {@code timers} slots, whose ids are the values of their entries. */
    IdIndex(NativeMemory memory, Extent timers, Extent slots, Entries ids) {
        Extent bucketExtent = timers.times(BUCKETS_PER_ID);
        this.ids = ids;
        this.buckets = memory.ints("bucket", bucketExtent);
        this.nextInBucket = memory.ints("next in bucket", slots);
        this.bucketCount = bucketExtent.touched();
        this.mask = -1 >>> Integer.numberOfLeadingZeros(bucketCount - 1);
    }

    /** Returns the slot with an id, or NIL. */
    int find(long id) {
        int slot = buckets.get(bucketOf(id));
        while (slot != NIL && ids.value(slot) != id) {
            slot = nextInBucket.get(slot);
        }
        return slot;
    }

    /** Adds a slot with a new id, which makes {@code size} in all. */
    void add(int slot, int size) {
        while (bucketCount < size * BUCKETS_PER_ID) {
            split();
        }
        link(slot);
    }

    void remove(int slot) {
        int bucket = bucketOf(ids.value(slot));
        int previous = buckets.get(bucket);
        if (previous == slot) {
            buckets.set(bucket, nextInBucket.get(slot));
            return;
        }
        while (nextInBucket.get(previous) != slot) {
            previous = nextInBucket.get(previous);
        }
        nextInBucket.set(previous, nextInBucket.get(slot));
    }

    private void split() {
        int fresh = bucketCount++;
        mask |= fresh;
        int source = fresh & (mask >>> 1);
        int slot = buckets.get(source);
        buckets.set(source, NIL);
        buckets.set(fresh, NIL);
        while (slot != NIL) {
            int next = nextInBucket.get(slot);
            link(slot);
            slot = next;
        }
    }

    private void link(int slot) {
        int bucket = bucketOf(ids.value(slot));
        nextInBucket.set(slot, buckets.get(bucket));
        buckets.set(bucket, slot);
    }

    private int bucketOf(long id) {
        int bucket = Hashing.hash(id ^ seed) & mask;
        // Drops the top bit if the bucket does not exist yet. A branch here would be a coin toss.
        return bucket & (mask >>> ((bucketCount - 1 - bucket) >>> 31));
    }
}
