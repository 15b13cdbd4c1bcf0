package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.NONE;
import static io.steadyheap.internal.tree.State.ROOT;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/** The paper's noMeld heap, with the potential |AR| + 2|AC| + 3|LR| + 4|LC|. */
public class NoMeldTree extends Tree {
    /** Reserves the nodes of an extent, whose index 0 is {@link #NIL}. Their tags are their sequence numbers. */
    public NoMeldTree(NativeMemory memory, Extent extent) {
        this(memory, extent, LongUnaryOperator.identity());
    }

    /** Reserves nodes whose sequence numbers are looked up from their tags, which only a tie needs. */
    public NoMeldTree(NativeMemory memory, Extent extent, LongUnaryOperator sequenceOfTag) {
        this(new Nodes(memory, extent, sequenceOfTag),
                new Violations(memory, "A", ROOT, 1, 1),
                new Violations(memory, "L", State.LOSS, 1, 3));
    }

    private NoMeldTree(Nodes nodes, Violations rankRoots, Violations losses) {
        super(nodes, rankRoots, rankRoots, losses);
    }

    /** Returns the node after this one in a walk that starts at {@link #min()}, or NIL. A whole walk takes O(n). */
    public final int next(int node) {
        if (nodes.child(node) != NIL) {
            return nodes.child(node);
        }
        int ancestor = node;
        while (ancestor != NIL && nodes.right(ancestor) == NIL) {
            ancestor = nodes.parent(ancestor);
        }
        return ancestor == NIL ? NIL : nodes.right(ancestor);
    }

    @Override
    public void increaseKey(int node, long key, long tag) {
        if (node == min() && rankRoots.cache.isEmpty() && losses.cache.isEmpty()) {
            nodes.setKey(node, key, tag);
            replay(node, key);
        } else {
            super.increaseKey(node, key, tag);
        }
    }

    /**
     * Sinks the root. Its children, from the right, mostly have the ranks 0, 1, 2 and so on, and then come a few
     * nonrank children. FindMin would link the root with each in turn, as a tournament replays its matches. Doing that
     * directly saves a trip through the cache and a place for each. Masks stand in for branches that would be coin
     * tosses, and the winner's key stays in a local so that no match waits to load it.
     */
    private void replay(int root, long key) {
        int rootRank = State.rank(nodes.state(root));
        int rival = nodes.rightmostChild(root);
        int winner = root;
        long winnerKey = key;
        int rankRoot = root;
        int rank = 0;
        nodes.setChild(root, NIL);
        while (rival != NIL && (rank == rootRank || nodes.state(rival) == State.of(NONE, rank))) {
            int next = nodes.left(rival);
            long rivalKey = nodes.key(rival);
            long upset = nodes.precedesMask(rival, rivalKey, winner, winnerKey);
            int swap = (winner ^ rival) & (int) upset;
            int loser = rival ^ swap;
            winner ^= swap;
            winnerKey ^= (winnerKey ^ rivalKey) & upset;
            nodes.addLeftmost(winner, loser);
            if (rank < rootRank) {
                nodes.setState(loser, State.of(NONE, rank++));
                rankRoot = winner;
            }
            rival = next;
        }
        nodes.setChild(NIL, NIL);
        if (rival == NIL) {
            nodes.setState(rankRoot, State.of(ROOT, rank));
            rankRoots.place(rank, rankRoot);
            nodes.addLeftmost(NIL, winner);
        } else {
            nodes.setState(winner, State.of(NONE, rank));
            rankRoots.vacate(rootRank);
            OutOfLine.abandonReplay(this, winner, rival);
        }
    }

    /** Leaves the winner so far, and the children that have not played, to FindMin. */
    final void abandonReplay(int winner, int rightmost) {
        adopt(NIL, winner);
        int child = rightmost;
        while (child != NIL) {
            int next = nodes.left(child);
            adopt(NIL, child);
            child = next;
        }
        findMin(false);
    }

    /** The parent takes the children with no comparison: the bound on rank roots also bounds its degree. */
    @Override
    final int heirOf(int node) {
        return nodes.parent(node);
    }

    @Override
    final boolean hasDeferredChild(int node) {
        return false;
    }

    /** No child is ever deferred, so there is nothing to reduce. */
    @Override
    final void reduceDegree(int node) {}
}
