package io.steadyheap.internal.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.memory.Region;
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

    private final Region memory;
    private final IntToLongFunction ids;
    /** Random, so that no fixed pattern of ids makes long chains. It never affects the order of timers. */
    private final long seed = ThreadLocalRandom.current().nextLong();
    /** Buckets from here up are not initialised. Their ids are in the bucket that lacks the top bit of the mask. */
    private int bucketCount;
    /** The least all-ones number that covers every bucket. */
    private int mask;
    private int size;
    private long buckets;
    private long nextInBucket;

    /** Starts with the buckets for some ids. A function gives a slot's id, which must not change while it is here. */
    IdIndex(Region memory, int expectedIds, IntToLongFunction ids) {
        this.memory = memory;
        this.ids = ids;
        bucketCount = bucketsFor(expectedIds);
        mask = maskFor(bucketCount);
    }

    /** A move zeroes and then copies every bucket that exists, so the first leaves them empty. */
    void layOut(Layout layout, int slots) {
        buckets = layout.column("id bucket", Integer.BYTES, Math.max(bucketCount, bucketsFor(slots)));
        nextInBucket = layout.column("next in id bucket", Integer.BYTES, slots);
    }

    /** Returns the slot with an id, or NIL. */
    int find(long id) {
        int slot = memory.getInt(buckets, bucketOf(id));
        while (slot != NIL && ids.applyAsLong(slot) != id) {
            slot = next(slot);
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
        int previous = memory.getInt(buckets, bucket);
        if (previous == slot) {
            memory.putInt(buckets, bucket, next(slot));
            return;
        }
        while (next(previous) != slot) {
            previous = next(previous);
        }
        memory.putInt(nextInBucket, previous, next(slot));
    }

    /** Merges the buckets that the size does not need. */
    void trim() {
        while (bucketCount > bucketsFor(size)) {
            mask = maskFor(--bucketCount);
            linkChain(memory.getInt(buckets, bucketCount));
        }
    }

    /** Two for each id make chains short. A large table has about one, which keeps a keyed timer within 72 bytes. */
    private static int bucketsFor(int ids) {
        return ids + Math.min(ids, 1 << 16) + 2;
    }

    private static int maskFor(int bucketCount) {
        return -1 >>> Integer.numberOfLeadingZeros(bucketCount - 1);
    }

    private int next(int slot) {
        return memory.getInt(nextInBucket, slot);
    }

    private void split() {
        int fresh = bucketCount++;
        mask |= fresh;
        int source = fresh & (mask >>> 1);
        int first = memory.getInt(buckets, source);
        memory.putInt(buckets, source, NIL);
        memory.putInt(buckets, fresh, NIL);
        linkChain(first);
    }

    private void linkChain(int first) {
        int slot = first;
        while (slot != NIL) {
            int next = next(slot);
            link(slot);
            slot = next;
        }
    }

    private void link(int slot) {
        int bucket = bucketOf(ids.applyAsLong(slot));
        memory.putInt(nextInBucket, slot, memory.getInt(buckets, bucket));
        memory.putInt(buckets, bucket, slot);
    }

    private int bucketOf(long id) {
        int bucket = Hashing.hash(id ^ seed) & mask;
        // Drops the top bit if the bucket does not exist yet. A branch here would be a coin toss.
        return bucket & (mask >>> ((bucketCount - 1 - bucket) >>> 31));
    }
}
