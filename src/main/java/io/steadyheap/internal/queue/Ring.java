package io.steadyheap.internal.queue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * A ring of cells for slots, in which each cell stands for an equal stretch of time. It serves one user at a time: the
 * calendar, the run's index, or a list of all timers. Only the cells of its present shape are touched.
 */
final class Ring {
    static final int MAX_LENGTH = 1 << 26;
    static final int MAX_SPAN_BITS = Long.SIZE - 2;

    private static final int CELLS_PER_TIMER = 12;
    /** Up to this many cells cost too little memory to spare them. */
    private static final int CHEAP_CELLS = 1 << 13;

    /** There are more cells than slots. Those that are not {@link #used} hold anything. */
    final IntColumn cells;
    final BitRing used;

    private final int maxLength;
    private int mask;
    /** The logarithm of a cell's width. */
    private int shift;

    /** Reserves at most {@code cellsPerSlot} cells, two or more, for each slot, unless there are few slots. */
    Ring(NativeMemory memory, Extent slots, int cellsPerSlot) {
        long cheap = Math.min(CHEAP_CELLS, (long) CELLS_PER_TIMER * slots.length());
        maxLength = roundDown(Math.max(cheap, (long) cellsPerSlot * slots.length()));
        Extent positions = new Extent(lengthFor(slots.touched()), maxLength);
        cells = memory.ints("ring", new Extent(
                Math.max(positions.touched(), slots.touched()), Math.max(maxLength, slots.length())));
        used = new BitRing(memory, positions);
    }

    /** Returns the length that suits a number of timers, a power of two. */
    int lengthFor(int timers) {
        return Math.min(roundDown((long) CELLS_PER_TIMER * timers), maxLength);
    }

    /** Starts an empty ring, whose cells must be at least 1 wide. Its bits need wiping. */
    void reshape(int length, int spanBits) {
        mask = length - 1;
        shift = spanBits - Integer.bitCount(mask);
        used.reset(length);
    }

    long width() {
        return 1L << shift;
    }

    /** Returns the time that one turn takes. */
    long span() {
        return mask + 1L << shift;
    }

    int cellOf(long deadline) {
        return (int) (deadline >> shift) & mask;
    }

    /** Returns whether two deadlines fall in the same cell and the same turn. */
    boolean shareCell(long deadline, long other) {
        return (deadline ^ other) >>> shift == 0;
    }

    /** Returns the time from one cell up the ring to another. */
    long distance(int from, int to) {
        return (long) (to - from & mask) << shift;
    }

    void release() {
        cells.release(0);
        used.release();
    }

    private static int roundDown(long cells) {
        return (int) Long.highestOneBit(Math.max(BitRing.MIN_LENGTH, Math.min(cells, MAX_LENGTH)));
    }
}
