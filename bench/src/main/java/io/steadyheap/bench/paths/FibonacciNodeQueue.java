package io.steadyheap.bench.paths;

import io.steadyheap.FibonacciHeap;

/** A {@link FibonacciHeap} and the handle of each node. */
public final class FibonacciNodeQueue implements NodeQueue, AutoCloseable {
    private final long[] handles;
    private final FibonacciHeap heap;

    /** Makes room for the nodes below {@code nodes}. */
    public FibonacciNodeQueue(int nodes) {
        handles = new long[nodes];
        heap = new FibonacciHeap(0, nodes);
    }

    @Override
    public void insert(int node, long key) {
        handles[node] = heap.insert(key, node);
    }

    @Override
    public void decrease(int node, long key) {
        heap.decreaseKey(handles[node], key);
    }

    @Override
    public int pop() {
        return (int) heap.deleteMin();
    }

    @Override
    public boolean isEmpty() {
        return heap.isEmpty();
    }

    @Override
    public void clear() {
        heap.clear();
    }

    @Override
    public void close() {
        heap.close();
    }
}
