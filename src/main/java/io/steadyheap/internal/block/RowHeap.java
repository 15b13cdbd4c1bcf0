package io.steadyheap.internal.block;

import static io.steadyheap.internal.access.Entries.ROW;
import static io.steadyheap.internal.block.BlockTree.NO_BLOCK;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.Order;
import org.agrona.BitUtil;

/**
 * Finds the smallest of the leaders of rows, by key and then by sequence number. A row is eight adjacent slots. The
 * caller decides which of them count, and finds the successor of a row's leader.
 *
 * <p>A block of rows is a binary winner tree. A leaf holds the key and slot of its row's leader, and every other cell
 * those of its smaller child. The cells of a path are known before any is read, so their cache misses overlap, where
 * an array heap's come one after another. One node of the paper's tree carries each block's winner, and a change that
 * leaves that winner alone never reaches it. A block's size is a constant, so every call keeps the paper's cost.
 */
public final class RowHeap {
    /** The key of a cell without a slot. It is also a legal key, which wins the tie. */
    public static final long VACANT = Long.MAX_VALUE;
    /** Ends a walk over the rows. */
    public static final int NO_ROW = -1;
    /** The entries of a block, a power of two from 8 up. Tests lower it, so that small heaps have deep trees. */
    public static final int BLOCK_SIZE = blockSize("steadyheap.internal.blockSize", 4096);

    private static final int ROWS = BLOCK_SIZE / ROW;
    private static final int ROWS_SHIFT = Integer.numberOfTrailingZeros(ROWS);
    /** Changes no cell. With a known range C2 widens an index once for both columns, which gains a tenth on JDK 17. */
    private static final int RANGE = Capacity.MAX - 1;

    static {
        Preload.classes(Rare.class, BitUtil.class);
    }

    private final Entries entries;
    private final BlockTree blocks;
    /** From a block's base, the winner is in cell 1, and the children of cell i are 2i and 2i + 1. */
    private long keys;
    private long slots;
    /** The leaves of a block. While there is one block, it has only as many as its rows need. */
    private int leaves = 1;

    /** Orders slots of the given entries. Row 0 has to be prepared first. */
    public RowHeap(Entries entries) {
        this.entries = entries;
        blocks = new BlockTree(entries, Capacity.MAX / BLOCK_SIZE + 1);
    }

    public static int rowOf(int slot) {
        return slot >>> 3;
    }

    /** Lists the columns for the rows of some slots. */
    public void layOut(Layout layout, int slotCount) {
        int rows = rowOf(slotCount - 1) + 1;
        int blockCount = blockOf(rows - 1) + 1;
        int cells = 2 * Math.min(blockCount * ROWS, BitUtil.findNextPositivePowerOfTwo(rows));
        keys = layout.column("winner key", Long.BYTES, cells);
        slots = layout.column("winner", Integer.BYTES, cells);
        blocks.layOut(layout, blockCount);
    }

    /**
     * Readies a row for its first use, or its first since a trim. The caller passes each, in rising order. It vacates
     * the cells that begin with this row, and their siblings. Nothing reads below a vacant cell.
     */
    public void prepare(int row) {
        int base = baseOf(row);
        if (row % ROWS == 0) {
            set(base + 1, NIL, VACANT);
            blocks.prepare(blockOf(row));
        } else if (row == leaves) {
            // The tree becomes the left half of one that is a level deeper.
            for (int level = leaves; level > 0; level /= 2) {
                copy(level, 2 * level, level);
            }
            set(3, NIL, VACANT);
            leaves *= 2;
        }
        for (int cell = leafOf(row); cell % 2 == 0; cell = parentOf(cell, base)) {
            set(cell, NIL, VACANT);
            set(cell + 1, NIL, VACANT);
        }
    }

    /** Forgets the rows that only slots from a limit up are in, which are empty. */
    public void forgetFrom(int limit) {
        int lastRow = rowOf(limit - 1);
        for (; lastRow < leaves / 2; leaves /= 2) {
            for (int level = 1; level < leaves; level *= 2) {
                copy(2 * level, level, level);
            }
        }
        // The blocks that stay may have traded for high nodes, so their tree is built anew.
        for (int block = 0; block <= blockOf(lastRow); block++) {
            int top = baseOf(block * ROWS) + 1;
            blocks.prepare(block);
            if (slotIn(top) != NIL) {
                blocks.add(block, slotIn(top), keyIn(top), false);
            }
        }
    }

