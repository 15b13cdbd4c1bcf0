package io.steadyheap.bench.contender.heap;

import io.steadyheap.bench.contender.Contender;
import org.jheaps.AddressableHeap.Handle;
import org.jheaps.MergeableAddressableHeap;
import org.jheaps.tree.FibonacciHeap;
import org.jheaps.tree.PairingHeap;

/** JHeaps' Fibonacci or pairing heap, in natural order, which is its fast path. */
final class JHeapsHeap implements Heap {
    private final MergeableAddressableHeap<Long, Integer> heap;
    private final Handle<Long, Integer>[] handles;

    @SuppressWarnings("unchecked")
    JHeapsHeap(Contender contender, int capacity) {
        heap = newHeap(contender);
        handles = (Handle<Long, Integer>[]) new Handle<?, ?>[capacity];
    }

    static MergeableAddressableHeap<Long, Integer> newHeap(Contender contender) {
        return contender == Contender.JHEAPS_FIBONACCI ? new FibonacciHeap<>() : new PairingHeap<>();
    }

    @Override
    public void insert(int id, long key) {
        handles[id] = heap.insert(key, id);
    }

    @Override
    public void remove(int id) {
        handles[id].delete();
    }

    @Override
    public void decreaseKey(int id, long key) {
        handles[id].decreaseKey(key);
    }

    @Override
    public long minKey() {
        return heap.findMin().getKey();
    }

    @Override
    public int deleteMin() {
        return heap.deleteMin().getValue();
    }

    @Override
    public void reinsertMin(long key) {
        heap.insert(key, heap.deleteMin().getValue());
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
