package io.steadyheap.bench.contender.heap;

import io.steadyheap.bench.contender.Contender;

/** What a search needs of a priority queue. Nodes count from 0, and each is in the queue at most once. */
public interface NodeQueue extends AutoCloseable {
    /** Makes a contender's queue for the nodes below {@code nodes}. */
    static NodeQueue of(Contender contender, int nodes) {
        return switch (contender) {
            case JDK -> new LazyQueue(nodes);
            case REINSERTING -> new ReinsertingHeap(nodes);
            default -> Heap.of(contender, nodes);
        };
    }

    /** Makes a {@code FibonacciHeap} that takes memory only for the nodes that are in it together. */
    static NodeQueue growing(int nodes) {
        return OurHeap.plain(0, nodes, false);
    }

    /** Adds a node that is not in the queue. */
    void insert(int node, long key);

    /** Gives a smaller key to a node that is in the queue. */
    void decreaseKey(int node, long key);

    /** Removes and returns a node with the smallest key. */
    int deleteMin();

    /** Returns whether no node is left. */
    boolean isEmpty();

    /** Removes all nodes. */
    void clear();

    @Override
    default void close() {}
}
