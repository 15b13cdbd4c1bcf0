package io.steadyheap.internal.block;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.MeldTree;

/**
 * The blocks that the meldable heaps of an arena share, and the trees over them. A block is 64 adjacent cells, and a
 * cell holds the key and the slot of an entry. Slots never move, but keys move between cells, so the place of an entry
 * is its cell. A block is named by its first cell.
 *
 * <p>Each heap has one block that may have room, and all its others are full. So the blocks cannot run out.
 */
public final class MeldBlocks extends Entries {
    /** The most heaps. With the largest capacity it makes 2^28 cells, which is all that a place can name. */
    public static final int MAX_HEAPS = 1 << 21;

    static final int SIZE = 64;
    static final int NO_CELL = -1;
    /** The key of every empty cell. It lets a search read whole rows. It is also a legal key. */
    static final long VACANT = Long.MAX_VALUE;

    private static final int SHIFT = Integer.numberOfTrailingZeros(SIZE);
    private static final long CHANGED = 0x8080_8080_8080_8080L;
    private static final long ALL_CHANGED = CHANGED | 0x3830_2820_1810_0800L;

    static {
        Preload.classes(Eight.class, Rare.class);
    }

    /** A node stands for a full block, and its tag is the block's smallest cell. */
    final MeldTree trees;

    private final int blocks;
    private final IntStack freeBlocks;
    private long keys;
    private long slots;
    /**
     * A long for each block, with a byte for each row of eight cells. Its top bit says that the row has changed. If
     * not, the rest is the offset in the block of the row's smallest cell, or of any of its cells if it is empty.
     */
    private long rows;

    /** Reserves and touches what any spread of the entries over {@code maxHeaps} heaps can need. */
    public MeldBlocks(Capacity capacity, int maxHeaps) {
        // Each heap with a sealed block may keep the slot of its last removal for its next insert.
        super("arena", capacity, maxTrees(capacity.max(), maxHeaps));
        blocks = capacity.max() / SIZE + maxHeaps;
        freeBlocks = new IntStack(this, "free blocks", 1, blocks);
        trees = new MeldTree(this, blocks, maxTrees(capacity.max(), maxHeaps), cell -> sequenceIn((int) cell));
        start();
        for (int cell = 0; cell < blocks * SIZE; cell++) {
            putLong(keys, cell, VACANT);
        }
        for (int block = blocks - 1; block >= 0; block--) {
            putLong(rows, block, ALL_CHANGED);
            freeBlocks.push(block * SIZE);
        }
    }

    @Override
    protected void layOut(Layout layout, int slotCount) {
        super.layOut(layout, slotCount);
        keys = layout.column("cell key", Long.BYTES, blocks * SIZE);
        slots = layout.column("cell slot", Integer.BYTES, blocks * SIZE);
        freeBlocks.layOut(layout);
        rows = layout.column("row leaders", Long.BYTES, blocks);
        trees.layOut(layout);
    }