    /** Returns the smallest leader, or NIL. */
    public int min() {
        return blocks.min;
    }

    /** Returns the smallest key, or {@link #VACANT} if there is none. */
    public long minKey() {
        return blocks.minKey;
    }

    /** Returns the smallest slot of a row, or NIL. */
    public int leader(int row) {
        return slotIn(leafOf(row));
    }

    /** Tells of a slot that is new to a row, or whose key has fallen. It is the paper's Insert or DecreaseKey. */
    public void offer(int row, int slot, long key, boolean worstCase) {
        if (key <= entries.getLong(keys, leafOf(row))) {
            Rare.climb(this, row, slot, key, worstCase);
        }
    }

    /**
     * Tells who leads a row whose leader has left or risen, in O(log n).
     *
     * @param successor a slot that does not precede the old leader, or NIL with the key {@link #VACANT}
     */
    public void replaceLeader(int row, int successor, long key) {
        int base = baseOf(row);
        int leaf = leafOf(row);
        int loser = slotIn(leaf);
        boolean ledBlock = loser == slotIn(base + 1);
        set(leaf, successor, key);
        if (ledBlock) {
            replayAll(row, successor, key, loser);
        } else {
            replayWinsOf(loser, base, leaf, successor, key);
        }
    }

    /** Empties the caches of the tree. */
    public void settle() {
        blocks.settle();
    }

    /** Empties all rows in O(n). */
    public void clear() {
        for (int row = firstRow(); row != NO_ROW; row = nextRow(row)) {
            int base = baseOf(row);
            for (int cell = leafOf(row); cell != base && slotIn(cell) != NIL; cell = parentOf(cell, base)) {
                set(cell, NIL, VACANT);
            }
        }
        blocks.clear();
    }

    /** Starts a walk over the rows that have a leader, in no order. It takes O(n) and ends at {@link #NO_ROW}. */
    public int firstRow() {
        return firstRowOf(blocks.first());
    }

    /** Goes on with the walk. It reads only cells to the right of the row's path. */
    public int nextRow(int row) {
        int base = baseOf(row);
        for (int cell = leafOf(row); cell != base + 1; cell = parentOf(cell, base)) {
            if (cell % 2 == 0 && slotIn(cell + 1) != NIL) {
                return firstRowUnder(base, cell + 1 - base);
            }
        }
        return firstRowOf(blocks.next(blockOf(row)));
    }

    /** Lets a slot climb from its row's leaf until it loses. */
    void climb(int row, int slot, long key, boolean worstCase) {
        int base = baseOf(row);
        int top = base + 1;
        int cell = leafOf(row);
        // A slot that beats the whole block need not play its matches, which makes falling keys faster.
        boolean beatsAll = key < keyIn(top);
        if (!beatsAll && (!wins(slot, key, cell) || leaves >= 8 && stopsEarly(cell, base, slot, key))) {
            return;
        }
        for (; cell != top; cell = parentOf(cell, base)) {
            if (!beatsAll && !wins(slot, key, cell)) {
                return;
            }
            set(cell, slot, key);
        }
        if (beatsAll || wins(slot, key, top)) {
            boolean wasEmpty = slotIn(top) == NIL;
            set(top, slot, key);
            if (wasEmpty) {
                blocks.add(blockOf(row), slot, key, worstCase);
            } else {
                blocks.lower(blockOf(row), slot, key, worstCase);
            }
        }
    }

    /**
     * Ends a climb that loses by its third match, as seven in eight do. Where exactly is a coin toss, so masks play the
     * first two. That makes random decreases faster.
     */
    private boolean stopsEarly(int leaf, int base, int slot, long key) {
        int first = parentOf(leaf, base);
        int second = parentOf(first, base);
        if (key <= keyIn(parentOf(second, base)) || key == keyIn(first) || key == keyIn(second)) {
            return false;
        }
        set(leaf, slot, key);
        play(first, slot, key);
        play(second, slot, key);
        return true;
    }

