package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.HeapIds.NO_ID;
import static io.steadyheap.internal.tree.State.DEFERRED;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * Which heap each node of Meld mode belongs to. A node that names any id but its heap's is implicitly deferred, and its
 * state is stale.
 */
final class Membership implements Deferral {
    final HeapIds ids;
    /** The live id of the heap being worked on. */
    int id;
    /** How many of its nodes are deferred. While none is, the tests for deferral read no node. */
    int deferredNodes;

    private final Nodes nodes;
    /** A node that is in no heap has {@link HeapIds#NO_ID}. */
    private final IntColumn heapIds;

    Membership(NativeMemory memory, Nodes nodes, int capacity, int heaps) {
        this.nodes = nodes;
        heapIds = memory.ints("heap id", Extent.whole(capacity + 1));
        ids = new HeapIds(memory, capacity, heaps);
    }

    int idOf(int node) {
        return heapIds.get(node);
    }

    void join(int node) {
        heapIds.set(node, id);
        ids.retain(id);
    }

    void leave(int node) {
        ids.release(idOf(node));
        heapIds.set(node, NO_ID);
    }

    /** Returns whether any node is in the heap, and touches it if so. */
    boolean includes(int node) {
        if (idOf(node) == id) {
            return true;
        }
        if (ids.find(idOf(node)) != id) {
            return false;
        }
        touch(node);
        return true;
    }

    @Override
    public boolean isEmpty() {
        return deferredNodes == 0;
    }

    @Override
    public boolean isDeferred(int node) {
        return deferredNodes != 0 && (idOf(node) != id || State.type(nodes.state(node)) == DEFERRED);
    }

    @Override
    public boolean hasDeferredChild(int node) {
        if (deferredNodes == 0) {
            return false;
        }
        // Half of all nodes have no child, so that is tested last, where it is seldom reached.
        int rightmost = nodes.rightmostChildOrSelf(node);
        return isDeferred(rightmost) && rightmost != node;
    }

    @Override
    public void touch(int node) {
        if (idOf(node) != id) {
            leave(node);
            join(node);
            nodes.setState(node, State.of(DEFERRED, 0));
        }
    }

    @Override
    public void endOne() {
        deferredNodes--;
    }
}
