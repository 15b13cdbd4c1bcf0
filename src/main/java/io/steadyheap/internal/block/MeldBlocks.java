package io.steadyheap.internal.block;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.MeldTree;
import io.steadyheap.internal.tree.Order;

/**
 * The blocks that the meldable heaps of an arena share, and the trees over them. A block is 64 adjacent cells, and a
 * cell holds the key and the slot of an entry. Slots never move, but keys move between cells, so the place of an entry
 * is its cell. A block is named by its first cell.
 *
 * <p>Each heap has one block that may have room, and all its others are full. So the blocks cannot run out.
 */
public final class MeldBlocks {
    /** The most heaps. With the largest capacity it makes 2^28 cells, which is all that a place can name. */
    public static final int MAX_HEAPS = 1 << 21;

    static final int SIZE = 64;
    static final int NO_CELL = -1;
    /** The key of every empty cell. It lets a search read whole rows. It is also a legal key. */
    static final long VACANT = Long.MAX_VALUE;

    private static final int ROW = 8;
    private static final int SHIFT = Integer.numberOfTrailingZeros(SIZE);

    final Entries entries;
    /** A node stands for a full block, and its tag is the block's smallest cell. */
    final MeldTree trees;

    private final LongColumn keys;
    private final IntColumn slots;
    private final IntStack freeBlocks;
    /** The smallest key of each row of the block that is being searched. */
    private final LongColumn rowKeys;

    /** Reserves and touches what any spread of {@code capacity} entries over {@code maxHeaps} heaps can need. */
    public MeldBlocks(NativeMemory memory, Entries entries, int capacity, int maxHeaps) {
        int fullBlocks = capacity / SIZE;
        int blocks = fullBlocks + maxHeaps;
        this.entries = entries;
        keys = memory.longs("cell key", Extent.whole(blocks).times(SIZE));
        slots = memory.ints("cell slot", Extent.whole(blocks).times(SIZE));
        freeBlocks = new IntStack(memory, "free blocks", 1, blocks);
        rowKeys = memory.longs("row key", Extent.whole(SIZE / ROW));
        trees = new MeldTree(memory, blocks, Math.min(fullBlocks, maxHeaps), cell -> sequence((int) cell));
        for (int cell = 0; cell < blocks * SIZE; cell++) {
            keys.set(cell, VACANT);
        }
        for (int block = blocks - 1; block >= 0; block--) {
            freeBlocks.push(block * SIZE);
        }
    }

    static int blockOf(int cell) {
        return cell & -SIZE;
    }

    /** Node 0 is the tree's NIL. */
    static int nodeOf(int cell) {
        return (cell >>> SHIFT) + 1;
    }

    static int blockOfNode(int node) {
        return (node - 1) << SHIFT;
    }

    /** Returns an empty block. */
    int take() {
        return freeBlocks.pop();
    }

    /** Takes back an empty block. */
    void give(int block) {
        freeBlocks.push(block);
    }

    public long key(int cell) {
        return keys.get(cell);
    }

    public int slot(int cell) {
        return slots.get(cell);
    }

    void setKey(int cell, long key) {
        keys.set(cell, key);
    }

    void put(int cell, int slot, long key) {
        keys.set(cell, key);
        slots.set(cell, slot);
        entries.setPlace(slot, cell);
    }

    /** Copies a cell over another, and then empties it. */
    void move(int from, int to) {
        put(to, slot(from), key(from));
        keys.set(from, VACANT);
    }

    /** Frees the slots of the cells from one up to another, and empties those cells. */
    void release(int first, int end) {
        for (int cell = first; cell < end; cell++) {
            entries.release(slot(cell));
            keys.set(cell, VACANT);
        }
    }

    /** Returns whether a cell wins a tie against another. {@link #NO_CELL} loses every tie. */
    boolean isOlder(int cell, int other) {
        return other == NO_CELL || (cell != NO_CELL && Order.isOlder(sequence(cell), sequence(other)));
    }

    /** Returns the smallest cell of a block that is filled up to a cell, and is not empty. Only ties take branches. */
    int elect(int block, int end) {
        int firstRow = block / ROW;
        for (int row = 0; row < SIZE / ROW; row++) {
            rowKeys.set(row, block + row * ROW < end ? keys.minOfEight(firstRow + row) : VACANT);
        }
        long least = rowKeys.minOfEight(0);
        int leader = NO_CELL;
        for (int rows = rowKeys.matchEight(0, least); rows != 0; rows &= rows - 1) {
            int row = firstRow + Integer.numberOfTrailingZeros(rows);
            for (int tied = keys.matchEight(row, least); tied != 0; tied &= tied - 1) {
                int cell = row * ROW + Integer.numberOfTrailingZeros(tied);
                if (cell < end && isOlder(cell, leader)) {
                    leader = cell;
                }
            }
        }
        return leader;
    }

    private long sequence(int cell) {
        return entries.sequence(slot(cell));
    }
}
