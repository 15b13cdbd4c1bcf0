package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.NONE;

import io.steadyheap.internal.memory.Preload;

/**
 * The paper's public methods, with delete and key increase, as far as both modes share them. Between calls a heap is
 * one tree in heap order.
 *
 * <p>A node has a key and a tag. The tag is, or leads to, the sequence number that breaks ties between keys.
 *
 * <p>A call with {@code worstCase} set takes O(1). Without it, it takes O(1) amortized and O(log n) at worst.
 */
public abstract class Tree {
    /** No node. */
    public static final int NIL = 0;

    static {
        Preload.classes(Order.class, State.class);
    }

    final Nodes nodes;
    final Forest forest;

    Tree(Forest forest) {
        this.nodes = forest.nodes;
        this.forest = forest;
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
        begin(worstCase);
        nodes.setChild(node, NIL);
        nodes.setState(node, State.of(NONE, 0));
        adopt(NIL, node);
        findMin(worstCase);
    }

    /** Gives a node a key and tag that do not come after its own. */
    public final void decreaseKey(int node, long key, long tag, boolean worstCase) {
        nodes.setKey(node, key, tag);
        int parent = nodes.parent(node);
        // The paper always cuts. Most decreases keep heap order, and are several times faster for stopping here.
        if (parent != NIL && nodes.precedes(node, parent)) {
            begin(worstCase);
            forest.cut(node);
            adopt(NIL, node);
            findMin(worstCase);
        }
    }

    /** Gives a node a key and tag that do not come before its own, in O(log n). */
    public final void increaseKey(int node, long key, long tag) {
        nodes.setKey(node, key, tag);
        if (node == min() && forest.isSettled() && !forest.deferral.hasDeferredChild(node)) {
            replay(node, key);
        } else if (hasSmallerChild(node)) {
            // A removal and an insert, with one FindMin for both.
            int heir = heirOf(node);
            dissolve(node, heir);
            adopt(heir, node);
            findMin(false);
        }
    }

    /** Removes a node in O(log n). The caches end empty, so that none names the node when its index is reused. */
    public void remove(int node) {
        dissolve(node, heirOf(node));
        findMin(false);
    }

    /** The amortized FindMin: empties the caches in O(log n). */
    public final void settle() {
        forest.reduceCaches(false);
    }

    /** Forgets all nodes. */
    public void clear() {
        nodes.setChild(NIL, NIL);
        forest.rankRoots.clear();
        forest.rankRootsWithReserve.clear();
        forest.losses.clear();
    }

    /** Returns who takes the children of a node that is removed: its parent, or NIL to make them tree roots. */
    abstract int heirOf(int node);

    /**
     * Sinks the root. Its children, from the right, mostly have the ranks 0, 1, 2 and so on, and then come a few
     * nonrank children. FindMin would link the root with each in turn, as a tournament replays its matches. Doing that
     * directly saves a trip through the cache and a place for each.
     *
     * <p>This loop plays the plain matches, which are most. Masks stand in for branches that would be coin tosses. It
     * has no call and no counted bound, so the JIT keeps the columns in registers and does not unroll it.
     */
    private void replay(int root, long key) {
        int rootState = nodes.state(root);
        int rival = nodes.rightmostChild(root);
        int winner = root;
        long winnerKey = key;
        int rank = 0;
        nodes.setChild(root, NIL);
        if (rival != NIL && forest.deferral.isEmpty()) {
            // The end of the list needs no test: NIL has rank 0, and every later match expects more.
            while (nodes.state(rival) == State.of(NONE, rank)) {
                long rivalKey = nodes.key(rival);
                if (rivalKey == winnerKey) {
                    break;
                }
                int next = nodes.left(rival);
                long upset = Order.lessMask(rivalKey, winnerKey);
                int swap = (winner ^ rival) & (int) upset;
                winner ^= swap;
                winnerKey ^= (winnerKey ^ rivalKey) & upset;
                nodes.addRankChild(winner, rival ^ swap, rank++);
                rival = next;
            }
        }
        finishReplay(winner, rival, rank, rootState);
    }

