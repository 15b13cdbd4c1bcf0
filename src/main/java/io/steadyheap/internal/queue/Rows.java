package io.steadyheap.internal.queue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * The keys of all slots, arranged to find the smallest of a block quickly. A block is eight rows of eight slots, and
 * each row knows its leader, its smallest slot. So a search reads one cache line of keys and one of leaders' keys.
 */
final class Rows {
    /** The slots in a row, and the rows in a block. */
    static final int WIDTH = 8;
    /** The key of a slot that is not in the heap. It lets a search read a whole row. It is also a legal key. */
    static final long VACANT = Long.MAX_VALUE;

    private static final int SHIFT = 3;
    private static final int NO_LEADER = 0;

    private final LongColumn keys;
    private final LongColumn sequences;
    private final LongColumn leaderKeys;
    private final IntColumn leaders;

    Rows(NativeMemory memory, Extent blocks) {
        keys = memory.longs("key", blocks.times(WIDTH * WIDTH));
        sequences = memory.longs("sequence", blocks.times(WIDTH * WIDTH));
        leaderKeys = memory.longs("row key", blocks.times(WIDTH));
        leaders = memory.ints("row leader", blocks.times(WIDTH));
    }

    static int rowOf(int slot) {
        return slot >>> SHIFT;
    }

    /** Makes every slot of a block vacant. */
    void reset(int block) {
        for (int row = block * WIDTH; row < (block + 1) * WIDTH; row++) {
            setLeader(row, NO_LEADER, VACANT);
            for (int slot = row * WIDTH; slot < (row + 1) * WIDTH; slot++) {
                keys.set(slot, VACANT);
            }
        }
    }

    long key(int slot) {
        return keys.get(slot);
    }

    long sequence(int slot) {
        return sequences.get(slot);
    }

    void setSequence(int slot, long sequence) {
        sequences.set(slot, sequence);
    }

    int leader(int row) {
        return leaders.get(row);
    }

    /** Returns whether a slot wins a tie against a leader. */
    boolean isOlder(int slot, int leader) {
        return leader == NO_LEADER || Order.isOlder(sequence(slot), sequence(leader));
    }

    /** Stores a key that is not larger than the slot's, and returns whether that has changed the row's lead. */
    boolean lower(int slot, long key) {
        int row = rowOf(slot);
        long leaderKey = leaderKeys.get(row);
        keys.set(slot, key);
        if (key > leaderKey || (key == leaderKey && !isOlder(slot, leader(row)))) {
            return false;
        }
        setLeader(row, slot, key);
        return true;
    }

    /** Stores a key that is not smaller than the slot's, and returns whether the row needs an {@link #elect}. */
    boolean raise(int slot, long key) {
        keys.set(slot, key);
        return leader(rowOf(slot)) == slot;
    }

    /** Finds a row's leader, given a bit for each slot of its block that is in the heap. */
    void elect(int row, long members) {
        long key = keys.minOfEight(row);
        int tied = keys.matchEight(row, key) & (int) (members >>> row * WIDTH);
        int leader = tied == 0 ? NO_LEADER : row * WIDTH + Integer.numberOfTrailingZeros(tied);
        for (int rest = tied & tied - 1; rest != 0; rest &= rest - 1) {
            leader = older(row * WIDTH + Integer.numberOfTrailingZeros(rest), leader);
        }
        setLeader(row, leader, key);
    }

    /** Returns the smallest key of a block. */
    long minKey(int block) {
        return leaderKeys.minOfEight(block);
    }

    /** Returns the smallest slot of a block that is not empty, given its {@link #minKey}. */
    int minSlot(int block, long minKey) {
        int tied = leaderKeys.matchEight(block, minKey);
        int slot = leader(block * WIDTH + Integer.numberOfTrailingZeros(tied));
        for (int rest = tied & tied - 1; rest != 0; rest &= rest - 1) {
            slot = older(leader(block * WIDTH + Integer.numberOfTrailingZeros(rest)), slot);
        }
        return slot;
    }

    private int older(int slot, int other) {
        return slot != NO_LEADER && isOlder(slot, other) ? slot : other;
    }

    private void setLeader(int row, int slot, long key) {
        leaders.set(row, slot);
        leaderKeys.set(row, key);
    }
}
