package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.MeldBlocks.NO_CELL;
import static io.steadyheap.internal.block.MeldBlocks.SIZE;
import static io.steadyheap.internal.block.MeldBlocks.VACANT;
import static io.steadyheap.internal.block.MeldBlocks.blockOf;
import static io.steadyheap.internal.block.MeldBlocks.blockOfNode;
import static io.steadyheap.internal.block.MeldBlocks.nodeOf;

import io.steadyheap.internal.tree.MeldTree;
import io.steadyheap.internal.tree.Order;
import io.steadyheap.internal.tree.Tree;

/**
 * The cells of one meldable heap, by key and then by sequence number. Inserts fill its open block, and removals fill
 * their holes from it. Every other block is sealed: it is full, and is a node of the paper's tree with the key of its
 * smallest cell, its leader. A block's size is a constant, so every call keeps the cost that it has in the tree.
 */
public final class MeldHeap {
    private static final int NO_TREE = -1;

    private final MeldBlocks blocks;
    private final MeldTree trees;
    /** The open block, and the cell after its last. It may be empty or full, so that no size makes it swing. */
    private int open;
    private int end;
    /** The open block's leader, or NO_CELL with the key VACANT. */
    private int leader = NO_CELL;
    private long leaderKey = VACANT;
    /** A heap has a tree only while it has a sealed block. */
    private int tree = NO_TREE;
    /** Copies of the tag and key of the tree's root, or NO_CELL and VACANT. */
    private int root = NO_CELL;
    private long rootKey = VACANT;
    private int size;

    /** Creates a heap that holds nothing of the blocks until {@link #open()}. */
    public MeldHeap(MeldBlocks blocks) {
        this.blocks = blocks;
        this.trees = blocks.trees;
    }

    /** Starts on an empty block. */
    public void open() {
        open = blocks.take();
        end = open;
        lead(NO_CELL, VACANT);
    }

    /** Frees all slots and blocks in O(n). Only {@link #open()} may follow. */
    public void close() {
        if (tree != NO_TREE) {
            int node = trees.firstNodeOf(tree);
            for (int left = trees.sizeOf(tree); left > 0; left--) {
                blocks.release(blockOfNode(node), blockOfNode(node) + SIZE);
                blocks.give(blockOfNode(node));
                node = trees.nextNode(node);
            }
            selected().clear();
            trees.discardHeap();
            dropTree();
        }
        blocks.release(open, end);
        blocks.give(open);
        size = 0;
    }

    public int size() {
        return size;
    }

    /** Returns the smallest cell of a heap that is not empty. */
    public int min() {
        return precedes(root, rootKey, leader, leaderKey) ? root : leader;
    }

    public long minKey() {
        return rootKey < leaderKey ? rootKey : leaderKey;
    }

    /** Starts a walk over all cells, in no order. The walk is a ring, so the caller counts them. */
    public int first() {
        return end > open || tree == NO_TREE ? open : blockOfNode(trees.firstNodeOf(tree));
    }

    /** Returns the cell after one that is not the last of the walk. */
    public int next(int cell) {
        if (isOpen(cell)) {
            return cell + 1 < end ? cell + 1 : blockOfNode(trees.firstNodeOf(tree));
        }
        return blockOf(cell + 1) == blockOf(cell) ? cell + 1 : blockOfNode(trees.nextNode(nodeOf(cell)));
    }

    /** Returns whether the cell of an entry of any heap is in this one. It may write down what it finds. */
    public boolean owns(int cell) {
        return isOpen(cell) || (tree != NO_TREE && selected().owns(nodeOf(cell)));
    }

    /** Adds a slot that is younger than all others. */
    public void insert(int slot, long key, boolean worstCase) {
        if (end == open + SIZE) {
            seal(worstCase);
        }
        int cell = end++;
        size++;
        blocks.put(cell, slot, key);
        if (key < leaderKey || cell == open) {
            lead(cell, key);
        }
    }

    /** Gives a cell a key that is not larger than its own. */
    public void lower(int cell, long key, boolean worstCase) {
        blocks.setKey(cell, key);
        if (isOpen(cell)) {
            if (precedes(cell, key, leader, leaderKey)) {
                lead(cell, key);
            }
        } else if (wouldLead(cell, key, nodeOf(cell))) {
            promote(cell, key, worstCase);
        }
    }

    /** Gives a cell a key that is not smaller than its own. */
    public void raise(int cell, long key) {
        blocks.setKey(cell, key);
        if (cell == leader) {
            electOpen();
        } else if (leadsSealed(cell)) {
            electSealed(cell);
        }
    }

