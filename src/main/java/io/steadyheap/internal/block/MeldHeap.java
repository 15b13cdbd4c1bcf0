package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.MeldBlocks.NO_CELL;
import static io.steadyheap.internal.block.MeldBlocks.SIZE;
import static io.steadyheap.internal.block.MeldBlocks.VACANT;
import static io.steadyheap.internal.block.MeldBlocks.blockOf;
import static io.steadyheap.internal.block.MeldBlocks.blockOfNode;
import static io.steadyheap.internal.block.MeldBlocks.nodeOf;
import static io.steadyheap.internal.memory.Region.DEEP_ACCESS;

import io.steadyheap.internal.tree.MeldTree;
import io.steadyheap.internal.tree.Order;
import io.steadyheap.internal.tree.Tree;

/**
 * The entries of one meldable heap, by key and then by sequence number. Inserts fill its open block, and removals fill
 * their cells from it. Every other block is sealed: it is full, and is a node of the paper's tree with the key of its
 * smallest cell, its leader. A block's size is a constant, so every call keeps the cost that it has in the tree.
 *
 * <p>Callers name an entry by its cell, which holds until the next change.
 */
public final class MeldHeap {
    private static final int NO_TREE = -1;

    private final MeldBlocks blocks;
    private final MeldTree trees;
    /** The open block, and the cell after its last. It may be empty or full, so calls at its edge change no block. */
    private int open;
    private int end;
    /** The open block's leader, or NO_CELL with the key VACANT. */
    private int leader;
    private long leaderKey;
    /** A heap has a tree only while it has a sealed block. */
    private int tree = NO_TREE;
    /** Copies of the tag and key of the tree's root, or NO_CELL and VACANT. */
    private int root = NO_CELL;
    private long rootKey = VACANT;
    /**
     * A sealed cell whose entry was removed, or NO_CELL. An insert that comes next takes over its cell and slot, which
     * saves a quarter of their time in churn. It leads no block and the open block is not empty, so O(1) can fill it.
     */
    private int hole = NO_CELL;
    private int size;

    /** Creates a heap that holds nothing of the blocks until {@link #open()}. */
    public MeldHeap(MeldBlocks blocks) {
        this.blocks = blocks;
        this.trees = blocks.trees;
    }

    /** Starts on an empty block. */
    public void open() {
        open = blocks.takeBlock();
        end = open;
        lead(NO_CELL, VACANT);
    }

    /** Frees all slots and blocks in O(n). Only {@link #open()} may follow. */
    public void close() {
        if (tree != NO_TREE) {
            int node = trees.firstNodeOf(tree);
            for (int left = trees.sizeOf(tree); left > 0; left--) {
                blocks.releaseBlock(blockOfNode(node), blockOfNode(node) + SIZE);
                node = trees.nextNode(node);
            }
            selected().clear();
            trees.discardHeap();
            dropTree();
        }
        blocks.releaseBlock(open, end);
        hole = NO_CELL;
        size = 0;
    }

    public int size() {
        return size;
    }

    /** Returns the smallest cell of a heap that is not empty. */
    public int min() {
        return blocks.precedes(root, rootKey, leader, leaderKey) ? root : leader;
    }

    public long minKey() {
        return rootKey < leaderKey ? rootKey : leaderKey;
    }

    /** Starts a walk over the cells of a heap that is not empty, in no order. The caller counts them. */
    public int first() {
        return end > open ? open : blockOfNode(trees.firstNodeOf(tree));
    }

    /** Returns the cell after one that is not the last of the walk. */
    public int next(int cell) {
        int next = cell + 1;
        if (isOpen(cell) ? next == end : blockOf(next) != blockOf(cell)) {
            next = blockOfNode(isOpen(cell) ? trees.firstNodeOf(tree) : trees.nextNode(nodeOf(cell)));
        }
        return next == hole ? next(hole) : next;
    }

    /** Returns whether the cell of any slot in use is an entry of this heap. It may write down what it finds. */
    public boolean owns(int cell) {
        return isOpen(cell) || (cell != hole && tree != NO_TREE && selected().owns(nodeOf(cell)));
    }

    /** Adds an entry whose sequence number is the latest, so that it wins no tie, and returns its handle. */
    public long insert(long key, long value, long sequence, boolean worstCase) {
        size++;
        if (hole != NO_CELL) {
            int cell = hole;
            hole = NO_CELL;
            long handle = blocks.reuse(cell, key, value, sequence);
            if (key < trees.key(nodeOf(cell))) {
                Rare.promote(this, cell, key, worstCase);
            }
            return handle;
        }
        if (end == open + SIZE) {
            Rare.seal(this, worstCase);
        }
        if (key < leaderKey || end == open) {
            lead(end, key);
        }
        return DEEP_ACCESS ? Rare.create(blocks, end++, key, value, sequence)
                : blocks.create(end++, key, value, sequence);
    }

    /** Gives an entry a key that is not larger than its own. */
    public void lower(int cell, long key, boolean worstCase) {
        blocks.setKeyIn(cell, key);
        if (isOpen(cell)) {
            if (blocks.precedes(cell, key, leader, leaderKey)) {
                lead(cell, key);
            }
        } else if (wouldLead(cell, key, nodeOf(cell))) {
            Rare.promote(this, cell, key, worstCase);
        }
    }

