package io.steadyheap.internal.tree;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * The paper's Meld heaps: many heaps over one set of nodes. A heap is an index, and {@link #select} chooses the one
 * to change.
 */
public class MeldTree extends DeferringTree {
    /** The most heaps. It keeps the columns of caches under 2 GiB. */
    public static final int MAX_HEAPS = 1 << 21;

    private static final int VIOLATION_TYPES = 3;

    int selected;

    private final NodeLists lists;
    /** These four columns are the paper's heap information. They are stale for the selected heap. */
    private final IntPairColumn rootAndFirstNode;
    private final IntPairColumn idAndSize;
    private final IntColumn deferredCounts;
    private final LongColumn summaries;
    private final IntStack unusedHeaps;
    private int firstNode = NIL;
    private int size;

    /** Reserves nodes 1 to {@code capacity} and the tables of {@code maxHeaps} heaps, and touches them all. */
    public MeldTree(NativeMemory memory, int capacity, int maxHeaps) {
        super(memory, Extent.whole(capacity + 1), maxHeaps);
        Extent heaps = Extent.whole(maxHeaps);
        lists = new NodeLists(memory, Extent.whole(capacity + 1));
        rootAndFirstNode = memory.intPairs("root, first node", heaps);
        idAndSize = memory.intPairs("heap id, size", heaps);
        deferredCounts = memory.ints("deferred nodes", heaps);
        summaries = memory.longs("summary", heaps.times(VIOLATION_TYPES));
        unusedHeaps = new IntStack(memory, "unused heaps", 1, maxHeaps);
        for (int heap = maxHeaps - 1; heap >= 0; heap--) {
            unusedHeaps.push(heap);
        }
    }

    public final boolean hasUnusedHeap() {
        return !unusedHeaps.isEmpty();
    }

    /** The paper's MakeHeap. Selects and returns an empty heap. */
    public final int makeHeap() {
        select(unusedHeaps.pop());
        id = ids.create();
        return selected;
    }

    /** Gives back the selected heap, which is empty. */
    public final void discardHeap() {
        ids.release(id);
        unusedHeaps.push(selected);
    }

    /** Turns to a heap in O(1). */
    public final void select(int heap) {
        if (heap != selected) {
            store();
            load(heap);
        }
    }

    public final int sizeOf(int heap) {
        return heap == selected ? size : idAndSize.second(heap);
    }

    public final int minOf(int heap) {
        return heap == selected ? min() : rootAndFirstNode.first(heap);
    }

    /** Starts a walk along a heap's node list, which is a ring. */
    public final int firstNodeOf(int heap) {
        return heap == selected ? firstNode : rootAndFirstNode.second(heap);
    }

    public final int nextNode(int node) {
        return lists.next(node);
    }

    /** Returns whether a node of any heap is in the selected one: O(log n) once after a meld, and then O(1). */
    public final boolean owns(int node) {
        if (ids.find(idOf(node)) != id) {
            return false;
        }
        touch(node);
        return true;
    }

    @Override
    public final void insert(int node, long key, long tag, boolean worstCase) {
        claim(node);
        firstNode = lists.append(firstNode, node);
        size++;
        super.insert(node, key, tag, worstCase);
    }

    @Override
    public final void remove(int node) {
        firstNode = lists.remove(firstNode, node);
        size--;
        if (firstNode != NIL) {
            rotateNodeList();
            rotateNodeList();
        }
        super.remove(node);
        ids.release(idOf(node));
    }

    /** Forgets the nodes of the selected heap in O(n). */
    @Override
    public final void clear() {
        for (; size > 0; size--) {
            ids.release(idOf(firstNode));
            firstNode = lists.next(firstNode);
        }
        reset();
    }

    /**
     * Moves the nodes of the smaller of two heaps into the larger, in O(1), and returns the larger. The other is left
     * empty. Only the smaller heap's root is visited: its other nodes are deferred by the death of their id.
     */
    public final int meld(int heap, int otherHeap, boolean worstCase) {
        int larger = sizeOf(heap) >= sizeOf(otherHeap) ? heap : otherHeap;
        select(heap ^ otherHeap ^ larger);
        if (size == 0) {
            return larger;
        }
        int smallerRoot = min();
        int smallerFirstNode = firstNode;
        int smallerSize = size;
        int smallerId = id;
        reset();
        id = ids.create();

        select(larger);
        begin(worstCase);
        ids.absorb(smallerId, id);
        firstNode = lists.concatenate(smallerFirstNode, firstNode);
        size += smallerSize;
        deferredNodes += smallerSize;
        adopt(NIL, smallerRoot);
        findMin(worstCase);
        return larger;
    }

    /** Half the duty of a size decrement: the first node pays with two degree reductions for moving to the end. */
    private void rotateNodeList() {
        if (deferredNodes != 0) {
            reduceDegree(firstNode);
            reduceDegree(firstNode);
        }
        firstNode = lists.next(firstNode);
    }

    private void reset() {
        super.clear();
        firstNode = NIL;
        size = 0;
        deferredNodes = 0;
    }

    private void store() {
        rootAndFirstNode.set(selected, min(), firstNode);
        idAndSize.set(selected, id, size);
        deferredCounts.set(selected, deferredNodes);
        summaries.set(selected * VIOLATION_TYPES, rankRoots.summary());
        summaries.set(selected * VIOLATION_TYPES + 1, rankRootsWithReserve.summary());
        summaries.set(selected * VIOLATION_TYPES + 2, losses.summary());
    }

    private void load(int heap) {
        selected = heap;
        nodes.setChild(NIL, rootAndFirstNode.first(heap));
        firstNode = rootAndFirstNode.second(heap);
        id = idAndSize.first(heap);
        size = idAndSize.second(heap);
        deferredNodes = deferredCounts.get(heap);
        rankRoots.select(heap, summaries.get(heap * VIOLATION_TYPES));
        rankRootsWithReserve.select(heap, summaries.get(heap * VIOLATION_TYPES + 1));
        losses.select(heap, summaries.get(heap * VIOLATION_TYPES + 2));
    }
}
