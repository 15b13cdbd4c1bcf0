package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.LOSS;
import static io.steadyheap.internal.tree.State.ROOT;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.function.LongUnaryOperator;

/** The paper's noMeld heap, with the potential |AR| + 2|AC| + 3|LR| + 4|LC|. */
public final class NoMeldTree extends Tree {
    /** Holds at most so many nodes. Their sequence numbers are looked up from their tags, which only a tie needs. */
    public NoMeldTree(Region memory, int mostNodes, LongUnaryOperator sequenceOfTag) {
        this(new Nodes(memory, sequenceOfTag), new Violations(memory, "A", ROOT, 1, mostNodes, 1),
                new Violations(memory, "L", LOSS, 1, mostNodes, 3));
    }

    private NoMeldTree(Nodes nodes, Violations rankRoots, Violations losses) {
        super(new Forest(nodes, Deferral.NEVER, rankRoots, rankRoots, losses));
    }

    /** Returns the node after this one in a walk that starts at {@link #min()}, or NIL. A whole walk takes O(n). */
    public int next(int node) {
        if (nodes.child(node) != NIL) {
            return nodes.child(node);
        }
        int ancestor = node;
        while (ancestor != NIL && nodes.right(ancestor) == NIL) {
            ancestor = nodes.parent(ancestor);
        }
        return ancestor == NIL ? NIL : nodes.right(ancestor);
    }

    /** Lists the columns for nodes 1 to {@code lastNode}. */
    public void layOut(Layout layout, int lastNode) {
        nodes.layOut(layout, lastNode + 1);
        forest.rankRoots.layOut(layout);
        forest.losses.layOut(layout);
    }

    /** Returns the smallest of a node's children, or NIL. */
    public int smallestChild(int node) {
        int smallest = nodes.child(node);
        if (smallest == NIL) {
            return NIL;
        }
        long least = nodes.key(smallest);
        for (int child = nodes.right(smallest); child != NIL; child = nodes.right(child)) {
            long key = nodes.key(child);
            long upset = nodes.precedesMask(child, key, smallest, least);
            smallest ^= (smallest ^ child) & (int) upset;
            least ^= (least ^ key) & upset;
        }
        return smallest;
    }

    /** The parent takes the children with no comparison: the bound on rank roots also bounds its degree. */
    @Override
    int heirOf(int node) {
        return nodes.parent(node);
    }
}
