package io.steadyheap.bench.paths;

/** What a search needs of a priority queue. Nodes count from 0, and each is in the queue at most once. */
public interface NodeQueue extends AutoCloseable {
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
