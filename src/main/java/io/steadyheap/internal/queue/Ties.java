package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/** Remembers, by the hash of a deadline, the slot that was last given it. Any entry can be out of date. */
final class Ties {
    private static final int MIN_CELLS = 16;
    private static final int MAX_CELLS = 4096;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final IntColumn cells;
    private final int cellCount;
    private final int shift;

    Ties(NativeMemory memory, int capacity) {
        cellCount = Integer.highestOneBit(Math.max(MIN_CELLS, Math.min(MAX_CELLS, 4 * capacity)));
        shift = Long.numberOfLeadingZeros(cellCount - 1);
        cells = memory.ints("tie", Extent.whole(cellCount));
    }

    /** Records a slot under its deadline, and returns the slot that it replaces, or NIL. */
    int exchange(int slot, long deadline) {
        int cell = (int) (deadline * GOLDEN_RATIO >>> shift);
        int last = cells.get(cell);
        cells.set(cell, slot);
        return last;
    }

    void clear() {
        for (int cell = 0; cell < cellCount; cell++) {
            cells.set(cell, NIL);
        }
    }
}
