package io.steadyheap.internal.block;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * One binary winner tree for each block of 64 rows. A leaf holds the key and slot of its row's leader, the smallest
 * entry, and every other cell those of its smaller child. The cells of a path are known before any is read, so their
 * cache misses overlap, where an array heap's come one after another.
 */
final class WinnerTrees {
    /** The key of a cell without a slot. It is also a legal key, which wins the tie. */
    static final long VACANT = Long.MAX_VALUE;
    static final int ROWS = 64;

    /** Within a block the children of cell i are 2i and 2i + 1, and the leaves start at {@link #ROWS}. */
    private static final int CELLS = 2 * ROWS;
    /** Changes no index. It shows C2 their range once for both columns. */
    private static final int RANGE = (1 << 27) - 1;

    private final Entries entries;
    private final LongColumn keys;
    private final IntColumn slots;
    /** The cell of a block that holds its winner. It is cell 1, or a lower one that covers every row so far. */
    private int top = ROWS;

    WinnerTrees(NativeMemory memory, Entries entries, Extent blocks) {
        this.entries = entries;
        this.keys = memory.longs("winner key", blocks.times(CELLS));
        this.slots = memory.ints("winner", blocks.times(CELLS));
    }

    static int blockOf(int row) {
        return row >>> 6;
    }

    /** Readies the row after the last that was readied. */
    void prepare(int row) {
        if (row % ROWS == 0) {
            reset(blockOf(row));
        } else if (row == ROWS / top) {
            set(top / 2, slots.get(top), keys.get(top));
            top /= 2;
        }
    }

    /** Empties a block. */
    void reset(int block) {
        for (int cell = block * CELLS; cell < (block + 1) * CELLS; cell++) {
            set(cell, NIL, VACANT);
        }
    }

    /** Returns the smallest slot of a row, or NIL. */
    int leader(int row) {
        return slots.get(leafOf(row));
    }

    /** Returns the smallest slot of a block, or NIL. */
    int blockLeader(int block) {
        return slots.get(block * CELLS + top);
    }

    long blockKey(int block) {
        return keys.get(block * CELLS + top);
    }

    /** Returns whether a slot that is new to a row, or whose key has fallen, changes the row's lead. */
    boolean takesLead(int row, int slot, long key) {
        return wins(slot, key, leafOf(row));
    }

    /** Lets a slot that {@link #takesLead} climb until it loses, and returns whether it reached the top. */
    boolean climb(int row, int slot, long key) {
        int base = blockOf(row) * CELLS;
        int end = base + top;
        int cell = leafOf(row) & RANGE;
        set(cell, slot, key);
        if (top <= ROWS / 8 && stopsEarly(parentOf(cell, base), base, slot, key)) {
            return false;
        }
        while (cell != end) {
            cell = parentOf(cell, base);
            if (!wins(slot, key, cell)) {
                return false;
            }
            set(cell, slot, key);
        }
        return true;
    }

    /** Makes a slot that precedes all of its block the winner of every match, which is faster than a climb. */
    void crown(int row, int slot, long key) {
        int base = blockOf(row) * CELLS;
        int end = base + top;
        int cell = leafOf(row) & RANGE;
        set(cell, slot, key);
        while (cell != end) {
            cell = parentOf(cell, base);
            set(cell, slot, key);
        }
    }

    /**
     * Gives a row any leader, or NIL and {@link #VACANT}, and replays the matches above it. Masks stand in for
     * branches that would be coin tosses. A tie leaves the loop, because a call inside it makes C2 spill its registers.
     */
    void replace(int row, int leader, long leaderKey) {
        int base = blockOf(row) * CELLS;
        int end = base + top;
        int cell = leafOf(row) & RANGE;
        int slot = leader;
        long key = leaderKey;
        set(cell, slot, key);
        while (cell != end) {
            int sibling = (cell ^ 1) & RANGE;
            long rivalKey = keys.get(sibling);
            if (rivalKey == key) {
                replayWithTies(base, cell, slot, key);
                return;
            }
            long upset = Order.lessMask(rivalKey, key);
            key ^= (key ^ rivalKey) & upset;
            slot ^= (slot ^ slots.get(sibling)) & (int) upset;
            cell = parentOf(cell, base);
            set(cell, slot, key);
        }
    }

    /** Forgets all but the leading rows, and gives back their memory. The others are empty. */
    void trim(int rows) {
        int blocks = blockOf(rows - 1) + 1;
        while (rows <= ROWS / top / 2) {
            top *= 2;
        }
        keys.release(blocks * CELLS);
        slots.release(blocks * CELLS);
    }

    private static int leafOf(int row) {
        return row + (row | ROWS - 1) + 1;
    }

    private static int parentOf(int cell, int base) {
        return (cell + base) >>> 1 & RANGE;
    }

    /**
     * Ends a climb that loses by its third match, as seven in eight do. Where exactly is a coin toss, so masks play the
     * first two. That makes random decreases faster.
     */
    private boolean stopsEarly(int first, int base, int slot, long key) {
        int second = parentOf(first, base);
        if (key <= keys.get(parentOf(second, base)) || key == keys.get(first) || key == keys.get(second)) {
            return false;
        }
        play(first, slot, key);
        play(second, slot, key);
        return true;
    }

    private void play(int cell, int slot, long key) {
        int holder = slots.get(cell);
        long holderKey = keys.get(cell);
        long upset = Order.lessMask(key, holderKey);
        set(cell, holder ^ (holder ^ slot) & (int) upset, holderKey ^ (holderKey ^ key) & upset);
    }

    private void replayWithTies(int base, int from, int leader, long leaderKey) {
        int slot = leader;
        long key = leaderKey;
        for (int cell = from; cell != base + top; ) {
            int rival = slots.get(cell ^ 1);
            long rivalKey = keys.get(cell ^ 1);
            long upset = rivalKey == key ? olderMask(rival, slot) : Order.lessMask(rivalKey, key);
            key ^= (key ^ rivalKey) & upset;
            slot ^= (slot ^ rival) & (int) upset;
            cell = parentOf(cell, base);
            set(cell, slot, key);
        }
    }

    private boolean wins(int slot, long key, int cell) {
        long holderKey = keys.get(cell);
        return key <= holderKey && (key < holderKey || olderMask(slot, slots.get(cell)) != 0);
    }

    /** Returns all ones if a slot wins a tie against another, and zero if not. NIL loses to any slot. */
    private long olderMask(int slot, int other) {
        return ((entries.sequence(slot) - entries.sequence(other)) & -slot | other - 1) >> 63;
    }

    private void set(int cell, int slot, long key) {
        slots.set(cell, slot);
        keys.set(cell, key);
    }
}
