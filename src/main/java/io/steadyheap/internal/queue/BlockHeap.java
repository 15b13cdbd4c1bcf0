package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.NoMeldTree;

/**
 * A heap of slots, in which one tree node stands for a block of adjacent slots and carries the key of the
 * smallest, its leader. A change that leaves the leader alone never reaches the tree. The block size is a
 * constant, so every call keeps the cost that it has in the tree.
 *
 * <p>The caller owns the slots. Block 0 is the tree's NIL, so they start at {@link #BLOCK_SIZE}.
 */
final class BlockHeap {
    public static final int BLOCK_SIZE = Rows.WIDTH * Rows.WIDTH;

    private static final int BLOCK_SHIFT = Integer.numberOfTrailingZeros(BLOCK_SIZE);

    static {
        Preload.classes(OutOfLine.class);
    }

    private final Rows rows;
    /** For each block, a bit for each slot that is in the heap. Java shifts by the low six bits of a slot. */
    private final LongColumn members;
    /** A node's tag is its leader. Copying the leader's sequence number instead would cost a cache miss. */
    private final NoMeldTree tree;
    /** Copies of the root's tag and key, which are otherwise seven dependent loads away. */
    private int min = NIL;
    private long minKey;

    /** Reserves the slots of an extent. */
    public BlockHeap(NativeMemory memory, Extent slots) {
        Extent blocks = slots.groupsOf(BLOCK_SIZE);
        rows = new Rows(memory, blocks);
        members = memory.longs("members", blocks);
        tree = new NoMeldTree(memory, blocks, leader -> rows.sequence((int) leader));
    }

    /** Readies a slot for its first use. The caller passes every slot of a block once, in rising order. */
    public void prepare(int slot) {
        if (slot % BLOCK_SIZE == 0) {
            reset(slot >>> BLOCK_SHIFT);
        }
    }

    /** Returns the smallest slot, or 0 if the heap is empty. */
    public int min() {
        return min;
    }

    public boolean isEmpty() {
        return min == NIL;
    }

    /** Returns the smallest key of a heap that is not empty. */
    public long minKey() {
        return minKey;
    }

    /** Returns whether a slot with this key would come before every slot of the heap. */
    public boolean wouldLead(int slot, long key) {
        return isEmpty() || key < minKey || (key == minKey && rows.isOlder(slot, min));
    }

    public long key(int slot) {
        return rows.key(slot);
    }

    public long sequence(int slot) {
        return rows.sequence(slot);
    }

    /** Sets the number that breaks the ties of a slot that is not in the heap. It stays until it is set again. */
    public void setSequence(int slot, long sequence) {
        rows.setSequence(slot, sequence);
    }

    public void insert(int slot, long key, boolean worstCase) {
        int block = slot >>> BLOCK_SHIFT;
        long others = members.get(block);
        members.set(block, others | 1L << slot);
        if (rows.lower(slot, key)) {
            if (others == 0) {
                tree.insert(block, key, slot, worstCase);
                copyRoot();
            } else {
                challenge(slot, key, worstCase);
            }
        }
    }

    public void decreaseKey(int slot, long key, boolean worstCase) {
        if (rows.lower(slot, key)) {
            challenge(slot, key, worstCase);
        }
    }

    public void increaseKey(int slot, long key) {
        if (rows.raise(slot, key)) {
            OutOfLine.replaceLeader(this, slot);
        }
    }

    public void remove(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        members.set(block, members.get(block) ^ 1L << slot);
        increaseKey(slot, Rows.VACANT);
    }

    /** Empties the caches of the tree. */
    public void settle() {
        tree.settle();
    }

    /** Removes all slots in O(n). */
    public void clear() {
        for (int block = tree.min(); block != NIL; block = tree.next(block)) {
            reset(block);
        }
        tree.clear();
        min = NIL;
    }

    /** Starts a walk over all slots of the heap, in no order. It takes O(n) and ends at slot 0. */
    public int first() {
        return firstOf(tree.min());
    }

    public int next(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        long later = members.get(block) & -2L << slot;
        return later == 0 ? firstOf(tree.next(block)) : lowestSlot(block, later);
    }

    private void reset(int block) {
        members.set(block, 0);
        rows.reset(block);
    }

    private int firstOf(int block) {
        return block == NIL ? NIL : lowestSlot(block, members.get(block));
    }

    private int leaderOf(int block) {
        return (int) tree.tag(block);
    }

    /** Makes a slot the leader of its block if it beats the one there is. That is the paper's DecreaseKey. */
    private void challenge(int slot, long key, boolean worstCase) {
        int block = slot >>> BLOCK_SHIFT;
        long blockKey = tree.key(block);
        if (key <= blockKey && (key < blockKey || rows.isOlder(slot, leaderOf(block)))) {
            tree.decreaseKey(block, key, slot, worstCase);
            copyRoot();
        }
    }

    /** Finds who follows a slot as the leader of its row, and of its block if it led that too. */
    private void replaceLeader(int slot) {
        int block = slot >>> BLOCK_SHIFT;
        long present = members.get(block);
        rows.elect(Rows.rowOf(slot), present);
        if (present == 0) {
            tree.remove(block);
            copyRoot();
        } else if (leaderOf(block) == slot) {
            long key = rows.minKey(block);
            tree.increaseKey(block, key, rows.minSlot(block, key));
            copyRoot();
        }
    }

    /** NIL's cells are zero, so an empty tree gives slot 0. */
    private void copyRoot() {
        min = leaderOf(tree.min());
        minKey = tree.key(tree.min());
    }

    private static int lowestSlot(int block, long slots) {
        return block << BLOCK_SHIFT | Long.numberOfTrailingZeros(slots);
    }

    /** Keeps the search of a block out of its callers' inlining limits, like its namesake in the tree package. */
    @SuppressWarnings("serial")
    private static final class OutOfLine extends Throwable {
        static void replaceLeader(BlockHeap heap, int slot) {
            heap.replaceLeader(slot);
        }
    }
}
