package io.steadyheap.internal.tree;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;

/** The paper's noMeld heap, with the potential |AR| + 2|AC| + 3|LR| + 4|LC|. */
public class NoMeldTree extends Tree {
    /** Reserves the nodes of an extent, whose index 0 is {@link #NIL}. */
    public NoMeldTree(NativeMemory memory, Extent extent) {
        this(new Nodes(memory, extent),
                new Violations(memory, "A", State.ROOT, 1, 1),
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

    /** The parent takes the children with no comparison: the bound on rank roots also bounds its degree. */
    @Override
    final int heirOf(int node) {
        return nodes.parent(node);
    }

    /** No child is ever deferred, so there is nothing to reduce. */
    @Override
    final void reduceDegree(int node) {}
}
