package io.steadyheap.internal.tree;

import static io.steadyheap.internal.tree.State.LOSS;
import static io.steadyheap.internal.tree.State.ROOT;
import static io.steadyheap.internal.tree.State.ROOT_WITH_RESERVE;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntPairColumn;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.function.LongUnaryOperator;

/**
 * The paper's Meld heaps, with the potential 3|GR| + 4|GC| + 5|AR| + 6|AC| + 10|LR| + 11|LC|. Many heaps share one set
 * of nodes. A heap is an index, and {@link #select} chooses the one to work on.
 */
public final class MeldTree extends Tree {
    private static final int VIOLATION_TYPES = 3;

    final Membership members;

    private final NodeLists lists;
    /** These four columns are the paper's heap information. They are stale for the selected heap. */
    private final IntPairColumn rootAndFirstNode;
    private final IntPairColumn idAndSize;
    private final IntColumn deferredCounts;
    private final LongColumn summaries;
    private final IntStack unusedHeaps;
    private int selected;
    private int firstNode = NIL;
    private int size;

    /** Reserves nodes 1 to {@code capacity} and the tables of {@code maxHeaps} heaps, and touches them all. */
    public MeldTree(NativeMemory memory, int capacity, int maxHeaps, LongUnaryOperator sequenceOfTag) {
        this(memory, capacity, maxHeaps, new Nodes(memory, Extent.whole(capacity + 1), sequenceOfTag));
    }

    private MeldTree(NativeMemory memory, int capacity, int maxHeaps, Nodes nodes) {
        super(new Forest(nodes, new Membership(memory, nodes, capacity, maxHeaps),
                new Violations(memory, "A", ROOT, maxHeaps, capacity, 5),
                new Violations(memory, "G", ROOT_WITH_RESERVE, maxHeaps, capacity, 3),
                new Violations(memory, "L", LOSS, maxHeaps, capacity, 10)));
        Extent heaps = Extent.whole(maxHeaps);
        members = (Membership) forest.deferral;
        lists = new NodeLists(memory, Extent.whole(capacity + 1));
        rootAndFirstNode = memory.intPairs("root, first node", heaps);
        idAndSize = memory.intPairs("heap id, size", heaps);
        deferredCounts = memory.ints("deferred nodes", heaps);
        summaries = memory.longs("summary", heaps.times(VIOLATION_TYPES));
        unusedHeaps = new IntStack(memory, "unused trees", 1, maxHeaps);
        for (int heap = maxHeaps - 1; heap >= 0; heap--) {
            unusedHeaps.push(heap);
        }
    }

    /** The paper's MakeHeap. Selects and returns an empty heap. Fewer than {@code maxHeaps} are in use. */
    public int makeHeap() {
        select(unusedHeaps.pop());
        members.id = members.ids.create();
        return selected;
    }

    /** Gives back the selected heap, which is empty. */
    public void discardHeap() {
        members.ids.release(members.id);
        unusedHeaps.push(selected);
    }

    /** Turns to a heap in O(1). */
    public void select(int heap) {
        if (heap != selected) {
            store();
            load(heap);
        }
    }

    public int sizeOf(int heap) {
        return heap == selected ? size : idAndSize.second(heap);
    }

    /** Starts a walk along a heap's node list, which is a ring. */
    public int firstNodeOf(int heap) {
        return heap == selected ? firstNode : rootAndFirstNode.second(heap);
    }

    public int nextNode(int node) {
        return lists.next(node);
    }

    /** Returns whether any node is in the selected heap. That is a union-find query, unless it has been asked. */
    public boolean owns(int node) {
        return members.includes(node);
    }

    @Override
    public void insert(int node, long key, long tag, boolean worstCase) {
        members.join(node);
        firstNode = lists.append(firstNode, node);
        size++;
        super.insert(node, key, tag, worstCase);
    }

    @Override
    public void remove(int node) {
        firstNode = lists.remove(firstNode, node);
        size--;
        if (firstNode != NIL) {
            rotateNodeList();
            rotateNodeList();
        }
        super.remove(node);
        members.leave(node);
    }

    /** Forgets the nodes of the selected heap in O(n). */
    @Override
    public void clear() {
        for (; size > 0; size--) {
            members.leave(firstNode);
            firstNode = lists.next(firstNode);
        }
        reset();
    }

    /**
     * Moves the nodes of the smaller of two heaps into the larger, in O(1), and selects and returns the larger. The
     * other is discarded. Only its root is visited: its other nodes are deferred by the death of their id.
     */
    public int meld(int heap, int otherHeap, boolean worstCase) {
        int larger = sizeOf(heap) >= sizeOf(otherHeap) ? heap : otherHeap;
        select(heap ^ otherHeap ^ larger);
        int smallerRoot = min();
        int smallerFirstNode = firstNode;
        int smallerSize = size;
        int smallerId = members.id;
        reset();
        unusedHeaps.push(selected);

        select(larger);
        members.ids.absorb(smallerId, members.id);
        if (smallerSize != 0) {
            begin(worstCase);
            firstNode = lists.concatenate(smallerFirstNode, firstNode);
            size += smallerSize;
            members.deferredNodes += smallerSize;
            adopt(NIL, smallerRoot);
            findMin(worstCase);
        }
        return larger;
    }

    /** Children go through the list of tree roots, since handing them to a parent would break its degree bound. */
    @Override
    int heirOf(int node) {
        return NIL;
    }

    /** Half the duty of a size decrement: the first node pays with two degree reductions for moving to the end. */
    private void rotateNodeList() {
        if (members.deferredNodes != 0) {
            forest.reduceDegree(firstNode);
            forest.reduceDegree(firstNode);
        }
        firstNode = lists.next(firstNode);
    }

    private void reset() {
        super.clear();
        firstNode = NIL;
        size = 0;
        members.deferredNodes = 0;
    }

    private void store() {
        rootAndFirstNode.set(selected, min(), firstNode);
        idAndSize.set(selected, members.id, size);
        deferredCounts.set(selected, members.deferredNodes);
        summaries.set(selected * VIOLATION_TYPES, forest.rankRoots.summary());
        summaries.set(selected * VIOLATION_TYPES + 1, forest.rankRootsWithReserve.summary());
        summaries.set(selected * VIOLATION_TYPES + 2, forest.losses.summary());
    }

    private void load(int heap) {
        selected = heap;
        nodes.setChild(NIL, rootAndFirstNode.first(heap));
        firstNode = rootAndFirstNode.second(heap);
        members.id = idAndSize.first(heap);
        size = idAndSize.second(heap);
        members.deferredNodes = deferredCounts.get(heap);
        forest.rankRoots.select(heap, summaries.get(heap * VIOLATION_TYPES));
        forest.rankRootsWithReserve.select(heap, summaries.get(heap * VIOLATION_TYPES + 1));
        forest.losses.select(heap, summaries.get(heap * VIOLATION_TYPES + 2));
    }
}
