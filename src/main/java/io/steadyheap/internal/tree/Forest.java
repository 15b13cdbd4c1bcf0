package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.LOSS;
import static io.steadyheap.internal.tree.State.NONE;
import static io.steadyheap.internal.tree.State.ROOT;
import static io.steadyheap.internal.tree.Tree.NIL;

/**
 * The paper's private blocks and cache reductions: the steps that keep the trees of a heap in shape.
 *
 * <p>They are written for Meld mode. In noMeld mode every node has a degree reserve, so types A and G are one, and
 * degree reduction finds nothing to do. Tests count the steps by overriding them.
 */
class Forest {
    final Nodes nodes;
    final Deferral deferral;
    /** Type A. */
    final Violations rankRoots;
    /** Type G, or the same object as {@link #rankRoots} in noMeld mode. */
    final Violations rankRootsWithReserve;
    /** Type L*. */
    final Violations losses;

    Forest(Nodes nodes, Deferral deferral, Violations rankRoots, Violations rankRootsWithReserve, Violations losses) {
        this.nodes = nodes;
        this.deferral = deferral;
        this.rankRoots = rankRoots;
        this.rankRootsWithReserve = rankRootsWithReserve;
        this.losses = losses;
    }

    /** Notes the potential at the start of a worst-case call. */
    final void fixBudgets() {
        rankRoots.fixBudget();
        rankRootsWithReserve.fixBudget();
        losses.fixBudget();
    }

    final boolean isSettled() {
        return rankRootsWithReserve.cache.isEmpty() && rankRoots.cache.isEmpty() && losses.cache.isEmpty();
    }

    /** Makes cache reductions until no type needs one. Losses come last, which keeps the other caches short. */
    final void reduceCaches(boolean worstCase) {
        while (true) {
            if (rankRootsWithReserve.needsReduction(worstCase)) {
                reduce(rankRootsWithReserve);
            } else if (rankRoots.needsReduction(worstCase)) {
                reduce(rankRoots);
            } else if (losses.needsReduction(worstCase)) {
                reduce(losses);
            } else {
                return;
            }
        }
    }

    /** One cache reduction. It lowers the potential by at least 1. */
    void reduce(Violations violations) {
        int node = violations.cache.pop();
        int state = nodes.state(node);
        int rank = State.rank(state);
        if (State.type(state) != violations.type || violations.holds(rank, node)) {
            return;
        }
        if (State.loss(state) > 1) {
            reduceOneLoss(node, rank);
        } else if (!violations.isOccupied(rank)) {
            violations.place(rank, node);
        } else {
            int other = violations.vacate(rank);
            int winner = nodes.smaller(node, other);
            int loser = node ^ other ^ winner;
            if (violations.type == LOSS) {
                reduceTwoLosses(winner, loser, rank);
            } else {
                reduceRankRoots(winner, loser, violations.type, rank);
            }
        }
    }

    /** Links two rank roots of one type and rank, which are in no place and no cache. */
    void reduceRankRoots(int winner, int loser, int type, int rank) {
        moveUnder(winner, loser);
        nodes.setState(loser, State.of(NONE, rank));
        Violations violations = gainChild(winner, type);
        nodes.setState(winner, State.of(violations.type, rank + 1));
        violations.cache.push(winner);
    }

    /** Turns a node with loss 2 or more into a nonrank child of its parent. */
    void reduceOneLoss(int node, int rank) {
        int parent = nodes.parent(node);
        int parentState = nodes.state(parent);
        changeState(node, State.of(rankRootsWithReserve.type, rank));
        decrementRank(parent, State.type(parentState));
        if (State.type(parentState) == NONE) {
            reduceDegree(parent);
        }
    }

    /** Links two nodes with loss 1 and one rank. The loser's parent is told last, because it can be the winner. */
    void reduceTwoLosses(int winner, int loser, int rank) {
        int parent = nodes.parent(loser);
        moveUnder(winner, loser);
        nodes.setState(loser, State.of(NONE, rank));
        nodes.setState(winner, State.of(NONE, rank + 1));
        decrementRank(parent, rankRootsWithReserve.type);
    }

    /** Links two tree roots, by a rank edge if their ranks are equal. */
    void link(int root, int otherRoot) {
        int winner = nodes.smaller(root, otherRoot);
        int loser = root ^ otherRoot ^ winner;
        int state = nodes.state(winner);
        int rank = State.rank(state);
        moveUnder(winner, loser);
        if (State.rank(nodes.state(loser)) == rank) {
            changeState(loser, State.of(NONE, rank));
            rank++;
        }
        int newState = State.of(gainChild(winner, State.type(state)).type, rank);
        if (newState != state) {
            changeState(winner, newState);
        }
    }