    /** Plays the matches that are left, and at the first child that breaks the pattern hands the rest to FindMin. */
    private void finishReplay(int leader, int firstRival, int firstRank, int rootState) {
        int rootRank = State.rank(rootState);
        int winner = leader;
        int rival = firstRival;
        int rank = firstRank;
        while (rank < rootRank && nodes.state(rival) == State.of(NONE, rank) && !spoilsReplay(rival, winner)) {
            int next = nodes.left(rival);
            winner = play(winner, rival);
            nodes.setState(nodes.child(winner), State.of(NONE, rank++));
            rival = next;
        }
        if (rank == rootRank) {
            nodes.setState(winner, rootState);
            forest.violationsOf(rootState).place(rank, winner);
            playNonrank(winner, rival);
        } else {
            nodes.setState(winner, State.of(NONE, rank));
            forest.violationsOf(rootState).vacate(rootRank);
            abandonReplay(winner, rival);
        }
    }

    /**
     * Lets the nonrank children play each other first, and their winner the rank root. So the trees that win often move
     * up in the order of play, and replay few matches.
     */
    private void playNonrank(int rankRoot, int firstRival) {
        int finalist = NIL;
        int rival = firstRival;
        while (rival != NIL && !spoilsReplay(rival, rankRoot)) {
            int next = nodes.left(rival);
            if (forest.deferral.hasDeferredChild(rival)) {
                nodes.addLeftmost(rankRoot, rival);
            } else {
                finalist = finalist == NIL ? rival : play(finalist, rival);
            }
            rival = next;
        }
        int winner = finalist == NIL ? rankRoot : play(rankRoot, finalist);
        if (rival == NIL) {
            nodes.makeOnlyRoot(winner);
        } else {
            abandonReplay(winner, rival);
        }
    }

    /** Links two nodes that are in no list, and returns the winner. */
    private int play(int node, int other) {
        int winner = nodes.smaller(node, other);
        nodes.addLeftmost(winner, node ^ other ^ winner);
        return winner;
    }

    /** A rival that has a deferred child may owe a degree reduction if it wins. */
    private boolean spoilsReplay(int rival, int winner) {
        return forest.deferral.hasDeferredChild(rival) && nodes.precedes(rival, winner);
    }

    /** Leaves the winner so far and the children that have not played to FindMin. */
    private void abandonReplay(int winner, int rightmost) {
        nodes.makeOnlyRoot(winner);
        forest.makeRankRoot(winner);
        int child = rightmost;
        while (child != NIL) {
            int next = nodes.left(child);
            adopt(NIL, child);
            child = next;
        }
        findMin(false);
    }

    /** Makes a node that is in no list a nonrank child of the parent, or a tree root. */
    final void adopt(int parent, int node) {
        nodes.addLeftmost(parent, node);
        forest.makeRankRoot(node);
    }

    final void begin(boolean worstCase) {
        if (worstCase) {
            forest.fixBudgets();
        }
    }

    /** Phases 1 to 3 of FindMin. Phase 3 repeats phase 1, and as a loop the JIT inlines it only once. */
    final void findMin(boolean worstCase) {
        do {
            forest.reduceCaches(worstCase);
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
                forest.link(root, neighbour);
                root = next;
            }
        }
        return linked;
    }

    /** Takes a node out of the tree, childless and of rank 0, and hands its children to the heir. */
    private void dissolve(int node, int heir) {
        forest.cut(node);
        if (forest.deferral.isDeferred(node)) {
            forest.deferral.endOne();
        }
        forest.changeState(node, State.of(NONE, 0));
        int child = nodes.child(node);
        if (child != NIL) {
            int end = nodes.child(heir);
            nodes.spliceChildren(node, heir);
            for (; child != end; child = nodes.right(child)) {
                nodes.setParent(child, heir);
                forest.makeRankRoot(child);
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
