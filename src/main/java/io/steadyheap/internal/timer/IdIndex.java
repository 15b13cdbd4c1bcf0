package io.steadyheap.internal.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntToLongFunction;
import org.agrona.collections.Hashing;

/**
 * Finds a slot by an id: a timer's own, or its group's. It is a chained hash table that grows by linear hashing: one
 * bucket is split at a time, so no call rehashes more than two chains. Agrona's maps live on the Java heap and rehash
 * all at once.
 */
final class IdIndex {
    static {
        Preload.classes(Hashing.class);
    }

    private final IntToLongFunction ids;
    private final IntColumn buckets;
    private final IntColumn nextInBucket;
    /** Random, so that no fixed pattern of ids makes long chains. It never affects the order of timers. */
    private final long seed = ThreadLocalRandom.current().nextLong();
    /** Buckets from here up are not initialised. Their ids are in the bucket that lacks the top bit of the mask. */
    private int bucketCount;
    /** The least all-ones number that covers every bucket. */
    private int mask;
    private int size;

    /** Indexes the slots of an extent, whose ids a function gives. A slot's id must not change while it is here. */
    IdIndex(NativeMemory memory, Extent slots, IntToLongFunction ids) {
        Extent bucketExtent = new Extent(bucketsFor(slots.touched()), bucketsFor(slots.length()));
        this.ids = ids;
        this.buckets = memory.ints("bucket", bucketExtent);
        this.nextInBucket = memory.ints("next in bucket", slots);
        this.bucketCount = bucketExtent.touched();
        this.mask = maskFor(bucketCount);
    }

    /** Returns the slot with an id, or NIL. */
    int find(long id) {
        int slot = buckets.get(bucketOf(id));
        while (slot != NIL && ids.applyAsLong(slot) != id) {
            slot = nextInBucket.get(slot);
        }
        return slot;
    }

    /** Adds a slot with a new id. */
    void add(int slot) {
        size++;
        while (bucketCount < bucketsFor(size)) {
            split();
        }
        link(slot);
    }

    void remove(int slot) {
        size--;
        int bucket = bucketOf(ids.applyAsLong(slot));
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

    /** Merges the buckets that the size does not need, and gives back their memory and that of slots from a limit. */
    void trim(int limit) {
        while (bucketCount > bucketsFor(size)) {
            mask = maskFor(--bucketCount);
            linkChain(buckets.get(bucketCount));
        }
        buckets.release(bucketCount);
        nextInBucket.release(limit);
    }

    /** Five for every four ids keep a keyed timer within 70 bytes. The mask needs at least two. */
    private static int bucketsFor(int ids) {
        return ids + (ids >> 2) + 2;
    }

    private static int maskFor(int bucketCount) {
        return -1 >>> Integer.numberOfLeadingZeros(bucketCount - 1);
    }

    private void split() {
        int fresh = bucketCount++;
        mask |= fresh;
        int source = fresh & (mask >>> 1);
        int first = buckets.get(source);
        buckets.set(source, NIL);
        buckets.set(fresh, NIL);
        linkChain(first);
    }

    private void linkChain(int first) {
        int slot = first;
        while (slot != NIL) {
            int next = nextInBucket.get(slot);
            link(slot);
            slot = next;
        }
    }

    private void link(int slot) {
        int bucket = bucketOf(ids.applyAsLong(slot));
        nextInBucket.set(slot, buckets.get(bucket));
        buckets.set(bucket, slot);
    }

    private int bucketOf(long id) {
        int bucket = Hashing.hash(id ^ seed) & mask;
        // Drops the top bit if the bucket does not exist yet. A branch here would be a coin toss.
        return bucket & (mask >>> ((bucketCount - 1 - bucket) >>> 31));
    }
}
