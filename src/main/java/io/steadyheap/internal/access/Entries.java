package io.steadyheap.internal.access;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import io.steadyheap.internal.tree.Order;
import java.util.Arrays;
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
@SuppressWarnings("this-escape") // Its parts only store the reference until the first move.
public abstract class Entries extends Region {
    public static final int SLOT_BITS = 28;
    public static final int GENERATION_BITS = Long.SIZE - 1 - SLOT_BITS;
    /** Slots are reserved in whole rows of this many. */
    public static final int ROW = 8;
    public static final int FIRST_SLOT = 1;

    private static final int STAMP = 0;
    private static final int KEY = 1;
    private static final int SEQUENCE = 2;
    private static final int VALUE = 3;
    private static final int FIELDS = 4;
    /** Not in the stamp, or the next slot's address would wait for a stamp that missed the cache. */
    private static final int NEXT_FREE = SEQUENCE;

    private static final long FREE = Long.MIN_VALUE;
    private static final long SLOT_MASK = (1L << SLOT_BITS) - 1;
    private static final long GENERATION_MASK = Long.MAX_VALUE & ~SLOT_MASK;
    private static final long GENERATION_STEP = 1L << SLOT_BITS;
    private static final int END = 0;

    protected int capacity;

    private final Room room;
    /** The stamp of a slot in use is its generation and its place. A free one has FREE and its next generation. */
    private long records;
    /** The first slot of each free list. An array is faster than a column where memory is reached by segments. */
    private final int[] freeLists = new int[SLOT_BITS];
    /** A bit for each free list that is not empty. */
    private int stockedLists;
    /** Slots from here up are in no list, and their cells hold anything. */
    private int limit = FIRST_SLOT;
    /** The generation of those slots, in its place in a handle. */
    private long fresh = ThreadLocalRandom.current().nextLong() & GENERATION_MASK;

    /** The constructor of a subclass goes on to {@link #start()}. Spare slots can be in use beyond the capacity. */
    protected Entries(String subject, Capacity capacity, int spareSlots) {
        super(subject);
        this.capacity = capacity.max();
        room = new Room(this, capacity.initial(), FIRST_SLOT + spareSlots);
    }

    /** Takes the first memory. */
    protected final void start() {
        room.start(capacity);
        putField(records, 0, STAMP, FREE);
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        records = layout.column("entry", RECORD, slots + ROW - 1 & -ROW);
    }

    /** Readies a slot for its first use, or its first since a trim. Slots come in rising order. */
    protected void prepare(int slot) {}

    /** Lets go of the slots from a limit up, which are free, and will be prepared again. */
    protected void forgetFrom(int newLimit) {}

    public static int slotOf(long handle) {
        return (int) (handle & SLOT_MASK);
    }

    /** Returns whether any number is the handle of a slot in use. The two shifts reject a free slot and a negative. */
    public final boolean isLive(long handle) {
        int slot = slotOf(handle);
        return slot < limit && stamp(slot) >>> SLOT_BITS == handle >> SLOT_BITS;
    }

    /** Tests a slot below {@link #limit()}. */
    public final boolean isInUse(int slot) {
        return stamp(slot) >= 0;
    }

    /** Returns the handle of a slot in use. For a free slot it returns a negative number. */
    public final long handleOf(int slot) {
        return stamp(slot) & ~SLOT_MASK | slot;
    }

    public final long key(int slot) {
        return getField(records, slot, KEY);
    }

    /** Returns the key of slot {@code first + step}, for less arithmetic where the steps are constants. */
    public final long key(int first, int step) {
        return getField(records, first, step * FIELDS + KEY);
    }

    public final void setKey(int slot, long key) {
        putField(records, slot, KEY, key);
    }

    /** Returns the number that breaks ties. Freeing the slot overwrites it. */
    public final long sequence(int slot) {
        return getField(records, slot, SEQUENCE);
    }

    public final void setSequence(int slot, long sequence) {
        putField(records, slot, SEQUENCE, sequence);
    }

    public final boolean isOlder(int slot, int other) {
        return Order.isOlder(sequence(slot), sequence(other));
    }

    public final long value(int slot) {
        return getField(records, slot, VALUE);
    }

    public final void setValue(int slot, long value) {
        putField(records, slot, VALUE, value);
    }

    /** Returns the 28 bits that the owner keeps with a slot in use. */
    public final int place(int slot) {
        return slotOf(stamp(slot));
    }

    /** Sets the place of a slot that is in use or was just taken, which makes its handle live, and returns that. */
    public final long setPlace(int slot, int place) {
        long generation = stamp(slot) & GENERATION_MASK;
        putField(records, slot, STAMP, generation | place);
        return generation | slot;
    }

