package io.steadyheap.bench.contender.heap;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.LongHeap;

/** Either public heap, through the amortized calls or the worst-case ones. */
final class OurHeap implements Heap {
    private final LongHeap heap;
    private final Runnable closer;
    private final boolean worstCase;
    private final long[] handles;

    private OurHeap(LongHeap heap, Runnable closer, int capacity, boolean worstCase) {
        this.heap = heap;
        this.closer = closer;
        this.worstCase = worstCase;
        handles = new long[capacity];
    }

    static Heap plain(int initialCapacity, int capacity, boolean worstCase) {
        FibonacciHeap heap = new FibonacciHeap(initialCapacity, capacity);
        return new OurHeap(heap, heap::close, capacity, worstCase);
    }

    static Heap meldable(int capacity, boolean worstCase) {
        HeapArena arena = new HeapArena(capacity, 1);
        return new OurHeap(arena.newHeap(), arena::close, capacity, worstCase);
    }

    @Override
    public void insert(int id, long key) {
        handles[id] = add(key, id);
    }

    @Override
    public void remove(int id) {
        heap.remove(handles[id]);
    }

    @Override
    public void decreaseKey(int id, long key) {
        if (worstCase) {
            heap.decreaseKeyWorstCase(handles[id], key);
        } else {
            heap.decreaseKey(handles[id], key);
        }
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
        add(key, heap.deleteMin());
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
        closer.run();
    }

    private long add(long key, long value) {
        return worstCase ? heap.insertWorstCase(key, value) : heap.insert(key, value);
    }
}