    private void play(int cell, int slot, long key) {
        int holder = slotIn(cell);
        long holderKey = keyIn(cell);
        long upset = Order.lessMask(key, holderKey);
        set(cell, holder ^ (holder ^ slot) & (int) upset, holderKey ^ (holderKey ^ key) & upset);
    }

    /**
     * Replays every match above a leaf, and tells the tree. Masks stand in for branches that would be coin tosses. A
     * tie or a gap that overflows leaves the loop, which keeps the chain from one match to the next at four steps.
     */
    private void replayAll(int row, int leader, long leaderKey, int loser) {
        int base = baseOf(row);
        int slot = leader;
        long key = leaderKey;
        for (int cell = leafOf(row); cell != base + 1; ) {
            int sibling = (cell ^ 1) & RANGE;
            long rivalKey = keyIn(sibling);
            long gap = rivalKey - key;
            if (gap == 0 || ((rivalKey ^ key) & (rivalKey ^ gap)) < 0) {
                replayWinsOf(loser, base, cell, slot, key);
                slot = slotIn(base + 1);
                key = keyIn(base + 1);
                break;
            }
            key += gap & gap >> 63;
            slot ^= (slot ^ slotIn(sibling)) & (int) (gap >> 63);
            cell = parentOf(cell, base);
            set(cell, slot, key);
        }
        blocks.raise(blockOf(row), slot, key);
    }

    /** Replays the matches above a cell that a slot had won. For a random removal they are two on average. */
    private void replayWinsOf(int loser, int base, int from, int leader, long leaderKey) {
        int slot = leader;
        long key = leaderKey;
        for (int cell = from; cell != base + 1 && slotIn(parentOf(cell, base)) == loser; ) {
            int rival = slotIn(cell ^ 1);
            long rivalKey = keyIn(cell ^ 1);
            long upset = rivalKey == key ? olderMask(rival, slot) : Order.lessMask(rivalKey, key);
            key ^= (key ^ rivalKey) & upset;
            slot ^= (slot ^ rival) & (int) upset;
            cell = parentOf(cell, base);
            set(cell, slot, key);
        }
    }

    private boolean wins(int slot, long key, int cell) {
        long holderKey = keyIn(cell);
        return key <= holderKey && (key < holderKey || olderMask(slot, slotIn(cell)) != 0);
    }

    /** Returns all ones if a slot wins a tie against another, and zero if not. NIL loses to any slot. */
    private long olderMask(int slot, int other) {
        return (entries.sequence(slot) - entries.sequence(other) & -slot | other - 1) >> 63;
    }

    private int firstRowOf(int block) {
        return block == NO_BLOCK ? NO_ROW : firstRowUnder(baseOf(block * ROWS), 1);
    }

    /** Takes a cell that is not empty, counted from its block's base. */
    private int firstRowUnder(int base, int start) {
        int cell = start;
        while (cell < leaves) {
            cell = 2 * cell + (slotIn(base + 2 * cell) == NIL ? 1 : 0);
        }
        return base / 2 + cell - leaves;
    }

    private static int blockSize(String property, int most) {
        int size = Integer.getInteger(property, most);
        if (size < ROW || size > most || !BitUtil.isPowerOfTwo(size)) {
            throw new IllegalArgumentException(property + " must be a power of two from 8 to " + most + ": " + size);
        }
        return size;
    }

    private static int blockOf(int row) {
        return row >>> ROWS_SHIFT;
    }

    private static int baseOf(int row) {
        return 2 * (row & -ROWS);
    }

    private int leafOf(int row) {
        return row + (row & -ROWS) + leaves & RANGE;
    }

    private static int parentOf(int cell, int base) {
        return cell + base >>> 1 & RANGE;
    }

    private void copy(int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            set(to + i, slotIn(from + i), keyIn(from + i));
        }
    }

    private long keyIn(int cell) {
        return entries.getLong(keys, cell);
    }

    private int slotIn(int cell) {
        return entries.getInt(slots, cell);
    }

    private void set(int cell, int slot, long key) {
        entries.putInt(slots, cell, slot);
        entries.putLong(keys, cell, key);
    }
}
