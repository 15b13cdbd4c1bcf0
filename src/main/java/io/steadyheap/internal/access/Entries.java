package io.steadyheap.internal.access;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongQuadColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The entries of a heap, arena or scheduler, their slots, and the handles that stand for them.
 *
 * <p>An entry is a stamp, a key, a sequence number and a value in half a cache line, so a call by handle misses the
 * cache once. A handle is a zero sign bit, a 35-bit generation and a 28-bit slot. Generations start at a random
 * number, so a handle of another instance matches once in 2^35. Slot 0 stands for no entry.
 *
 * <p>Free slots are listed by their highest bit, and the lowest list gives first. So a slot that is handed out is
 * below twice the number in use, and entries crowd into few blocks again after a burst. Each list gives the slot that
 * was freed last, whose cache line is the likeliest to be warm.
 */
public final class Entries {
    public static final int SLOT_BITS = 28;
    public static final int GENERATION_BITS = Long.SIZE - 1 - SLOT_BITS;
    /** Slots are reserved in whole rows of this many. */
    public static final int ROW = 8;

    private static final int STAMP = 0;
    private static final int KEY = 1;
    private static final int SEQUENCE = 2;
    private static final int VALUE = 3;
    /** Not in the stamp, or the next slot's address would wait for a stamp that missed the cache. */
    private static final int NEXT_FREE = SEQUENCE;

    private static final long FREE = Long.MIN_VALUE;
    private static final long SLOT_MASK = (1L << SLOT_BITS) - 1;
    private static final long GENERATION_MASK = Long.MAX_VALUE & ~SLOT_MASK;
    private static final long GENERATION_STEP = 1L << SLOT_BITS;
    private static final int END = 0;

    /** The stamp of a slot in use is its generation and its place. A free one has FREE and its next generation. */
    private final LongQuadColumn records;
    private final IntColumn freeLists;
    private final int firstSlot;
    /** A bit for each free list that is not empty. */
    private int stockedLists;
    /** Slots from here up are in no list, and their cells hold anything. */
    private int limit;
    /** The generation of those slots, in its place in a handle. */
    private long fresh;

    /** Reserves the slots of an extent. Those below {@code firstSlot}, at least slot 0, are never handed out. */
    public Entries(NativeMemory memory, Extent slots, int firstSlot) {
        this(memory, slots, firstSlot, ThreadLocalRandom.current().nextLong(1L << GENERATION_BITS));
    }

    Entries(NativeMemory memory, Extent slots, int firstSlot, long firstGeneration) {
        this.records = memory.longQuads("entry", slots.groupsOf(ROW).times(ROW));
        this.freeLists = memory.ints("free list", Extent.whole(SLOT_BITS));
        this.firstSlot = firstSlot;
        this.limit = firstSlot;
        this.fresh = firstGeneration << SLOT_BITS;
        for (int slot = 0; slot < firstSlot; slot++) {
            records.set(slot, STAMP, FREE);
        }
    }

    public static int slotOf(long handle) {
        return (int) (handle & SLOT_MASK);
    }

    /** Returns whether any number is the handle of a slot in use. The unlike shifts refuse either sign bit. */
    public boolean isLive(long handle) {
        int slot = slotOf(handle);
        return slot < limit && stamp(slot) >>> SLOT_BITS == handle >> SLOT_BITS;
    }

    /** Tests a slot below {@link #limit()}. */
    public boolean isInUse(int slot) {
        return stamp(slot) >= 0;
    }

    /** Returns the handle of a slot in use. For a free slot it returns a negative number. */
    public long handleOf(int slot) {
        return stamp(slot) & ~SLOT_MASK | slot;
    }

    public long key(int slot) {
        return records.get(slot, KEY);
    }

    /** Returns the key of slot {@code first + step}, for less arithmetic where the steps are constants. */
    public long key(int first, int step) {
        return records.get(first, step, KEY);
    }

    public void setKey(int slot, long key) {
        records.set(slot, KEY, key);
    }

    public long sequence(int slot) {
        return records.get(slot, SEQUENCE);
    }

    public void setSequence(int slot, long sequence) {
        records.set(slot, SEQUENCE, sequence);
    }

