package io.steadyheap.internal.block;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.NoMeldTree;
import io.steadyheap.internal.tree.Order;

/**
 * A heap of slots, in which one tree node stands for a block of adjacent slots and carries the smallest key and
 * sequence among them. A change that leaves that smallest entry alone never reaches the tree. The block size is a
 * constant, so every call keeps the cost that it has in the tree.
 *
 * <p>The caller owns the slots. Block 0 is the tree's NIL, so they start at {@link #BLOCK_SIZE}.
 */
public final class BlockHeap {
    public static final int BLOCK_SIZE = 16;

    static final int LEADER_SHIFT = BLOCK_SIZE;

    private static final int BLOCK_SHIFT = Integer.numberOfTrailingZeros(BLOCK_SIZE);
    private static final int MEMBERS = (1 << BLOCK_SIZE) - 1;

    /** Slots that are not in the heap hold {@code Long.MAX_VALUE}, so that a scan can read all of a block. */
    private final LongColumn keys;
    private final LongColumn sequences;
    /** For each block, a bit for each slot that is in the heap, and above them the offset of the smallest. */
    private final IntColumn blocks;
    private final NoMeldTree tree;

    /** Reserves the slots of an extent. */
    public BlockHeap(NativeMemory memory, Extent slots) {
        Extent blockExtent = slots.groupsOf(BLOCK_SIZE);
        keys = memory.longs("key", blockExtent.times(BLOCK_SIZE));
        sequences = memory.longs("sequence", slots);
        blocks = memory.ints("block", blockExtent);
        tree = new NoMeldTree(memory, blockExtent);
    }

    /** Readies a slot for its first use. The caller passes every slot of a block once, in rising order. */
    public void prepare(int slot) {
        if (offsetOf(slot) == 0) {
            blocks.set(slot >>> BLOCK_SHIFT, 0);
            for (int offset = 0; offset < BLOCK_SIZE; offset++) {
                keys.set(slot + offset, Long.MAX_VALUE);
            }
        }
    }

    /** Returns the smallest slot, or 0 if the heap is empty. */
    public int min() {
        int block = tree.min();
        return block << BLOCK_SHIFT | blocks.get(block) >>> LEADER_SHIFT;
    }

    public boolean isEmpty() {
        return tree.min() == NIL;
    }

    /** Returns the smallest key of a heap that is not empty. */
    public long minKey() {
        return tree.key(tree.min());
    }

    /** Returns whether a slot with this key would come before every slot of the heap. */
    public boolean wouldLead(int slot, long key) {
        return isEmpty() || beats(slot, key, tree.min());
    }

    public long key(int slot) {
        return keys.get(slot);
    }

    public long sequence(int slot) {
        return sequences.get(slot);
    }

    /** Sets the number that breaks the ties of a slot that is not in the heap. It stays until it is set again. */
    public void setSequence(int slot, long sequence) {
        sequences.set(slot, sequence);
    }

    public void insert(int slot, long key, boolean worstCase) {
        int block = slot >>> BLOCK_SHIFT;
        int word = blocks.get(block);
        keys.set(slot, key);
        blocks.set(block, word | 1 << offsetOf(slot));
        if (word == 0) {
            lead(slot);
            tree.insert(block, key, sequence(slot), worstCase);
        } else if (beats(slot, key, block)) {
            lead(slot);
            tree.decreaseKey(block, key, sequence(slot), worstCase);
        }
    }

    public void decreaseKey(int slot, long key, boolean worstCase) {
        int block = slot >>> BLOCK_SHIFT;
        keys.set(slot, key);
        if (beats(slot, key, block)) {
            lead(slot);
            tree.decreaseKey(block, key, sequence(slot), worstCase);
        }
    }

    public void increaseKey(int slot, long key) {
        int block = slot >>> BLOCK_SHIFT;
        int word = blocks.get(block);
        keys.set(slot, key);
        if (word >>> LEADER_SHIFT == offsetOf(slot)) {
            replaceLeader(block, word & MEMBERS);
        }
    }

    public void remove(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        int word = blocks.get(block) ^ 1 << offsetOf(slot);
        keys.set(slot, Long.MAX_VALUE);
        if (word >>> LEADER_SHIFT == offsetOf(slot)) {
            replaceLeader(block, word & MEMBERS);
        } else {
            blocks.set(block, word);
        }
    }

    /** Empties the caches of the tree. */
    public void settle() {
        tree.settle();
    }

    /** Removes all slots in O(n). */
    public void clear() {
        for (int slot = first(); slot != NIL; slot = next(slot)) {
            keys.set(slot, Long.MAX_VALUE);
        }
        for (int block = tree.min(); block != NIL; block = tree.next(block)) {
            blocks.set(block, 0);
        }
        tree.clear();
    }

    /** Starts a walk over all slots of the heap, in no order. It takes O(n) and ends at slot 0. */
    public int first() {
        return firstOf(tree.min());
    }

    public int next(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        int later = (blocks.get(block) & MEMBERS) >>> offsetOf(slot) + 1;
        return later == 0 ? firstOf(tree.next(block)) : slot + 1 + Integer.numberOfTrailingZeros(later);
    }

    private int firstOf(int block) {
        return block == NIL ? NIL : block << BLOCK_SHIFT | Integer.numberOfTrailingZeros(blocks.get(block));
    }

    private boolean beats(int slot, long key, int block) {
        long blockKey = tree.key(block);
        return key <= blockKey && (key < blockKey || Order.isOlder(sequence(slot), tree.sequence(block)));
    }

    private void lead(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        blocks.set(block, (blocks.get(block) & MEMBERS) | offsetOf(slot) << LEADER_SHIFT);
    }

    private void replaceLeader(int block, int members) {
        if (members == 0) {
            blocks.set(block, 0);
            tree.remove(block);
        } else {
            int leader = smallest(block << BLOCK_SHIFT, members);
            blocks.set(block, members | offsetOf(leader) << LEADER_SHIFT);
            tree.increaseKey(block, key(leader), sequence(leader));
        }
    }

    private int smallest(int base, int members) {
        int best = base + Integer.numberOfTrailingZeros(members);
        for (int rest = members & members - 1; rest != 0; rest &= rest - 1) {
            int slot = base + Integer.numberOfTrailingZeros(rest);
            if (key(slot) < key(best) || (key(slot) == key(best) && Order.isOlder(sequence(slot), sequence(best)))) {
                best = slot;
            }
        }
        return best;
    }

    private static int offsetOf(int slot) {
        return slot & BLOCK_SIZE - 1;
    }
}
