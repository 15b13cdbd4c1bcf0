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
    final void sink(int node) {
        if (node == min() && rankRoots.cache.isEmpty() && losses.cache.isEmpty()) {
            replay(node);
        } else {
            super.sink(node);
        }
    }

    /**
     * Sinks the root. Its children, from the right, mostly have the ranks 0, 1, 2 and so on, followed by a few nonrank
     * children. The reductions would then link the root with each in turn, as a tournament replays its matches. Doing
     * that directly saves a trip through the cache and a place for each.
     */
    private void replay(int root) {
        int rank = State.rank(nodes.state(root));
        int rest = playRankChildren(root, rank);
        int winner = min();
        if (State.rank(nodes.state(winner)) == rank) {
            nodes.setState(winner, State.of(ROOT, rank));
            rankRoots.place(rank, winner);
            playNonrankChildren(winner, rest);
        } else {
            rankRoots.vacate(rank);
            giveUpReplay(winner, rest);
        }
    }

    /**
     * Links the root with its children while their ranks count up from 0. It leaves the winner as the only tree root,
     * of type N, and returns the rightmost child that has not played. Masks stand in for branches that would be coin
     * tosses, and the winner's fields stay in locals so that no match waits for the stores of the one before.
     */
    private int playRankChildren(int root, int rootRank) {
        int rival = nodes.rightmostChild(root);
        int winner = root;
        int winnerChild = NIL;
        long winnerKey = nodes.key(root);
        int rank = 0;
        for (; rank < rootRank && nodes.state(rival) == State.of(NONE, rank); rank++) {
            int next = nodes.left(rival);
            int rivalChild = nodes.child(rival);
            long rivalKey = nodes.key(rival);
            long upset = nodes.precedesMask(rival, rivalKey, winner, winnerKey);
            int swap = (winner ^ rival) & (int) upset;
            int childSwap = (winnerChild ^ rivalChild) & (int) upset;
            int loser = rival ^ swap;
            winner ^= swap;
            winnerKey ^= (winnerKey ^ rivalKey) & upset;
            nodes.setFamily(loser, winner, rivalChild ^ childSwap);
            nodes.addBefore(winnerChild ^ childSwap, loser);
            nodes.setState(loser, State.of(NONE, rank));
            winnerChild = loser;
            rival = next;
        }
        nodes.setChild(winner, winnerChild);
        nodes.setState(winner, State.of(NONE, rank));
        nodes.setOnlyRoot(winner);
        return rival;
    }

    /** Phase 2 of FindMin, for rank roots that are all in their places and so differ in rank. */
    private void playNonrankChildren(int root, int rightmost) {
        int winner = root;
        for (int rival = rightmost; rival != NIL; ) {
            int next = nodes.left(rival);
            int pair = winner ^ rival;
            winner = nodes.smaller(winner, rival);
            nodes.addLeftmost(winner, pair ^ winner);
            rival = next;
        }
        nodes.setOnlyRoot(winner);
    }

    /** Leaves the winner so far, and the children that have not played, to FindMin. */
    private void giveUpReplay(int winner, int rightmost) {
        detach(winner);
        adopt(NIL, winner);
        for (int child = rightmost; child != NIL; ) {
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

    /** No child is ever deferred, so there is nothing to reduce. */
    @Override
    final void reduceDegree(int node) {}
}