    /** Returns a number above every slot that is in use or free. */
    public final int limit() {
        return limit;
    }

    public final int capacity() {
        checkOpen();
        return capacity;
    }

    /** Returns what the user asked for, which snapshots keep. A loaded structure may have touched more. */
    public final int initialCapacity() {
        return room.initialCapacity();
    }

    public final boolean hasFree() {
        return stockedLists != 0;
    }

    /** Takes a free slot, of which there must be one. It counts as in use once it has a place. */
    public final int takeSlot() {
        int list = Integer.numberOfTrailingZeros(stockedLists);
        int slot = freeLists[list];
        int next = (int) getField(records, slot, NEXT_FREE);
        freeLists[list] = next;
        stockedLists ^= next - 1 >>> 31 << list;
        return slot;
    }

    /** Frees a slot in use, which kills its handle. Its key and value stay. */
    public final void release(int slot) {
        push(slot, stamp(slot) + GENERATION_STEP);
    }

    /** Does what a release and a take of one slot would, but keeps its place. Returns its new handle. */
    public final long renew(int slot) {
        long stamp = stamp(slot) + GENERATION_STEP & ~FREE;
        putField(records, slot, STAMP, stamp);
        return stamp & GENERATION_MASK | slot;
    }

    /** Raises the capacity to at least a number. If the system refuses the memory, nothing changes. */
    public void ensureCapacity(int least) {
        checkWritable();
        if (Capacity.check("capacity", least, 0, Capacity.MAX) > capacity) {
            room.raise(least, limit);
            capacity = least;
        }
    }

    /** Lowers the limit to just above the highest slot in use, and gives back the memory beyond. */
    public void trim() {
        checkWritable();
        beginChange();
        int used = limit;
        fresh = freshGeneration() << SLOT_BITS;
        while (limit > FIRST_SLOT && !isInUse(limit - 1)) {
            limit--;
        }
        listFreeSlots();
        forgetFrom(limit);
        endChange();
        room.trim(limit, used);
    }

    /** Returns the latest generation that a free slot would go on with, in O(limit). They all can go on with it. */
    public final long freshGeneration() {
        long lead = 0;
        for (int slot = FIRST_SLOT; slot < limit; slot++) {
            if (!isInUse(slot)) {
                // Generations wrap, so the shift makes the sign of their 35-bit difference that of the long.
                lead = Math.max(lead, ((stamp(slot) & GENERATION_MASK) - fresh) << 1 >> 1);
            }
        }
        return (fresh + lead & GENERATION_MASK) >>> SLOT_BITS;
    }

    /** Readies new entries for {@link #restore}, given a saved limit within what they have touched. */
    public final void beginRestore(int savedLimit, long freshGeneration, int initialCapacity) {
        room.setInitialCapacity(initialCapacity);
        fresh = freshGeneration << SLOT_BITS & GENERATION_MASK;
        while (limit < savedLimit) {
            addSlot();
        }
    }

    /** Makes a saved handle live. Returns false if no handle can be that number, or its slot is in use. */
    public final boolean restore(long handle) {
        int slot = slotOf(handle);
        if (handle < 0 || slot < FIRST_SLOT || slot >= limit || isInUse(slot)) {
            return false;
        }
        putField(records, slot, STAMP, handle & GENERATION_MASK);
        return true;
    }

    /** Lists every slot that is not in use, lowest first, in O(limit). A restore ends with this. */
    public final void listFreeSlots() {
        stockedLists = 0;
        Arrays.fill(freeLists, END);
        for (int slot = limit - 1; slot >= FIRST_SLOT; slot--) {
            if (!isInUse(slot)) {
                push(slot, stamp(slot));
            }
        }
    }

    /** Adds a free slot, of which the capacity allows one more. It may move the region, and is a change of its own. */
    public final void grow() {
        if (limit == slots()) {
            room.outgrow(capacity);
        }
        beginChange();
        addSlot();
        endChange();
    }

    /** Frees the slot at the limit. The caller knows that the region has room for it. */
    protected final void addSlot() {
        prepare(limit);
        push(limit++, fresh);
    }

    /** Returns what follows the class's name in {@code toString}. */
    public final String describe(int size) {
        return "{" + (isOpen() ? "size=" + size + ", capacity=" + capacity : condition()) + "}";
    }

    private long stamp(int slot) {
        return getField(records, slot, STAMP);
    }

    private void push(int slot, long generation) {
        int list = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(slot);
        putField(records, slot, STAMP, FREE | generation);
        putField(records, slot, NEXT_FREE, freeLists[list]);
        freeLists[list] = slot;
        stockedLists |= 1 << list;
    }
}
