package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.Tree.NIL;
import static org.junit.jupiter.api.Assertions.fail;

import io.steadyheap.internal.Fields;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/** Holds a heap of either mode to every invariant and bound that applies between calls, in O(n). */
public final class TreeChecker {
    private final Tree tree;
    private final Nodes nodes;
    private final Bounds bounds;
    /** The number of the last check that found each node in the tree. */
    private final int[] seen;
    private final int[] positions;
    private final int[] rankChildren = new int[Violations.RANKS];
    private final IntArrayList found = new IntArrayList();
    private int checks;

    /** Prepares to check a tree whose nodes are 1 to {@code capacity}. */
    public TreeChecker(Tree tree, int capacity) {
        this.tree = tree;
        this.nodes = tree.nodes;
        this.bounds = Bounds.of(tree);
        this.seen = new int[capacity + 1];
        this.positions = new int[capacity + 1];
    }

    /** Checks the selected heap, which should have n nodes. */
    public void check(int n) {
        collectNodes();
        require(found.size() == n, "the tree has every node", found.size());
        if (tree instanceof MeldTree meldTree) {
            checkNodeList(meldTree, n);
        }
        for (int i = 0; i < n; i++) {
            checkNode(found.getInt(i), n);
        }
        for (Violations violations : Potential.types(tree)) {
            checkViolations(violations, n);
        }
    }

    /** After {@link #check}: the caches are empty, from which it follows that no loss exceeds 1. */
    public void checkSettled() {
        for (Violations violations : Potential.types(tree)) {
            require(violations.cache.isEmpty(), "the cache of each type is empty", violations.type);
        }
    }

    /** Returns whether the last check found a node. */
    public boolean found(int node) {
        return seen[node] == checks;
    }

    static void require(boolean holds, String rule, long subject) {
        if (!holds) {
            fail("broken at " + subject + ": " + rule);
        }
    }

    private void collectNodes() {
        checks++;
        found.clear();
        collectChildren(NIL);
        require(found.size() <= 1, "there is one tree", found.size());
        for (int i = 0; i < found.size(); i++) {
            collectChildren(found.getInt(i));
        }
    }

    private void collectChildren(int parent) {
        int left = NIL;
        for (int child = nodes.child(parent); child != NIL; child = nodes.right(child)) {
            require(!found(child), "no node is reached twice", child);
            require(nodes.parent(child) == parent, "a child names its parent", child);
            require(nodes.left(child) == left, "a child names its left sibling", child);
            require(parent == NIL || precedes(parent, child), "a parent precedes its child", child);
            require(left == NIL || !isDeferred(left) || isDeferred(child), "deferred children are rightmost", child);
            seen[child] = checks;
            found.addInt(child);
            left = child;
        }
        if (parent != NIL) {
            require(nodes.rightmostChild(parent) == left, "a parent names its rightmost child", parent);
        }
    }

    private void checkNodeList(MeldTree meldTree, int n) {
        int selected = Fields.read(meldTree, "selected", Integer.class);
        require(meldTree.sizeOf(selected) == n, "the heap knows its size", n);
        require(meldTree.members.deferredNodes == found.intStream().filter(this::isDeferred).count(),
                "the heap counts its deferred nodes", meldTree.members.deferredNodes);
        int first = meldTree.firstNodeOf(selected);
        int node = first;
        for (int position = 1; position <= n; position++) {
            require(found(node), "the node list names only nodes of the tree", node);
            positions[node] = position;
            node = meldTree.nextNode(node);
            require((node == first) == (position == n), "the node list is a circle of n", position);
        }
    }

    private void checkNode(int node, int n) {
        int degree = 0;
        int rank = 0;
        for (int child = nodes.child(node); child != NIL; child = nodes.right(child)) {
            degree++;
            require(!isImplicit(node) || isDeferred(child), "an implicitly deferred node has no solid child", node);
            int state = stateOf(child);
            if (State.isRankChild(state)) {
                rankChildren[rank++] = State.rank(state) + State.loss(state);
            }
        }
        Arrays.sort(rankChildren, 0, rank);
        for (int i = 0; i < rank; i++) {
            require(rankChildren[i] >= i, "the i-th rank child has rank + loss of at least i", node);
        }
        int state = stateOf(node);
        int type = State.type(state);
        require(State.rank(state) == rank, "rank is the number of rank children", node);
        require(type != State.DEFERRED || (rank == 0 && bounds.meld()), "a deferred node has no rank child", node);
        require((type == State.LOSS) == (State.loss(state) > 0), "type L goes with loss", node);
        require(node != tree.min() || type == State.ROOT || type == State.ROOT_WITH_RESERVE,
                "the tree root is a solid rank root", node);
        if (degree > 0) {
            require(rank <= Bounds.rank(n), "rank is at most R(n)", node);
            int reserve = type == State.ROOT_WITH_RESERVE ? 1 : 0;
            boolean solidWithoutLoss = type != State.DEFERRED && type != State.LOSS;
            require(degree + reserve <= bounds.degree(n, positions[node], solidWithoutLoss), "degree is bounded", node);
        }
    }

    private void checkViolations(Violations violations, int n) {
        int placed = 0;
        int weight = 0;
        for (int i = 0; i < n; i++) {
            int node = found.getInt(i);
            int state = stateOf(node);
            if (State.type(state) != violations.type) {
                continue;
            }
            weight += Math.max(1, State.loss(state));
            if (violations.holds(State.rank(state), node)) {
                require(State.loss(state) <= 1, "no node with loss above 1 is placed", node);
                placed++;
            } else {
                require(Potential.cachedNodes(violations).anyMatch(cached -> cached == node),
                        "a violation is in its place or in the cache", node);
            }
        }
        Potential.cachedNodes(violations).forEach(
                node -> require(found(node) && !isImplicit(node), "a cache names only nodes with a true state", node));
        int type = violations.type;
        int potential = Potential.coordinate(tree, violations);
        require(placed == Potential.placed(violations), "each place holds a node of its type and rank", type);
        require(weight <= Bounds.rank(n) + 1, "rank roots of a type, and total loss, are at most R(n) + 1", type);
        require(potential == violations.potential(), "the tree knows its potential", type);
        require(potential <= Potential.placeWeight(tree, violations) * (Bounds.rank(n) + 1),
                "the potential is at most its equilibrium", type);
    }

    private boolean precedes(int node, int other) {
        int order = Long.compare(tree.key(node), tree.key(other));
        return order < 0 || (order == 0 && tree.sequence(node) - tree.sequence(other) < 0);
    }

    private int stateOf(int node) {
        return isImplicit(node) ? State.of(State.DEFERRED, 0) : nodes.state(node);
    }

    private boolean isImplicit(int node) {
        return tree instanceof MeldTree meldTree && meldTree.members.idOf(node) != meldTree.members.id;
    }

    private boolean isDeferred(int node) {
        return State.type(stateOf(node)) == State.DEFERRED;
    }
}