    /** Lowers a node's degree by 2 if it has three deferred children. */
    final void reduceDegree(int node) {
        deferral.touch(node);
        if (!deferral.hasDeferredChild(node)) {
            return;
        }
        int third = nodes.rightmostChild(node);
        int second = nodes.left(third);
        int first = second == NIL ? NIL : nodes.left(second);
        if (first != NIL && deferral.isDeferred(first)) {
            int finalist = nodes.smaller(second, third);
            int smallest = nodes.smaller(first, finalist);
            int middle = smallest == first ? finalist : nodes.smaller(first, second ^ third ^ finalist);
            combine(node, smallest, middle, first ^ second ^ third ^ smallest ^ middle);
        }
    }

    /** Replaces three deferred children by one rank root of rank 1. */
    void combine(int parent, int smallest, int middle, int largest) {
        cut(smallest);
        cut(middle);
        cut(largest);
        nodes.addRightmost(middle, largest);
        nodes.addLeftmost(smallest, middle);
        makeSolid(middle, State.of(NONE, 0));
        nodes.addLeftmost(parent, smallest);
        makeSolid(smallest, State.of(ROOT, 1));
    }

    /** Gives an explicitly deferred node the state of a solid one, which raises its degree bound by 1. */
    void makeSolid(int node, int state) {
        deferral.endOne();
        changeState(node, state);
    }

    /** Phase 0 of FindMin for one node. */
    final void makeRankRoot(int node) {
        deferral.touch(node);
        int state = nodes.state(node);
        if (State.type(state) == State.DEFERRED) {
            makeSolid(node, State.of(rankRootsWithReserve.type, 0));
        } else if (State.isRankChild(state)) {
            int type = deferral.hasDeferredChild(node) ? ROOT : rankRootsWithReserve.type;
            changeState(node, State.of(type, State.rank(state)));
        }
    }

    /** Takes a node, with its subtree, from its parent or from the tree roots. */
    final void cut(int node) {
        deferral.touch(node);
        nodes.unlink(node);
        if (State.isRankChild(nodes.state(node))) {
            decrementRank(nodes.parent(node), rankRootsWithReserve.type);
        }
    }

    /** The paper's "set violation type": takes the node from its place, and caches it unless it is cached. */
    final void changeState(int node, int state) {
        int oldState = nodes.state(node);
        boolean cached = false;
        if (State.isViolation(oldState)) {
            Violations old = violationsOf(oldState);
            if (old.holds(State.rank(oldState), node)) {
                old.vacate(State.rank(oldState));
            } else {
                cached = State.type(state) == old.type;
                old.addSurplus(surplus(state) - surplus(oldState));
            }
        }
        nodes.setState(node, state);
        if (!cached && State.isViolation(state)) {
            Violations violations = violationsOf(state);
            violations.cache.push(node);
            violations.addSurplus(surplus(state));
        }
    }

    /**
     * Returns the violations that a rank root belongs to after gaining a child. It spends its degree reserve, or has
     * none and earns one by a degree reduction. Without a deferred child it always has one, as the violations bound
     * its solid children.
     */
    private Violations gainChild(int rankRoot, int type) {
        if (!deferral.hasDeferredChild(rankRoot)) {
            return rankRootsWithReserve;
        }
        if (type == ROOT) {
            reduceDegree(rankRoot);
            return rankRootsWithReserve;
        }
        return rankRoots;
    }

    /** Accounts for a lost rank child: a rank child gains loss, and a rank root takes the given type. */
    private void decrementRank(int node, int rankRootType) {
        int state = nodes.state(node);
        int rank = State.rank(state) - 1;
        changeState(node,
                State.isRankChild(state) ? State.withLoss(rank, State.loss(state) + 1) : State.of(rankRootType, rank));
    }

    private void moveUnder(int parent, int node) {
        nodes.unlink(node);
        nodes.addLeftmost(parent, node);
    }

    /** Returns the violations of a state's type, which is A, G or L. */
    final Violations violationsOf(int state) {
        int type = State.type(state);
        if (type == LOSS) {
            return losses;
        }
        return type == ROOT ? rankRoots : rankRootsWithReserve;
    }

    private static int surplus(int state) {
        return Math.max(0, State.loss(state) - 1);
    }
}
