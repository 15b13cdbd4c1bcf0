package io.steadyheap.internal.tree;

import static io.steadyheap.internal.memory.Region.PAIR;
import static io.steadyheap.internal.tree.State.LOSS;
import static io.steadyheap.internal.tree.State.ROOT;
import static io.steadyheap.internal.tree.State.ROOT_WITH_RESERVE;

import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.function.LongUnaryOperator;

/**
 * The paper's Meld heaps, with the potential 3|GR| + 4|GC| + 5|AR| + 6|AC| + 10|LR| + 11|LC|. Many heaps share one set
 * of nodes. A heap is an index, and {@link #select} chooses the one to work on.
 */
public final class MeldTree extends Tree {
    private static final int VIOLATION_TYPES = 3;

    final Membership members;

    private final Region memory;
    private final int capacity;
    private final int maxHeaps;
    private final NodeLists lists;
    /** These four columns are the paper's heap information. They are stale for the selected heap. */
    private long rootAndFirstNode;
    private long idAndSize;
    private long deferredCounts;
    private long summaries;
    private final IntStack unusedHeaps;
    /** Heaps from here up have never been used. */
    private int heapLimit;
    private int selected;
    private int firstNode = NIL;
    private int size;

    /** Has nodes 1 to {@code capacity} and the tables of {@code maxHeaps} heaps. The region touches them all. */
    public MeldTree(Region memory, int capacity, int maxHeaps, LongUnaryOperator sequenceOfTag) {
        this(memory, capacity, maxHeaps, new Nodes(memory, sequenceOfTag));
    }

    private MeldTree(Region memory, int capacity, int maxHeaps, Nodes nodes) {
        super(new Forest(nodes, new Membership(memory, nodes),
                new Violations(memory, "A", ROOT, maxHeaps, capacity, 5),
                new Violations(memory, "G", ROOT_WITH_RESERVE, maxHeaps, capacity, 3),
                new Violations(memory, "L", LOSS, maxHeaps, capacity, 10)));
        this.memory = memory;
        this.capacity = capacity;
        this.maxHeaps = maxHeaps;
        members = (Membership) forest.deferral;
        lists = new NodeLists(memory);
        unusedHeaps = new IntStack(memory, "unused trees", 1, maxHeaps);
    }

    public void layOut(Layout layout) {
        nodes.layOut(layout, capacity + 1);
        members.layOut(layout, capacity, maxHeaps);
        forest.rankRoots.layOut(layout);
        forest.rankRootsWithReserve.layOut(layout);
        forest.losses.layOut(layout);
        lists.layOut(layout, capacity + 1);
        rootAndFirstNode = layout.column("root, first node", PAIR, maxHeaps);
        idAndSize = layout.column("heap id, size", PAIR, maxHeaps);
        deferredCounts = layout.column("deferred nodes", Integer.BYTES, maxHeaps);
        summaries = layout.column("summary", Long.BYTES, maxHeaps * VIOLATION_TYPES);
        unusedHeaps.layOut(layout);
    }

    /** The paper's MakeHeap. Selects and returns an empty heap. Fewer than {@code maxHeaps} are in use. */
    public int makeHeap() {
        select(unusedHeaps.isEmpty() ? heapLimit++ : unusedHeaps.pop());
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
        return heap == selected ? size : memory.getHalf(idAndSize, heap, 1);
    }

    /** Starts a walk along a heap's node list, which is a ring. */
    public int firstNodeOf(int heap) {
        return heap == selected ? firstNode : memory.getHalf(rootAndFirstNode, heap, 1);
    }

    public int nextNode(int node) {
        return lists.next(node);
    }

    /** Returns whether any node is in the selected heap. The first test after a meld is a union-find query. */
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

    /** Moves the first node to the end of the list, with two degree reductions. Each removal does this twice. */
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
        memory.putPair(rootAndFirstNode, selected, min(), firstNode);
        memory.putPair(idAndSize, selected, members.id, size);
        memory.putInt(deferredCounts, selected, members.deferredNodes);
        memory.putLong(summaries, selected * VIOLATION_TYPES, forest.rankRoots.summary());
        memory.putLong(summaries, selected * VIOLATION_TYPES + 1, forest.rankRootsWithReserve.summary());
        memory.putLong(summaries, selected * VIOLATION_TYPES + 2, forest.losses.summary());
    }

    private void load(int heap) {
        selected = heap;
        nodes.setChild(NIL, memory.getHalf(rootAndFirstNode, heap, 0));
        firstNode = memory.getHalf(rootAndFirstNode, heap, 1);
        members.id = memory.getHalf(idAndSize, heap, 0);
        size = memory.getHalf(idAndSize, heap, 1);
        members.deferredNodes = memory.getInt(deferredCounts, heap);
        forest.rankRoots.select(heap, memory.getLong(summaries, heap * VIOLATION_TYPES));
        forest.rankRootsWithReserve.select(heap, memory.getLong(summaries, heap * VIOLATION_TYPES + 1));
        forest.losses.select(heap, memory.getLong(summaries, heap * VIOLATION_TYPES + 2));
    }
}
