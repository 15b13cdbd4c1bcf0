package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.LOSS;
import static io.steadyheap.internal.tree.State.ROOT;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/** The paper's noMeld heap, with the potential |AR| + 2|AC| + 3|LR| + 4|LC|. */
public final class NoMeldTree extends Tree {
    /** Reserves the nodes of an extent, whose index 0 is {@link #NIL}. Their tags are their sequence numbers. */
    public NoMeldTree(NativeMemory memory, Extent extent) {
        this(memory, extent, LongUnaryOperator.identity());
    }

    /** Reserves nodes whose sequence numbers are looked up from their tags, which only a tie needs. */
    public NoMeldTree(NativeMemory memory, Extent extent, LongUnaryOperator sequenceOfTag) {
        this(new Nodes(memory, extent, sequenceOfTag),
                new Violations(memory, "A", ROOT, 1, extent.length() - 1, 1),
                new Violations(memory, "L", LOSS, 1, extent.length() - 1, 3));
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

    /** Gives back the memory of the nodes from an index up, which is at least 1. None of them is in the heap. */
    public void trim(int limit) {
        nodes.trim(limit);
    }

    /** The parent takes the children with no comparison: the bound on rank roots also bounds its degree. */
    @Override
    int heirOf(int node) {
        return nodes.parent(node);
    }
}
