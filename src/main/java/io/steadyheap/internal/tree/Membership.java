package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.HeapIds.NO_ID;
import static io.steadyheap.internal.tree.State.DEFERRED;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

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

    private final Region memory;
    private final Nodes nodes;
    /** A node that is in no heap has {@link HeapIds#NO_ID}. */
    private long heapIds;

    Membership(Region memory, Nodes nodes) {
        this.memory = memory;
        this.nodes = nodes;
        ids = new HeapIds(memory);
    }

    void layOut(Layout layout, int lastNode, int heaps) {
        heapIds = layout.column("heap id", Integer.BYTES, lastNode + 1);
        ids.layOut(layout, lastNode, heaps);
    }

    int idOf(int node) {
        return memory.getInt(heapIds, node);
    }

    void join(int node) {
        memory.putInt(heapIds, node, id);
        ids.retain(id);
    }

    void leave(int node) {
        ids.release(idOf(node));
        memory.putInt(heapIds, node, NO_ID);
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
