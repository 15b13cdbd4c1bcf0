package io.steadyheap.internal.block;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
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
    private static final int ROW_SHIFT = Integer.numberOfTrailingZeros(ROW);
    private static final int SHIFT = Integer.numberOfTrailingZeros(SIZE);

    static {
        Preload.classes(Eight.class, Rare.class);
    }

    /** A node stands for a full block, and its tag is the block's smallest cell. */
    final MeldTree trees;

    private final Entries entries;
    private final LongColumn keys;
    private final IntColumn slots;
    private final IntStack freeBlocks;
    /** A cell of each row of eight. It is the smallest, unless the row is empty or has a bit in {@link #changes}. */
    private final IntColumn rowLeaders;
    /** For each block, a bit for each cell that has changed since its row's leader was found. */
    private final LongColumn changes;

    /** Reserves and touches what any spread of {@code capacity} entries over {@code maxHeaps} heaps can need. */
    public MeldBlocks(NativeMemory memory, Entries entries, int capacity, int maxHeaps) {
        int blocks = capacity / SIZE + maxHeaps;
        this.entries = entries;
        keys = memory.longs("cell key", Extent.whole(blocks).times(SIZE));
        slots = memory.ints("cell slot", Extent.whole(blocks).times(SIZE));
        freeBlocks = new IntStack(memory, "free blocks", 1, blocks);
        rowLeaders = memory.ints("row leader", Extent.whole(blocks).times(SIZE / ROW));
        changes = memory.longs("changed cells", Extent.whole(blocks));
        trees = new MeldTree(memory, blocks, maxTrees(capacity, maxHeaps), cell -> sequence((int) cell));
        for (int cell = 0; cell < blocks * SIZE; cell++) {
            keys.set(cell, VACANT);
            rowLeaders.set(cell >>> ROW_SHIFT, cell);
        }
        for (int block = blocks - 1; block >= 0; block--) {
            freeBlocks.push(block * SIZE);
        }
    }

    /** Returns the most heaps that can have a sealed block at once. */
    public static int maxTrees(int capacity, int maxHeaps) {
        return Math.min(capacity / SIZE, maxHeaps);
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

    /** Takes back a block that is filled up to a cell, and frees its slots. */
    void release(int block, int end) {
        for (int cell = block; cell < end; cell++) {
            entries.release(slot(cell));
            keys.set(cell, VACANT);
        }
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
        changes.set(cell >>> SHIFT, changes.get(cell >>> SHIFT) | 1L << cell);
    }

    /** Puts a new entry in an empty cell, and returns its handle. */
    long create(int cell, long key, long value, long sequence) {
        if (!entries.hasFree()) {
            entries.grow();
        }
        int slot = entries.takeSlot();
        entries.setValue(slot, value);
        entries.setSequence(slot, sequence);
        put(cell, slot, key);
        return entries.handleOf(slot);
    }

    /** Puts a new entry in the cell and the slot of an old one, and returns its handle. */
    long renew(int cell, long key, long value, long sequence) {
        int slot = slot(cell);
        entries.setValue(slot, value);
        entries.setSequence(slot, sequence);
        setKey(cell, key);
        return entries.renew(slot);
    }

    /** Frees the slot of a cell, and moves the entry of another cell there. If both are one cell, it ends empty. */
    void replace(int cell, int from) {
        int slot = slot(cell);
        put(cell, slot(from), key(from));
        setKey(from, VACANT);
        entries.release(slot);
    }

    private void put(int cell, int slot, long key) {
        setKey(cell, key);
        slots.set(cell, slot);
        entries.setPlace(slot, cell);
    }

    /** Moves the cells from one up to another, in their order, to another block from a cell on. */
    void pour(int first, int end, int to) {
        // Most pours are of a cell or two. The mask changes no cell, and keeps the JIT from unrolling the loop.
        for (int cell = first; cell < end; cell = cell + 1 & Integer.MAX_VALUE) {
            int slot = slot(cell);
            int target = cell - first + to;
            keys.set(target, key(cell));
            keys.set(cell, VACANT);
            slots.set(target, slot);
            entries.setPlace(slot, target);
        }
        changes.set(first >>> SHIFT, -1);
        changes.set(to >>> SHIFT, -1);
    }

    /** Returns whether a cell comes before another, given their keys. {@link #NO_CELL} loses every tie. */
    boolean precedes(int cell, long key, int other, long otherKey) {
        return key <= otherKey && (key < otherKey || isOlder(cell, other));
    }

    boolean isOlder(int cell, int other) {
        return other == NO_CELL || (cell != NO_CELL && Order.isOlder(sequence(cell), sequence(other)));
    }

    /** Returns the smallest cell of a block that is filled up to a cell, and is not empty. Only ties take branches. */
    int elect(int block, int end) {
        long changed = changes.get(block >>> SHIFT) & -1L >>> (block - end & -ROW);
        changes.set(block >>> SHIFT, 0);
        while (changed != 0) {
            int offset = Long.numberOfTrailingZeros(changed) & -ROW;
            changed &= ~(0xFFL << offset);
            electRow(block + offset, end);
        }
        int row = block >>> ROW_SHIFT;
        if (end - block <= ROW) {
            return rowLeaders.get(row);
        }
        int finalists = Eight.finalists(leaderKey(row), leaderKey(row + 1), leaderKey(row + 2), leaderKey(row + 3),
                leaderKey(row + 4), leaderKey(row + 5), leaderKey(row + 6), leaderKey(row + 7));
        int leader = rowLeaders.get(row + Integer.numberOfTrailingZeros(finalists));
        for (int rest = finalists & finalists - 1; rest != 0; rest &= rest - 1) {
            leader = smaller(leader, rowLeaders.get(row + Integer.numberOfTrailingZeros(rest)), end);
        }
        return leader;
    }

    private void electRow(int first, int end) {
        int finalists = Eight.finalists(key(first), key(first + 1), key(first + 2), key(first + 3),
                key(first + 4), key(first + 5), key(first + 6), key(first + 7));
        int leader = first + Integer.numberOfTrailingZeros(finalists);
        for (int rest = finalists & finalists - 1; rest != 0; rest &= rest - 1) {
            leader = smaller(leader, first + Integer.numberOfTrailingZeros(rest), end);
        }
        rowLeaders.set(first >>> ROW_SHIFT, leader);
    }

    private int smaller(int leader, int rival, int end) {
        return rival < end && precedes(rival, key(rival), leader, key(leader)) ? rival : leader;
    }

    private long leaderKey(int row) {
        return key(rowLeaders.get(row));
    }

    private long sequence(int cell) {
        return entries.sequence(slot(cell));
    }
}