    public long value(int slot) {
        return records.get(slot, VALUE);
    }

    public void setValue(int slot, long value) {
        records.set(slot, VALUE, value);
    }

    /** Returns the 28 bits that the owner keeps with a slot in use. They start as 0, and {@link #release} ends them. */
    public int place(int slot) {
        return slotOf(stamp(slot));
    }

    public void setPlace(int slot, int place) {
        records.set(slot, STAMP, stamp(slot) & ~SLOT_MASK | place);
    }

    /** Returns a number above every slot that is in use or free. */
    public int limit() {
        return limit;
    }

    public boolean hasFree() {
        return stockedLists != 0;
    }

    /** Frees the slot at the limit, and returns it. The caller knows that the extent has it. */
    public int grow() {
        push(limit, fresh);
        return limit++;
    }

    /** Takes a free slot, of which there must be one. */
    public int takeSlot() {
        int list = Integer.numberOfTrailingZeros(stockedLists);
        int slot = freeLists.get(list);
        int next = (int) records.get(slot, NEXT_FREE);
        freeLists.set(list, next);
        stockedLists ^= (next - 1) >>> 31 << list;
        records.set(slot, STAMP, stamp(slot) & GENERATION_MASK);
        return slot;
    }

    /** Frees a slot in use, which kills its handle. Its key and value stay. */
    public void release(int slot) {
        push(slot, stamp(slot) + GENERATION_STEP);
    }

    /** Does what a release and a take of one slot would, but keeps its place. Returns its new handle. */
    public long renew(int slot) {
        long stamp = stamp(slot) + GENERATION_STEP & ~FREE;
        records.set(slot, STAMP, stamp);
        return stamp & GENERATION_MASK | slot;
    }

    /** Lowers the limit to just above the highest slot in use, gives back the memory beyond, and returns the limit. */
    public int trim() {
        fresh = freshGeneration() << SLOT_BITS;
        while (limit > firstSlot && !isInUse(limit - 1)) {
            limit--;
        }
        listFreeSlots();
        records.release((limit + ROW - 1) & -ROW);
        return limit;
    }

    /** Returns the latest generation that a free slot would go on with, in O(limit). They all can go on with it. */
    public long freshGeneration() {
        long lead = 0;
        for (int slot = firstSlot; slot < limit; slot++) {
            if (!isInUse(slot)) {
                // Generations wrap, so the shift makes the sign of their 35-bit difference that of the long.
                lead = Math.max(lead, ((stamp(slot) & GENERATION_MASK) - fresh) << 1 >> 1);
            }
        }
        return ((fresh + lead) & GENERATION_MASK) >>> SLOT_BITS;
    }

    /** Readies entries that were never used for {@link #restore}, given a saved limit that the extent has room for. */
    public void beginRestore(int savedLimit, long freshGeneration) {
        fresh = freshGeneration << SLOT_BITS & GENERATION_MASK;
        for (; limit < savedLimit; limit++) {
            records.set(limit, STAMP, FREE | fresh);
        }
    }

    /** Makes a saved handle live. Returns false if no handle can be that number, or its slot is in use. */
    public boolean restore(long handle) {
        int slot = slotOf(handle);
        if (handle < 0 || slot < firstSlot || slot >= limit || isInUse(slot)) {
            return false;
        }
        records.set(slot, STAMP, handle & GENERATION_MASK);
        return true;
    }

    /** Lists every slot that is not in use, lowest first, in O(limit). A restore ends with this. */
    public void listFreeSlots() {
        stockedLists = 0;
        for (int list = 0; list < SLOT_BITS; list++) {
            freeLists.set(list, END);
        }
        for (int slot = limit - 1; slot >= firstSlot; slot--) {
            if (!isInUse(slot)) {
                push(slot, stamp(slot));
            }
        }
    }

    private long stamp(int slot) {
        return records.get(slot, STAMP);
    }

    private void push(int slot, long generation) {
        int list = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(slot);
        records.set(slot, STAMP, FREE | generation);
        records.set(slot, NEXT_FREE, freeLists.get(list));
        freeLists.set(list, slot);
        stockedLists |= 1 << list;
    }
}
