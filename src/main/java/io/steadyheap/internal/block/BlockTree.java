package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.RowHeap.VACANT;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.tree.NoMeldTree;

/**
 * The paper's noMeld tree over the blocks of a {@link RowHeap}. A node has the key of its block's smallest entry, the
 * leader. Its tag is the block and that slot, since copying the leader's sequence number would cost a cache miss.
 *
 * <p>The last node stays in the tree even if its block is empty, and its key and leader are written only when a second
 * joins it. So a heap of one block pays nothing for the tree.
 */
final class BlockTree {
    static final int NO_BLOCK = -1;

    /** How far a block rises by trading nodes, before the paper's cut takes over. */
    private static final int MAX_TRADES = 8;
    /** Among at most this many blocks, one also sinks by trading. */
    private static final int FEW = 8;

    private final Entries memory;
    private final NoMeldTree tree;
    /** The node of each block. An empty block has one too, which is not in the tree. */
    private long nodes;
    private int size;
    /** The root's leader and key, which are otherwise several dependent loads away. */
    int min;
    long minKey;

    BlockTree(Entries entries, int mostBlocks) {
        memory = entries;
        tree = new NoMeldTree(entries, mostBlocks, tag -> entries.sequence((int) tag));
    }

    void layOut(Layout layout, int blocks) {
        nodes = layout.column("block's node", Integer.BYTES, blocks);
        tree.layOut(layout, blocks);
    }

    /** Gives a block that is not in the tree the node of its own number. Block 0 also empties the tree. */
    void prepare(int block) {
        setNode(block, block + 1);
        if (block == 0) {
            clear();
        }
    }

    void clear() {
        tree.clear();
        tree.insert(nodeOf(0), VACANT, tag(0, NIL), false);
        size = 1;
        setMin(NIL, VACANT);
    }

    /** Adds a block that was empty: the paper's Insert. */
    void add(int block, int leader, long key, boolean worstCase) {
        int root = tree.min();
        if (min == NIL) {
            setNode(blockAt(root), nodeOf(block));
            give(root, key, tag(block, leader));
        } else {
            tree.relabel(root, minKey, tag(blockAt(root), min));
            tree.insert(nodeOf(block), key, tag(block, leader), worstCase);
            size++;
        }
        copyRoot();
    }

    /** Gives a block a leader that does not follow its old one: the paper's DecreaseKey. */
    void lower(int block, int leader, long key, boolean worstCase) {
        if (size == 1) {
            setMin(leader, key);
        } else {
            tree.decreaseKey(tradeUp(block, key), key, tag(block, leader), worstCase);
            copyRoot();
        }
    }

    /** Gives a block a leader that does not precede its old one, or NIL, in O(log n). */
    void raise(int block, int leader, long key) {
        if (size == 1) {
            setMin(leader, key);
        } else {
            Rare.sink(this, block, leader, key);
        }
    }

    /** Does that among several blocks. */
    void sink(int block, int leader, long key) {
        if (leader == NIL) {
            tree.remove(nodeOf(block));
            size--;
        } else if (size <= FEW) {
            tradeDown(block, leader, key);
        } else {
            tree.increaseKey(nodeOf(block), key, tag(block, leader));
        }
        copyRoot();
    }

    /** Empties the caches of the tree. */
    void settle() {
        tree.settle();
    }

    /** Starts a walk over the blocks that are not empty, in no order. It ends at {@link #NO_BLOCK}. */
    int first() {
        return min == NIL ? NO_BLOCK : blockAt(tree.min());
    }

    int next(int block) {
        int node = tree.next(nodeOf(block));
        return node == NIL ? NO_BLOCK : blockAt(node);
    }

    /**
     * Lets a block whose key fell trade nodes with the larger blocks above it, and returns its node. The tree keeps
     * its shape, which is three times faster than a cut for keys that each become the new minimum.
     */
    private int tradeUp(int block, long key) {
        int node = nodeOf(block);
        for (int trades = 0; trades < MAX_TRADES; trades++) {
            int parent = tree.parent(node);
            long parentKey = tree.key(parent);
            if (parent == NIL || parentKey <= key) {
                break;
            }
            give(node, parentKey, tree.tag(parent));
            node = parent;
        }
        setNode(block, node);
        return node;
    }

    /**
     * Lets a block whose key rose trade nodes with the smaller blocks below it. Among a few blocks that takes fewer
     * accesses than the paper's removal, which makes hold a fifth faster where memory is reached by segments.
     */
    private void tradeDown(int block, int leader, long key) {
        int node = nodeOf(block);
        while (true) {
            int child = tree.smallestChild(node);
            if (child == NIL) {
                break;
            }
            long childKey = tree.key(child);
            long childTag = tree.tag(child);
            if (key <= childKey && (key < childKey || memory.isOlder(leader, (int) childTag))) {
                break;
            }
            give(node, childKey, childTag);
            node = child;
        }
        give(node, key, tag(block, leader));
    }

    /** Gives a node to the block of a tag. */
    private void give(int node, long key, long tag) {
        tree.relabel(node, key, tag);
        setNode(blockOf(tag), node);
    }

    private static long tag(int block, int leader) {
        return (long) block << Integer.SIZE | leader;
    }

    private static int blockOf(long tag) {
        return (int) (tag >>> Integer.SIZE);
    }

    private int blockAt(int node) {
        return blockOf(tree.tag(node));
    }

    private int nodeOf(int block) {
        return memory.getInt(nodes, block);
    }

    private void setNode(int block, int node) {
        memory.putInt(nodes, block, node);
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
