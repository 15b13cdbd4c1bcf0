package io.steadyheap.bench.contender.heap;

import it.unimi.dsi.fastutil.longs.LongHeapIndirectPriorityQueue;

/** fastutil's indirect heap, in which the id is the handle and the value. */
final class FastutilHeap implements Heap {
    private final long[] keys;
    private final LongHeapIndirectPriorityQueue queue;

    FastutilHeap(int capacity) {
        keys = new long[capacity];
        queue = new LongHeapIndirectPriorityQueue(keys, capacity);
    }

    @Override
    public void insert(int id, long key) {
        keys[id] = key;
        queue.enqueue(id);
    }

    @Override
    public void remove(int id) {
        queue.remove(id);
    }

    @Override
    public void decreaseKey(int id, long key) {
        keys[id] = key;
        queue.changed(id);
    }

    @Override
    public long minKey() {
        return keys[queue.first()];
    }

    @Override
    public int deleteMin() {
        return queue.dequeue();
    }

    @Override
    public void reinsertMin(long key) {
        insert(queue.dequeue(), key);
    }

    @Override
    public boolean isEmpty() {
        return queue.isEmpty();
    }

    // The queue's own clear() fills an array as long as the capacity, which a short search should not pay for.
    @Override
    public void clear() {
        if (queue.size() > keys.length / 512) {
            queue.clear();
        }
        while (!queue.isEmpty()) {
            queue.dequeue();
        }
    }
}
