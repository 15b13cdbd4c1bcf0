package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.WinnerTrees.ROWS;
import static io.steadyheap.internal.block.WinnerTrees.VACANT;
import static io.steadyheap.internal.block.WinnerTrees.blockOf;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.NoMeldTree;

/**
 * Finds the smallest of the leaders of numbered rows, by key and then by sequence number. A block of 64 rows is a
 * winner tree, and one node of the paper's tree carries its winner. A change that leaves that winner alone never
 * reaches the paper's tree. A block's size is a constant, so every call keeps the cost that it has there.
 *
 * <p>The caller decides what is in a row, and finds the successor of a row's leader.
 */
public final class RowHeap {
    /** Ends a walk over the rows. */
    public static final int NO_ROW = -1;

    /** How far a block rises by trading nodes, before the paper's cut takes over. */
    private static final int MAX_TRADES = 8;

    static {
        Preload.classes(Rare.class);
    }

    private final WinnerTrees winners;
    /** A node's tag is its block and the block's winner. Copying the winner's sequence would cost a cache miss. */
    private final NoMeldTree tree;
    /** The node of each block. An empty block has one too, which is not in the tree. */
    private final IntColumn nodes;
    /**
     * The nodes in the tree. The last one stays there even if its block is empty, and its key and winner are written
     * only when a second joins it. So a heap of one block pays nothing for the tree.
     */
    private int treeSize;
    /** The root's winner and key, which are otherwise seven dependent loads away. */
    private int min;
    private long minKey;

    /** Reserves the rows of an extent, whose leaders are slots of the given entries, and readies row 0. */
    public RowHeap(NativeMemory memory, Entries entries, Extent rows) {
        Extent blocks = rows.groupsOf(ROWS);
        winners = new WinnerTrees(memory, entries, blocks);
        nodes = memory.ints("block's node", blocks);
        tree = new NoMeldTree(memory, blocks.plus(1), tag -> entries.sequence((int) tag));
        prepare(0);
        clearTree();
    }

    /** Readies a row for its first use, or its first since a trim. The caller passes each, in rising order. */
    public void prepare(int row) {
        winners.prepare(row);
        if (row % ROWS == 0) {
            nodes.set(blockOf(row), blockOf(row) + 1);
        }
    }

    /** Returns the smallest leader, or NIL. */
    public int min() {
        return min;
    }

    /** Returns the smallest key, or {@code Long.MAX_VALUE} if there is none. */
    public long minKey() {
        return minKey;
    }

    /** Returns the smallest slot of a row, or NIL. */
    public int leader(int row) {
        return winners.leader(row);
    }

    /** Tells of a slot that is new to a row, or whose key has fallen. It is the paper's Insert or DecreaseKey. */
    public void offer(int row, int slot, long key, boolean worstCase) {
        if (winners.takesLead(row, slot, key)) {
            Rare.climb(this, row, slot, key, worstCase);
        }
    }

    /**
     * Tells who leads a row whose leader has left or risen, in O(log n).
     *
     * @param successor a slot that does not precede the old leader, or NIL with the key {@code Long.MAX_VALUE}
     */
    public void replaceLeader(int row, int successor, long key) {
        int block = blockOf(row);
        boolean ledBlock = winners.leader(row) == winners.blockLeader(block);
        winners.replace(row, successor, key);
        if (ledBlock) {
            raiseBlock(block, winners.blockLeader(block), winners.blockKey(block));
        }
    }

    /** Empties the caches of the tree. */
    public void settle() {
        tree.settle();
    }

    /** Empties all rows in O(n). */
    public void clear() {
        for (int node = tree.min(); node != NIL; node = tree.next(node)) {
            winners.reset(blockAt(node));
        }
        clearTree();
    }

    /** Starts a walk over the rows that have a leader, in no order. It takes O(n) and ends at {@link #NO_ROW}. */
    public int firstRow() {
        return firstRowOf(tree.min());
    }

    public int nextRow(int row) {
        for (int next = row + 1; next % ROWS != 0; next++) {
            if (leader(next) != NIL) {
                return next;
            }
        }
        return firstRowOf(tree.next(nodes.get(blockOf(row))));
    }

    /** Gives back the memory of all but the leading rows, of which there is at least one. The others are empty. */
    public void trim(int rows) {
        int blocks = blockOf(rows - 1) + 1;
        winners.trim(rows);
        // The blocks that stay may have traded for high nodes, so the tree is built anew.
        for (int block = 0; block < blocks; block++) {
            nodes.set(block, block + 1);
        }
        clearTree();
        for (int block = 0; block < blocks; block++) {
            if (winners.blockLeader(block) != NIL) {
                addBlock(block, winners.blockLeader(block), winners.blockKey(block), false);
            }
        }
        nodes.release(blocks);
        tree.trim(blocks + 1);
    }

    void climb(int row, int slot, long key, boolean worstCase) {
        int block = blockOf(row);
        boolean wasEmpty = winners.blockLeader(block) == NIL;
        if (key < winners.blockKey(block)) {
            winners.crown(row, slot, key);
        } else if (!winners.climb(row, slot, key)) {
            return;
        }
        if (wasEmpty) {
            addBlock(block, slot, key, worstCase);
        } else if (treeSize == 1) {
            setMin(slot, key);
        } else {
            tree.decreaseKey(tradeUp(block, key), key, tag(block, slot), worstCase);
            copyRoot();
        }
    }

    private int firstRowOf(int node) {
        if (node == NIL) {
            return NO_ROW;
        }
        int row = blockAt(node) * ROWS;
        return leader(row) == NIL ? nextRow(row) : row;
    }

    private static long tag(int block, int leader) {
        return (long) block << Integer.SIZE | leader;
    }

    private int blockAt(int node) {
        return (int) (tree.tag(node) >>> Integer.SIZE);
    }

    private void addBlock(int block, int leader, long key, boolean worstCase) {
        int root = tree.min();
        if (min == NIL) {
            nodes.set(blockAt(root), nodes.get(block));
            nodes.set(block, root);
            tree.relabel(root, key, tag(block, leader));
        } else {
            tree.relabel(root, minKey, tag(blockAt(root), min));
            tree.insert(nodes.get(block), key, tag(block, leader), worstCase);
            treeSize++;
        }
        copyRoot();
    }

    private void raiseBlock(int block, int leader, long key) {
        if (treeSize == 1) {
            setMin(leader, key);
            return;
        }
        if (leader == NIL) {
            tree.remove(nodes.get(block));
            treeSize--;
        } else {
            tree.increaseKey(nodes.get(block), key, tag(block, leader));
        }
        copyRoot();
    }

    /**
     * Lets a block whose key fell trade nodes with the larger blocks above it, and returns its node. The tree keeps
     * its shape, which is three times faster than a cut for keys that each become the new minimum.
     */
    private int tradeUp(int block, long key) {
        int node = nodes.get(block);
        for (int trades = 0; trades < MAX_TRADES; trades++) {
            int parent = tree.parent(node);
            if (parent == NIL || tree.key(parent) <= key) {
                break;
            }
            tree.relabel(node, tree.key(parent), tree.tag(parent));
            nodes.set(blockAt(parent), node);
            node = parent;
        }
        nodes.set(block, node);
        return node;
    }

    private void clearTree() {
        tree.clear();
        tree.insert(nodes.get(0), VACANT, tag(0, NIL), false);
        treeSize = 1;
        setMin(NIL, VACANT);
    }

    private void setMin(int slot, long key) {
        min = slot;
        minKey = key;
    }

    private void copyRoot() {
        int root = tree.min();
        setMin((int) tree.tag(root), tree.key(root));
    }
}
