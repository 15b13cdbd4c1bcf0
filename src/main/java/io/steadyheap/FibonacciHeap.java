package io.steadyheap;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.block.EntryHeap;
import io.steadyheap.internal.snapshot.EntryReader;
import io.steadyheap.internal.snapshot.EntryWriter;
import io.steadyheap.internal.snapshot.SnapshotKind;
import io.steadyheap.internal.snapshot.Summary;
import io.steadyheap.internal.tree.Order;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/**
 * The paper's noMeld heap, off the Java heap. It is the faster and smaller of the two modes, so take it unless you
 * need {@link MeldableFibonacciHeap#meld}. {@link LongHeap} states the contract and the costs.
 */
public final class FibonacciHeap implements LongHeap, AutoCloseable {
    private final EntryHeap heap;

    /**
     * Creates a heap and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most entries, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public FibonacciHeap(int capacity) {
        this(Capacity.of(capacity));
    }

    /**
     * Creates a heap that takes memory as it fills, in O(initialCapacity). Beyond that many entries an insert can
     * {@linkplain io.steadyheap pause to grow}.
     *
     * @param initialCapacity how many entries' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most entries, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public FibonacciHeap(int initialCapacity, int maxCapacity) {
        this(Capacity.of(initialCapacity, maxCapacity));
    }

    private FibonacciHeap(Capacity capacity) {
        heap = new EntryHeap(capacity);
    }

    @Override
    public long insert(long key, long value) {
        return add(key, value, false);
    }

    @Override
    public long insertWorstCase(long key, long value) {
        return add(key, value, true);
    }

    @Override
    public void decreaseKey(long handle, long key) {
        decrease(handle, key, false);
    }

    @Override
    public void decreaseKeyWorstCase(long handle, long key) {
        decrease(handle, key, true);
    }

    @Override
    public void changeKey(long handle, long key) {
        heap.checkWritable();
        int slot = liveSlot(handle);
        heap.beginChange();
        if (key > heap.key(slot)) {
            heap.raise(slot, key);
        } else {
            heap.lower(slot, key, false);
        }
        heap.endChange();
    }

    @Override
    public boolean remove(long handle) {
        heap.checkWritable();
        if (!heap.isLive(handle)) {
            return false;
        }
        delete(Entries.slotOf(handle));
        return true;
    }

    /** {@inheritDoc} This heap removes nothing until the filter has seen every entry. */
    @Override
    public int removeIf(EntryPredicate filter) {
        heap.checkWritable();
        Objects.requireNonNull(filter, "filter");
        int before = heap.size();
        int slot = choose(filter);
        while (slot != NIL) {
            int next = heap.place(slot);
            delete(slot);
            slot = next;
        }
        return before - heap.size();
    }

    @Override
    public long deleteMin() {
        heap.checkWritable();
        checkNotEmpty();
        int slot = heap.min();
        long value = heap.value(slot);
        delete(slot);
        return value;
    }

    @Override
    public long minKey() {
        checkNotEmpty();
        return heap.minKey();
    }

    @Override
    public long minValue() {
        checkNotEmpty();
        return heap.value(heap.min());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : heap.handleOf(heap.min());
    }

    @Override
    public void settle() {
        heap.checkWritable();
        heap.beginChange();
        heap.settle();
        heap.endChange();
    }

    @Override
    public boolean contains(long handle) {
        heap.checkOpen();
        return heap.isLive(handle);
    }

    @Override
    public long key(long handle) {
        heap.checkOpen();
        return heap.key(liveSlot(handle));
    }

    @Override
    public long value(long handle) {
        heap.checkOpen();
        return heap.value(liveSlot(handle));
    }

