package io.steadyheap.bench.paths;

import io.steadyheap.FibonacciHeap;

/** A {@link FibonacciHeap} and the handle of each node. */
final class FibonacciNodeQueue implements NodeQueue {
    private final long[] handles;
    private final FibonacciHeap heap;

    /** Makes room for the nodes below {@code nodes}. */
    FibonacciNodeQueue(int nodes) {
        handles = new long[nodes];
        heap = new FibonacciHeap(0, nodes);
    }

    @Override
    public void insert(int node, long key) {
        handles[node] = heap.insert(key, node);
    }

    @Override
    public void decreaseKey(int node, long key) {
        heap.decreaseKey(handles[node], key);
    }

    @Override
    public int deleteMin() {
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