    /** Returns the most heaps that can have a sealed block at once. */
    private static int maxTrees(int capacity, int maxHeaps) {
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
    int takeBlock() {
        return freeBlocks.pop();
    }

    /** Takes back a block that is filled up to a cell, and frees its slots. */
    void releaseBlock(int block, int end) {
        for (int cell = block; cell < end; cell++) {
            release(slotIn(cell));
            putLong(keys, cell, VACANT);
        }
        freeBlocks.push(block);
    }

    public long keyIn(int cell) {
        return getLong(keys, cell);
    }

    public int slotIn(int cell) {
        return getInt(slots, cell);
    }

    void setKeyIn(int cell, long key) {
        putLong(keys, cell, key);
        putLong(rows, cell >>> SHIFT, getLong(rows, cell >>> SHIFT) | 1L << (cell | ROW - 1));
    }

    /** Puts a new entry in an empty cell, and returns its handle. */
    long create(int cell, long key, long value, long sequence) {
        if (!hasFree()) {
            addSlot();
        }
        int slot = takeSlot();
        setValue(slot, value);
        setSequence(slot, sequence);
        return put(cell, slot, key);
    }

    /** Puts a new entry in the cell and the slot of an old one, and returns its handle. */
    long reuse(int cell, long key, long value, long sequence) {
        int slot = slotIn(cell);
        setValue(slot, value);
        setSequence(slot, sequence);
        setKeyIn(cell, key);
        return renew(slot);
    }

    /** Frees the slot of a cell, and moves the entry of another cell there. If both are one cell, it ends empty. */
    void replace(int cell, int from) {
        int slot = slotIn(cell);
        put(cell, slotIn(from), keyIn(from));
        setKeyIn(from, VACANT);
        release(slot);
    }

    private long put(int cell, int slot, long key) {
        setKeyIn(cell, key);
        putInt(slots, cell, slot);
        return setPlace(slot, cell);
    }

    /** Moves the cells from one up to another, in their order, to another block from a cell on. */
    void pour(int first, int end, int to) {
        // Most pours are of a cell or two. The mask changes no cell, and keeps the JIT from unrolling the loop.
        for (int cell = first; cell < end; cell = cell + 1 & Integer.MAX_VALUE) {
            int slot = slotIn(cell);
            int target = cell - first + to;
            putLong(keys, target, keyIn(cell));
            putLong(keys, cell, VACANT);
            putInt(slots, target, slot);
            setPlace(slot, target);
        }
        putLong(rows, first >>> SHIFT, ALL_CHANGED);
        putLong(rows, to >>> SHIFT, ALL_CHANGED);
    }

    /** Returns whether a cell comes before another, given their keys. {@link #NO_CELL} loses every tie. */
    boolean precedes(int cell, long key, int other, long otherKey) {
        return key <= otherKey && (key < otherKey || holdsOlder(cell, other));
    }

    boolean holdsOlder(int cell, int other) {
        return other == NO_CELL || (cell != NO_CELL && isOlder(slotIn(cell), slotIn(other)));
    }

    /** Returns the smallest cell of a block that is filled up to a cell, and is not empty. Only ties take branches. */
    int elect(int block, int end) {
        long leaders = getLong(rows, block >>> SHIFT);
        for (long changed = leaders & CHANGED & -1L >>> (block - end & -ROW); changed != 0; changed &= changed - 1) {
            int offset = Long.numberOfTrailingZeros(changed) & -ROW;
            leaders = leaders & ~(0xFFL << offset) | (long) (electRow(block + offset, end) - block) << offset;
        }
        putLong(rows, block >>> SHIFT, leaders);
        return end - block <= ROW ? leaderOf(block, leaders, 0) : electAmongRows(block, leaders, end);
    }

    private int electAmongRows(int block, long leaders, int end) {
        int finalists = Eight.finalists(keyIn(leaderOf(block, leaders, 0)), keyIn(leaderOf(block, leaders, 1)),
                keyIn(leaderOf(block, leaders, 2)), keyIn(leaderOf(block, leaders, 3)),
                keyIn(leaderOf(block, leaders, 4)), keyIn(leaderOf(block, leaders, 5)),
                keyIn(leaderOf(block, leaders, 6)), keyIn(leaderOf(block, leaders, 7)));
        int leader = leaderOf(block, leaders, Integer.numberOfTrailingZeros(finalists));
        for (int rest = finalists & finalists - 1; rest != 0; rest &= rest - 1) {
            leader = smaller(leader, leaderOf(block, leaders, Integer.numberOfTrailingZeros(rest)), end);
        }
        return leader;
    }

    private int electRow(int first, int end) {
        int finalists = Eight.finalists(keyIn(first), keyIn(first + 1), keyIn(first + 2), keyIn(first + 3),
                keyIn(first + 4), keyIn(first + 5), keyIn(first + 6), keyIn(first + 7));
        int leader = first + Integer.numberOfTrailingZeros(finalists);
        for (int rest = finalists & finalists - 1; rest != 0; rest &= rest - 1) {
            leader = smaller(leader, first + Integer.numberOfTrailingZeros(rest), end);
        }
        return leader;
    }

    private int smaller(int leader, int rival, int end) {
        return rival < end && precedes(rival, keyIn(rival), leader, keyIn(leader)) ? rival : leader;
    }

    private static int leaderOf(int block, long leaders, int row) {
        return block + ((int) (leaders >>> row * Byte.SIZE) & SIZE - 1);
    }

    private long sequenceIn(int cell) {
        return sequence(slotIn(cell));
    }
}
