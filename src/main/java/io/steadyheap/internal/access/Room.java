package io.steadyheap.internal.access;

import io.steadyheap.internal.memory.Region;

/**
 * Decides how many slots a region has room for, and when it moves. It counts slots, not entries.
 *
 * <p>A growable region starts small, so that thousands of them need no mapping. When it is outgrown it moves once, to a
 * reservation of the whole capacity. Where nothing can be reserved without being committed, it doubles.
 */
public final class Room {
    /** The entries that a growable region has room for at least. */
    static final int SMALLEST = 64;
    /** Copying this many entries is still short. A larger initial capacity gets its whole reservation at once. */
    static final int SHORT_COPY = 1024;
    /** Fewer idle slots than this are not worth a reservation or a trim: a scheduler's take about 128 KiB. */
    static final int FEW = 2048;

    private final Region region;
    /** The slots of a region beyond its entries. */
    private final int extra;
    /** Up to here the region never has to move. */
    private int initial;
    /** A move commits these, in use or not. */
    private int touched;
    /** The most slots that were committed when a trim found too few idle ones to give back. */
    private int committed;

    /** Takes a region that has no memory yet. */
    public Room(Region region, int initialCapacity, int extra) {
        this.region = region;
        this.extra = extra;
        initial = initialCapacity + extra;
        touched = initial;
    }

    int initialCapacity() {
        return initial - extra;
    }

    /** Lowers the initial capacity, and leaves what is touched as it is. */
    public void setInitialCapacity(int initialCapacity) {
        initial = initialCapacity + extra;
    }

    /** Takes the first memory. */
    public void start(int capacity) {
        int least = Math.min(Math.max(initial, SMALLEST + extra), capacity + extra);
        move(initial > SHORT_COPY + extra ? capacity + extra : least, least, extra);
    }

    /** Makes room for more slots when all are in use. */
    public void outgrow(int capacity) {
        int live = region.slots();
        move(capacity + extra, Math.min(2 * live, capacity + extra), live);
    }

    /** Reserves for a higher capacity now, unless the copy is short enough to be left to {@link #outgrow}. */
    public void raise(int capacity, int live) {
        if (region.slots() > SHORT_COPY + extra) {
            reserve(capacity + extra, live);
        }
    }

    /** Gives back the slots from {@code live} up, of which those below {@code used} have been in use. */
    public void trim(int live, int used) {
        committed = Math.max(committed, Math.max(touched, used));
        if (committed - live < FEW) {
            return;
        }
        touched = extra;
        int least = leastFor(live);
        try {
            if (region.move(region.slots(), touched, live, true) || region.isCommittedWhole()
                    && region.slots() - least >= FEW && region.move(least, touched, live, false)) {
                committed = live;
            }
        } catch (OutOfMemoryError refusal) {
            // The region is whole where it was, and only keeps its idle pages.
        }
    }

    /** Moves to all the slots that are wanted if they can be reserved, and else to fewer. */
    private void move(int wanted, int least, int live) {
        try {
            if (wanted > least && reserve(wanted, live)) {
                return;
            }
        } catch (OutOfMemoryError refusal) {
            // Less may still be had.
        }
        region.move(least, touched, live, false);
    }

    /** Moves to some slots, unless that would commit more than a few that are idle. */
    private boolean reserve(int slots, int live) {
        return region.move(slots, touched, live, slots - Math.max(touched, live) >= FEW);
    }

    private int leastFor(int live) {
        return Math.min(region.slots(), Math.max(Math.max(initial, SMALLEST + extra), live));
    }
}
