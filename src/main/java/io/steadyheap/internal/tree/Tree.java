package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.NONE;
import static io.steadyheap.internal.tree.State.ROOT;

import io.steadyheap.internal.memory.Preload;

/**
 * The paper's public methods, with delete and key increase, as far as both modes share them. Between calls a heap is
 * one tree in heap order.
 *
 * <p>A node has a key and a tag. The tag is, or leads to, the sequence number that breaks ties between keys.
 *
 * <p>A call with {@code worstCase} set takes O(1). Without it, it takes O(1) amortized and O(log n) at worst.
 */
public abstract class Tree extends Forest {
    static {
        Preload.classes(Order.class, OutOfLine.class, State.class);
    }

    Tree(Nodes nodes, Violations rankRoots, Violations rankRootsWithReserve, Violations losses) {
        super(nodes, rankRoots, rankRootsWithReserve, losses);
    }

    /** Returns the smallest node, or {@link #NIL} if the heap is empty. */
    public final int min() {
        return nodes.child(NIL);
    }

    public final long key(int node) {
        return nodes.key(node);
    }

    public final long tag(int node) {
        return nodes.tag(node);
    }

    public final long sequence(int node) {
        return nodes.sequence(node);
    }

    /** Returns a node's parent, which for the root is {@link #NIL}. */
    public final int parent(int node) {
        return nodes.parent(node);
    }

    /** Gives a node another key and tag. The caller restores heap order before any other call. */
    public final void relabel(int node, long key, long tag) {
        nodes.setKey(node, key, tag);
    }

    /** Adds a node that is in no heap. No other node has the same key and sequence. */
    public void insert(int node, long key, long tag, boolean worstCase) {
        nodes.setKey(node, key, tag);
        OutOfLine.plant(this, node, worstCase);
    }

    /** Gives a node a key and tag that do not come after its own. */
    public void decreaseKey(int node, long key, long tag, boolean worstCase) {
        nodes.setKey(node, key, tag);
        int parent = nodes.parent(node);
        // The paper always cuts. Most decreases keep heap order, and are several times faster for stopping here.
        if (parent != NIL && nodes.precedes(node, parent)) {
            OutOfLine.promote(this, node, worstCase);
        }
    }

    /** Gives a node a key and tag that do not come before its own, in O(log n). */
    public void increaseKey(int node, long key, long tag) {
        nodes.setKey(node, key, tag);
        if (hasSmallerChild(node)) {
            OutOfLine.reinsert(this, node);
        }
    }

    /** Removes a node in O(log n). The caches end empty, so that none names the node when its index is reused. */
    public void remove(int node) {
        OutOfLine.uproot(this, node);
    }

    /** The amortized FindMin: empties the caches in O(log n). */
    public final void settle() {
        reduceCaches(false);
    }

    /** Forgets all nodes. */
    public void clear() {
        nodes.setChild(NIL, NIL);
        rankRoots.clear();
        rankRootsWithReserve.clear();
        losses.clear();
    }

    /** Returns who takes the children of a node that is removed: its parent, or NIL to make them tree roots. */
    abstract int heirOf(int node);

    /** The body of Insert. */
    final void plant(int node, boolean worstCase) {
        begin(worstCase);
        nodes.setChild(node, NIL);
        nodes.setState(node, State.of(NONE, 0));
        adopt(NIL, node);
        findMin(worstCase);
    }

    /** The body of DecreaseKey. */
    final void promote(int node, boolean worstCase) {
        begin(worstCase);
        cut(node);
        adopt(NIL, node);
        findMin(worstCase);
    }

    /** The body of DeleteMin, for any node. */
    final void uproot(int node) {
        dissolve(node, heirOf(node));
        findMin(false);
    }

    /** A removal and an insert, with one FindMin for both. */
    final void reinsert(int node) {
        int heir = heirOf(node);
        dissolve(node, heir);
        adopt(heir, node);
        findMin(false);
    }

    /** Makes a node that is in no list a nonrank child of the parent, or a tree root. */
    final void adopt(int parent, int node) {
        nodes.addLeftmost(parent, node);
        makeRankRoot(node);
    }

    /** Phase 0 of FindMin for one node. */
    void makeRankRoot(int node) {
        int state = nodes.state(node);
        if (State.isRankChild(state)) {
            int type = hasDeferredChild(node) ? ROOT : rankRootsWithReserve.type;
            changeState(node, State.of(type, State.rank(state)));
        }
    }

    final void begin(boolean worstCase) {
        if (worstCase) {
            rankRoots.fixBudget();
            rankRootsWithReserve.fixBudget();
            losses.fixBudget();
        }
    }

    /** Phases 1 to 3 of FindMin. Phase 3 repeats phase 1, and as a loop the JIT inlines it only once. */
    final void findMin(boolean worstCase) {
        do {
            reduceCaches(worstCase);
        } while (linkTreeRoots());
    }

    /** Links neighbours in rounds, as evenly as can be, until one tree is left. Returns whether it linked any. */
    private boolean linkTreeRoots() {
        boolean linked = false;
        while (min() != NIL && nodes.right(min()) != NIL) {
            linked = true;
            int root = min();
            while (root != NIL && nodes.right(root) != NIL) {
                int neighbour = nodes.right(root);
                int next = nodes.right(neighbour);
                link(root, neighbour);
                root = next;
            }
        }
        return linked;
    }

    /** Takes a node out of the tree, childless and of rank 0, and hands its children to the heir. */
    void dissolve(int node, int heir) {
        cut(node);
        changeState(node, State.of(NONE, 0));
        int child = nodes.child(node);
        if (child != NIL) {
            int end = nodes.child(heir);
            nodes.spliceChildren(node, heir);
            for (; child != end; child = nodes.right(child)) {
                nodes.setParent(child, heir);
                makeRankRoot(child);
            }
        }
    }

    private boolean hasSmallerChild(int node) {
        for (int child = nodes.child(node); child != NIL; child = nodes.right(child)) {
            if (nodes.precedes(child, node)) {
                return true;
            }
        }
        return false;
    }
}
