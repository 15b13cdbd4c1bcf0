package released;

import io.steadyheap.EntryConsumer;
import io.steadyheap.LongHeap;

/** A user's own implementation, which stops compiling if the interface gains a method without a default. */
record UsersHeap(LongHeap heap) implements LongHeap {
    @Override
    public long insert(long key, long value) {
        return heap.insert(key, value);
    }

    @Override
    public long insertWorstCase(long key, long value) {
        return heap.insertWorstCase(key, value);
    }

    @Override
    public long deleteMin() {
        return heap.deleteMin();
    }

    @Override
    public boolean remove(long handle) {
        return heap.remove(handle);
    }

    @Override
    public void decreaseKey(long handle, long key) {
        heap.decreaseKey(handle, key);
    }

    @Override
    public void decreaseKeyWorstCase(long handle, long key) {
        heap.decreaseKeyWorstCase(handle, key);
    }

    @Override
    public void changeKey(long handle, long key) {
        heap.changeKey(handle, key);
    }

    @Override
    public long minHandle() {
        return heap.minHandle();
    }

    @Override
    public long minKey() {
        return heap.minKey();
    }

    @Override
    public long minValue() {
        return heap.minValue();
    }

    @Override
    public long key(long handle) {
        return heap.key(handle);
    }

    @Override
    public long value(long handle) {
        return heap.value(handle);
    }

    @Override
    public boolean contains(long handle) {
        return heap.contains(handle);
    }

    @Override
    public int size() {
        return heap.size();
    }

    @Override
    public boolean isEmpty() {
        return heap.isEmpty();
    }

    @Override
    public boolean isFull() {
        return heap.isFull();
    }

    @Override
    public void settle() {
        heap.settle();
    }

    @Override
    public void clear() {
        heap.clear();
    }

    @Override
    public void forEach(EntryConsumer consumer) {
        heap.forEach(consumer);
    }
}