    /** Takes the entry out of a cell, and moves the last of the open block there. The caller frees its slot. */
    public void remove(int cell) {
        if (end == open) {
            unseal(blockOf(cell));
        }
        int last = --end;
        size--;
        long key = blocks.key(last);
        boolean promotes = !isOpen(cell) && wouldLead(last, key, nodeOf(cell));
        blocks.move(last, cell);
        if (promotes) {
            promote(cell, key, false);
        } else if (leadsSealed(cell)) {
            electSealed(cell);
        }
        if (leader == last || leader == cell) {
            electOpen();
        }
    }

    /** Takes all cells of another heap. The paper melds the trees, and the smaller open block is poured out. */
    public void absorb(MeldHeap other, boolean worstCase) {
        size += other.size;
        other.size = 0;
        if (other.tree != NO_TREE) {
            tree = tree == NO_TREE ? other.tree : trees.meld(tree, other.tree, worstCase);
            other.dropTree();
            copyRoot();
        }
        if (other.end - other.open > end - open) {
            swapOpenBlocks(other);
        }
        int room = open + SIZE - end;
        if (other.end - other.open <= room) {
            pourAll(other);
        } else {
            pour(other, other.end - room);
            electOpen();
            seal(worstCase);
            swapOpenBlocks(other);
            electOpen();
        }
    }

    /** Empties the caches of the tree. */
    public void settle() {
        if (tree != NO_TREE) {
            selected().settle();
        }
    }

    private void pourAll(MeldHeap other) {
        if (other.leader != NO_CELL) {
            int rival = other.leader - other.open + end;
            long rivalKey = other.leaderKey;
            pour(other, other.open);
            other.lead(NO_CELL, VACANT);
            // Which leader wins is a coin toss, so masks stand in for the branch.
            long upset = rivalKey == leaderKey ? tieMask(rival) : Order.lessMask(rivalKey, leaderKey);
            lead(leader ^ (leader ^ rival) & (int) upset, leaderKey ^ (leaderKey ^ rivalKey) & upset);
        }
    }

    private long tieMask(int rival) {
        return blocks.isOlder(rival, leader) ? -1 : 0;
    }

    /** Appends the cells of another open block from one on, in their order. It leaves both leaders stale. */
    private void pour(MeldHeap other, int from) {
        for (int cell = from; cell < other.end; cell++) {
            blocks.move(cell, end++);
        }
        other.end = from;
    }

    private void swapOpenBlocks(MeldHeap other) {
        int oldOpen = open;
        int oldEnd = end;
        int oldLeader = leader;
        long oldLeaderKey = leaderKey;
        open = other.open;
        end = other.end;
        lead(other.leader, other.leaderKey);
        other.open = oldOpen;
        other.end = oldEnd;
        other.lead(oldLeader, oldLeaderKey);
    }

    /** Moves the open block, which is full, into the tree, and opens another. */
    private void seal(boolean worstCase) {
        if (tree == NO_TREE) {
            tree = trees.makeHeap();
        }
        selected().insert(nodeOf(open), leaderKey, leader, worstCase);
        copyRoot();
        open();
    }

    /** Takes a block out of the tree, to be the open block instead of one that is empty. */
    private void unseal(int block) {
        int node = nodeOf(block);
        blocks.give(open);
        open = block;
        end = block + SIZE;
        lead((int) trees.tag(node), trees.key(node));
        selected().remove(node);
        if (trees.min() == Tree.NIL) {
            trees.discardHeap();
            dropTree();
        } else {
            copyRoot();
        }
    }

    private void promote(int cell, long key, boolean worstCase) {
        selected().decreaseKey(nodeOf(cell), key, cell, worstCase);
        copyRoot();
    }

    private void electSealed(int oldLeader) {
        int successor = blocks.elect(blockOf(oldLeader), blockOf(oldLeader) + SIZE);
        selected().increaseKey(nodeOf(successor), blocks.key(successor), successor);
        copyRoot();
    }

    private void electOpen() {
        if (end == open) {
            lead(NO_CELL, VACANT);
        } else {
            int successor = blocks.elect(open, end);
            lead(successor, blocks.key(successor));
        }
    }

    private void lead(int cell, long key) {
        leader = cell;
        leaderKey = key;
    }

    private void copyRoot() {
        int node = selected().min();
        root = (int) trees.tag(node);
        rootKey = trees.key(node);
    }

    private void dropTree() {
        tree = NO_TREE;
        root = NO_CELL;
        rootKey = VACANT;
    }

    private MeldTree selected() {
        trees.select(tree);
        return trees;
    }

    private boolean isOpen(int cell) {
        return blockOf(cell) == open;
    }

    private boolean leadsSealed(int cell) {
        return trees.tag(nodeOf(cell)) == cell && !isOpen(cell);
    }

    private boolean wouldLead(int cell, long key, int node) {
        return precedes(cell, key, (int) trees.tag(node), trees.key(node));
    }

    private boolean precedes(int cell, long key, int other, long otherKey) {
        return key <= otherKey && (key < otherKey || blocks.isOlder(cell, other));
    }
}
