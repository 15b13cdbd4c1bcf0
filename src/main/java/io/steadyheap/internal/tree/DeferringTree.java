package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.DEFERRED;
import static io.steadyheap.internal.tree.State.NONE;
import static io.steadyheap.internal.tree.State.ROOT;
import static io.steadyheap.internal.tree.State.ROOT_WITH_RESERVE;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/**
 * What Meld mode adds to the shape of a tree: deferred nodes, their conversion, and degree reduction. Its potential
 * is 3|GR| + 4|GC| + 5|AR| + 6|AC| + 10|LR| + 11|LC|.
 *
 * <p>A node that names any id but its heap's is implicitly deferred, and its state is stale. Deferred children are
 * the rightmost, and a deferred node has no rank child.
 */
abstract class DeferringTree extends Tree {
    final HeapIds ids;
    /** The live id of the heap being worked on. */
    int id;
    /** How many of its nodes are deferred. While none is, the tests for deferral read no node. */
    int deferredNodes;

    private final IntColumn heapIds;

    DeferringTree(NativeMemory memory, Extent extent, int heaps) {
        super(new Nodes(memory, extent, LongUnaryOperator.identity()),
                new Violations(memory, "A", ROOT, heaps, 5),
                new Violations(memory, "G", ROOT_WITH_RESERVE, heaps, 3),
                new Violations(memory, "L", State.LOSS, heaps, 10));
        heapIds = memory.ints("heap id", extent);
        ids = new HeapIds(memory, extent.length() - 1, heaps);
    }

    final int idOf(int node) {
        return heapIds.get(node);
    }

    /** Makes a node name the current heap. */
    final void claim(int node) {
        heapIds.set(node, id);
        ids.retain(id);
    }

    final boolean isDeferred(int node) {
        return deferredNodes != 0 && (idOf(node) != id || State.type(nodes.state(node)) == DEFERRED);
    }

    /** Makes a node's state safe to read. */
    final void touch(int node) {
        if (idOf(node) != id) {
            deferExplicitly(node);
        }
    }

    void deferExplicitly(int node) {
        ids.release(idOf(node));
        claim(node);
        nodes.setState(node, State.of(DEFERRED, 0));
    }

    /** Gives an explicitly deferred node the state of a solid one, which raises its degree bound by 1. */
    void makeSolid(int node, int state) {
        deferredNodes--;
        changeState(node, state);
    }

    @Override
    final boolean hasDeferredChild(int node) {
        if (deferredNodes == 0) {
            return false;
        }
        // Half of all nodes have no child, so that is tested last, where it is seldom reached.
        int rightmost = nodes.rightmostChildOrSelf(node);
        return isDeferred(rightmost) && rightmost != node;
    }

    @Override
    final void reduceDegree(int node) {
        touch(node);
        if (!hasDeferredChild(node)) {
            return;
        }
        int third = nodes.rightmostChild(node);
        int second = nodes.left(third);
        int first = second == NIL ? NIL : nodes.left(second);
        if (first != NIL && isDeferred(first)) {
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

    /** Children go through the list of tree roots, since handing them to a parent would break its degree bound. */
    @Override
    final int heirOf(int node) {
        return NIL;
    }

    @Override
    final void makeRankRoot(int node) {
        if (isDeferred(node)) {
            touch(node);
            makeSolid(node, State.of(ROOT_WITH_RESERVE, 0));
        } else {
            super.makeRankRoot(node);
        }
    }

    @Override
    final void dissolve(int node, int heir) {
        boolean deferred = isDeferred(node);
        super.dissolve(node, heir);
        if (deferred) {
            deferredNodes--;
        }
    }

    @Override
    final void cut(int node) {
        touch(node);
        super.cut(node);
    }
}
