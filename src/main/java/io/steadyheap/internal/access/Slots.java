package io.steadyheap.internal.access;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Hands out slots, the indices of entries, and the handles that stand for them.
 *
 * <p>A handle is a zero sign bit, a 35-bit generation and a 28-bit slot. Generations start at a random number, the
 * salt, so a handle of another instance matches once in 2^35.
 */
public final class Slots {
    static final int SLOT_BITS = 28;
    static final int GENERATION_BITS = Long.SIZE - 1 - SLOT_BITS;

    private static final long SLOT_MASK = (1L << SLOT_BITS) - 1;
    private static final long GENERATION_MASK = Long.MAX_VALUE & ~SLOT_MASK;
    private static final int END = 0;

    /**
     * A slot in use holds its handle. A free slot holds its next generation and, in place of its own index, the next
     * free slot. So one comparison checks a handle, and the free list costs no memory.
     */
    private final LongColumn stamps;
    private final long firstGeneration;
    /** Slots from here up have never been used, and their cells are not initialised. */
    private int limit;
    /** The slot freed last, whose cache lines are the likeliest to be warm. */
    private int free = END;

    /** Reserves the slots of an extent. Those below {@code firstSlot}, at least slot 0, are never handed out. */
    public Slots(NativeMemory memory, Extent extent, int firstSlot) {
        this(memory, extent, firstSlot, ThreadLocalRandom.current().nextLong(1L << GENERATION_BITS));
    }

    Slots(NativeMemory memory, Extent extent, int firstSlot, long salt) {
        stamps = memory.longs("stamp", extent);
        firstGeneration = salt << SLOT_BITS;
        limit = firstSlot;
        for (int slot = 0; slot < firstSlot; slot++) {
            stamps.set(slot, SLOT_MASK);
        }
    }

    public static int slotOf(long handle) {
        return (int) (handle & SLOT_MASK);
    }

    /** Returns whether any number is the handle of a slot in use. */
    public boolean isLive(long handle) {
        int slot = slotOf(handle);
        return slot < limit && stamps.get(slot) == handle;
    }

    /** Returns the handle of a slot in use. */
    public long handleOf(int slot) {
        return stamps.get(slot);
    }

    public boolean hasFree() {
        return free != END;
    }

    /** Frees the lowest slot that was never used, and returns it. The caller knows that the extent has one. */
    public int grow() {
        stamps.set(limit, firstGeneration | free);
        free = limit++;
        return free;
    }

    /** Takes a free slot, of which there must be one, and returns its handle. */
    public long take() {
        int slot = free;
        long stamp = stamps.get(slot);
        long handle = (stamp & GENERATION_MASK) | slot;
        free = slotOf(stamp);
        stamps.set(slot, handle);
        return handle;
    }

    /** Frees a slot in use, which kills its handle. */
    public void release(int slot) {
        stamps.set(slot, ((stamps.get(slot) + (1L << SLOT_BITS)) & GENERATION_MASK) | free);
        free = slot;
    }
}