    /** Gives an entry a key that is not smaller than its own. */
    public void raise(int oldCell, long key) {
        int cell = fillHoleAround(oldCell);
        blocks.setKeyIn(cell, key);
        if (cell == leader) {
            electOpen();
        } else if (leadsSealed(cell)) {
            electSealed(blockOf(cell));
        }
    }

    public void remove(int oldCell) {
        int cell = fillHoleAround(oldCell);
        size--;
        if (end == open || isOpen(cell) || leadsSealed(cell)) {
            Rare.refill(this, cell, false);
        } else {
            hole = cell;
        }
    }

    /** Takes all entries of another heap. The paper melds the trees, and the emptier open block is poured out. */
    public void absorb(MeldHeap other, boolean worstCase) {
        fillHole(worstCase);
        size += other.size;
        other.size = 0;
        if (other.tree != NO_TREE) {
            Rare.takeTree(this, other, worstCase);
        }
        if (other.end - other.open > end - open) {
            swapOpenBlocks(other);
        }
        if (other.end - other.open > open + SIZE - end) {
            Rare.overflow(this, other, worstCase);
        } else if (other.end != other.open) {
            pourAll(other);
        }
    }

    /** Empties the caches of the tree. */
    public void settle() {
        if (tree != NO_TREE) {
            selected().settle();
        }
    }

    /** Frees the slot of a cell, and moves the last entry of the open block there. */
    void refill(int cell, boolean worstCase) {
        if (end == open) {
            unseal(blockOf(cell));
        }
        int last = --end;
        long key = blocks.keyIn(last);
        boolean promotes = !isOpen(cell) && wouldLead(last, key, nodeOf(cell));
        blocks.replace(cell, last);
        if (promotes) {
            Rare.promote(this, cell, key, worstCase);
        } else if (leadsSealed(cell)) {
            electSealed(blockOf(cell));
        }
        if (leader == last || leader == cell) {
            electOpen();
        }
    }

    /** Makes a cell the leader of its sealed block. */
    void promote(int cell, long key, boolean worstCase) {
        selected().decreaseKey(nodeOf(cell), key, cell, worstCase);
        copyRoot();
    }

    /** Makes a cell the leader of its sealed block, in place of one that came before it. */
    void sink(int cell) {
        selected().increaseKey(nodeOf(cell), blocks.keyIn(cell), cell);
        copyRoot();
    }

    /** Moves the open block, which is full, into the tree, and opens another. */
    void seal(boolean worstCase) {
        if (tree == NO_TREE) {
            tree = trees.makeHeap();
        }
        selected().insert(nodeOf(open), leaderKey, leader, worstCase);
        copyRoot();
        open();
    }

    void takeTree(MeldHeap other, boolean worstCase) {
        other.fillHole(worstCase);
        tree = tree == NO_TREE ? other.tree : trees.meld(tree, other.tree, worstCase);
        other.dropTree();
        copyRoot();
    }

    /** Tops up the open block from another that does not fit in, seals it, and takes over the other. */
    void overflow(MeldHeap other, boolean worstCase) {
        if (end != open + SIZE) {
            pour(other, other.end - (open + SIZE - end));
            electOpen();
            other.electOpen();
        }
        seal(worstCase);
        swapOpenBlocks(other);
    }

    /** Takes a block out of the tree, to be the open block instead of one that is empty. */
    private void unseal(int block) {
        int node = nodeOf(block);
        blocks.releaseBlock(open, end);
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

    /** Fills the hole, if there is one, and returns where that leaves the entry of a cell. */
    private int fillHoleAround(int cell) {
        int moved = hole != NO_CELL && cell == end - 1 ? hole : cell;
        fillHole(false);
        return moved;
    }

    private void fillHole(boolean worstCase) {
        if (hole != NO_CELL) {
            Rare.refill(this, hole, worstCase);
            hole = NO_CELL;
        }
    }

    private void pourAll(MeldHeap other) {
        int rival = other.leader - other.open + end;
        long rivalKey = other.leaderKey;
        pour(other, other.open);
        other.lead(NO_CELL, VACANT);
        // Which leader wins is a coin toss, so a mask stands in for the branch.
        long upset = Order.lessMask(rivalKey, leaderKey);
        if (rivalKey == leaderKey && blocks.holdsOlder(rival, leader)) {
            upset = -1;
        }
        lead(leader ^ (leader ^ rival) & (int) upset, leaderKey ^ (leaderKey ^ rivalKey) & upset);
    }

    /** Appends the cells of another open block from one on. It leaves both leaders stale. */
    private void pour(MeldHeap other, int first) {
        if (DEEP_ACCESS) {
            Rare.pour(blocks, first, other.end, end);
        } else {
            blocks.pour(first, other.end, end);
        }
        end += other.end - first;
        other.end = first;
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

    private void electSealed(int block) {
        Rare.sink(this, Rare.elect(blocks, block, block + SIZE));
    }

    private void electOpen() {
        if (end == open) {
            lead(NO_CELL, VACANT);
        } else {
            int successor = Rare.elect(blocks, open, end);
            lead(successor, blocks.keyIn(successor));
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
        return blocks.precedes(cell, key, (int) trees.tag(node), trees.key(node));
    }
}
