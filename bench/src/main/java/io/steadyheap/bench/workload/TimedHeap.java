package io.steadyheap.bench.workload;

import io.steadyheap.bench.contender.heap.Heap;

/** Times each call that changes an entry of a heap. */
record TimedHeap(Heap heap, CallTimes times) implements Heap {
    @Override
    public void insert(int id, long key) {
        times.start();
        heap.insert(id, key);
        times.stop();
    }

    @Override
    public void decreaseKey(int id, long key) {
        times.start();
        heap.decreaseKey(id, key);
        times.stop();
    }

    @Override
    public void remove(int id) {
        times.start();
        heap.remove(id);
        times.stop();
    }

    @Override
    public int deleteMin() {
        times.start();
        int id = heap.deleteMin();
        times.stop();
        return id;
    }

    @Override
    public void reinsertMin(long key) {
        insert(deleteMin(), key);
    }

    @Override
    public long minKey() {
        return heap.minKey();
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
