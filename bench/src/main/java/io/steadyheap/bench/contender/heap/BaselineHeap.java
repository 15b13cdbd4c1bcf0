package io.steadyheap.bench.contender.heap;

import io.steadyheap.bench.contender.QuaternaryHeap;

/** The 4-ary baseline. */
final class BaselineHeap implements Heap {
    private final QuaternaryHeap heap;
    private final int[] handles;

    BaselineHeap(int capacity) {
        heap = new QuaternaryHeap(capacity);
        handles = new int[capacity];
    }

    @Override
    public void insert(int id, long key) {
        handles[id] = heap.insert(key, id);
    }

    @Override
    public void remove(int id) {
        heap.remove(handles[id]);
    }

    @Override
    public void decreaseKey(int id, long key) {
        heap.decreaseKey(handles[id], key);
    }

    @Override
    public long minKey() {
        return heap.minKey();
    }

    @Override
    public int deleteMin() {
        return (int) heap.deleteMin();
    }

    @Override
    public void reinsertMin(long key) {
        heap.insert(key, heap.deleteMin());
    }

    @Override
    public boolean isEmpty() {
        return heap.isEmpty();
    }

    @Override
    public void clear() {
        heap.clear();
    }
}