    @Override
    public int size() {
        heap.checkOpen();
        return heap.size();
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean isFull() {
        return size() == capacity();
    }

    @Override
    public void clear() {
        heap.checkWritable();
        heap.beginChange();
        heap.clear();
        heap.endChange();
    }

    @Override
    public void forEach(EntryConsumer consumer) {
        heap.enter();
        try {
            Objects.requireNonNull(consumer, "consumer");
            for (int slot = heap.first(); slot != NIL; slot = heap.next(slot)) {
                consumer.accept(heap.handleOf(slot), heap.key(slot), heap.value(slot));
            }
        } finally {
            heap.exit();
        }
    }

    /** {@return the most entries, as set by the constructor or by {@link #ensureCapacity}, in O(1)} */
    public int capacity() {
        return heap.capacity();
    }

    /**
     * Raises {@link #capacity()} to at least a number, in O(n), and never lowers it. Handles and order stay, and no
     * more memory is committed than before.
     *
     * @param capacity the least capacity, from 0 to 2^27
     * @throws IllegalArgumentException if it is out of range
     * @throws OutOfMemoryError if the system refuses the address space, which leaves the heap as it was
     */
    public void ensureCapacity(int capacity) {
        heap.ensureCapacity(capacity);
    }

    /**
     * Gives back the memory above the highest slot in use, in time linear in the largest size so far.
     * It copies the entries, so it needs their memory twice for a moment. Handles stay valid, and the heap can grow to
     * its capacity again.
     */
    public void trim() {
        heap.trim();
    }

    /**
     * Saves the entries with their handles, in time linear in the largest size so far, which {@link #trim} lowers to
     * the highest slot in use. The heap stays as it was, also if the call fails.
     *
     * @param out where the snapshot goes; it is flushed and stays open
     * @throws IOException if the stream throws it
     */
    public void writeTo(OutputStream out) throws IOException {
        heap.enter();
        try {
            EntryWriter.write(out, Summary.of(SnapshotKind.HEAP, heap.size(), heap), heap,
                    (entry, slot) -> entry.order = heap.sequence(slot) - Order.FIRST_SEQUENCE);
        } finally {
            heap.exit();
        }
    }

    /**
     * Loads a heap that acts as the saved one would have, in time linear in its initial capacity and largest size.
     * Live handles name the same entries in it, and dead ones stay dead.
     *
     * @param in a stream at the start of what {@link #writeTo} wrote; it stays open, just past the snapshot
     * @return the new heap
     * @throws IOException if the stream throws it, or the snapshot is cut, damaged, invalid, newer or of another class
     */
    public static FibonacciHeap readFrom(InputStream in) throws IOException {
        return readFrom(in, Capacity.MAX);
    }

    /**
     * Like {@link #readFrom(InputStream)}, but limits the memory that a snapshot can claim.
     *
     * @param in a stream at the start of a snapshot
     * @param maxCapacity the largest capacity to accept
     * @return the new heap
     * @throws IOException also if the saved capacity is larger, before any memory is reserved
     * @throws IllegalArgumentException if {@code maxCapacity} is not positive
     */
    public static FibonacciHeap readFrom(InputStream in, int maxCapacity) throws IOException {
        EntryReader reader = new EntryReader(in, SnapshotKind.HEAP, maxCapacity);
        FibonacciHeap loaded = new FibonacciHeap(reader.summary().toLoad());
        try {
            reader.restore(loaded.heap, loaded::insertLoaded);
            loaded.settle();
            return loaded;
        } catch (Throwable e) {
            loaded.close();
            throw e;
        }
    }

    /** {@return the bytes of native memory now reserved, touched or not, which growth can raise, in O(1)} */
    public long nativeBytes() {
        return heap.nativeBytes();
    }

    /** Frees the native memory without visiting an entry. A second call does nothing. */
    @Override
    public void close() {
        heap.close();
    }

    @Override
    public String toString() {
        return "FibonacciHeap" + heap.describe(heap.size());
    }

    private long add(long key, long value, boolean worstCase) {
        heap.checkWritable();
        if (!heap.hasFree()) {
            grow();
        }
        heap.beginChange();
        int slot = heap.takeSlot();
        long handle = heap.setPlace(slot, NIL);
        heap.setValue(slot, value);
        heap.add(slot, key, worstCase);
        heap.endChange();
        return handle;
    }

    private void grow() {
        if (isFull()) {
            throw Refusals.full("heap", capacity());
        }
        heap.grow();
    }

    private void decrease(long handle, long key, boolean worstCase) {
        heap.checkWritable();
        int slot = liveSlot(handle);
        if (key > heap.key(slot)) {
            throw Refusals.largerKey(key, heap.key(slot));
        }
        heap.beginChange();
        heap.lower(slot, key, worstCase);
        heap.endChange();
    }

    private void delete(int slot) {
        heap.beginChange();
        heap.remove(slot);
        heap.endChange();
    }

    /** Returns the first of the slots that a filter chooses. The place of each holds the next. */
    private int choose(EntryPredicate filter) {
        heap.enter();
        try {
            int chosen = NIL;
            for (int slot = heap.first(); slot != NIL; slot = heap.next(slot)) {
                if (filter.test(heap.handleOf(slot), heap.key(slot), heap.value(slot))) {
                    heap.setPlace(slot, chosen);
                    chosen = slot;
                }
            }
            return chosen;
        } finally {
            heap.exit();
        }
    }

    private int liveSlot(long handle) {
        if (!heap.isLive(handle)) {
            throw Refusals.deadHandle(handle);
        }
        return Entries.slotOf(handle);
    }

    private void checkNotEmpty() {
        if (isEmpty()) {
            throw Refusals.empty();
        }
    }

    private void insertLoaded(int slot) {
        heap.add(slot, heap.key(slot), false);
    }
}
