package io.steadyheap;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.block.EntryHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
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
    private final Guard guard = new Guard("heap");
    private final NativeMemory memory = new NativeMemory();
    private final EntryHeap heap;
    private final int capacity;
    /** What the user asked for, which snapshots keep. A loaded heap may have touched more. */
    private int initialCapacity;
    private int size;
    private long nextSequence = Order.FIRST_SEQUENCE;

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
     * Creates a heap that grows without copying, in O(initialCapacity). It reserves address space for all entries,
     * and the system commits the untouched pages on their first use.
     *
     * @param initialCapacity how many entries' memory to touch now, from 0 to {@code maxCapacity}
     * @param maxCapacity the most entries, from 1 to 2^27
     * @throws IllegalArgumentException if a capacity is out of range
     */
    public FibonacciHeap(int initialCapacity, int maxCapacity) {
        this(Capacity.of(initialCapacity, maxCapacity));
    }

    private FibonacciHeap(Extent extent) {
        heap = new EntryHeap(memory, extent.plus(1));
        capacity = extent.length();
        initialCapacity = extent.touched();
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
        guard.checkWritable();
        int slot = liveSlot(handle);
        guard.beginChange();
        if (key > heap.entries.key(slot)) {
            heap.raise(slot, key);
        } else {
            heap.lower(slot, key, false);
        }
        guard.endChange();
    }

    @Override
    public boolean remove(long handle) {
        guard.checkWritable();
        if (!heap.entries.isLive(handle)) {
            return false;
        }
        delete(Entries.slotOf(handle));
        return true;
    }

    /** {@inheritDoc} This heap removes nothing until the filter has seen every entry. */
    @Override
    public int removeIf(EntryPredicate filter) {
        guard.checkWritable();
        Objects.requireNonNull(filter, "filter");
        int before = size;
        int slot = choose(filter);
        while (slot != NIL) {
            int next = heap.entries.place(slot);
            delete(slot);
            slot = next;
        }
        return before - size;
    }

    @Override
    public long deleteMin() {
        guard.checkWritable();
        checkNotEmpty();
        int slot = heap.min();
        long value = heap.entries.value(slot);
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
        return heap.entries.value(heap.min());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : heap.entries.handleOf(heap.min());
    }

    @Override
    public void settle() {
        guard.checkWritable();
        guard.beginChange();
        heap.settle();
        guard.endChange();
    }

    @Override
    public boolean contains(long handle) {
        guard.checkOpen();
        return heap.entries.isLive(handle);
    }

    @Override
    public long key(long handle) {
        guard.checkOpen();
        return heap.entries.key(liveSlot(handle));
    }

    @Override
    public long value(long handle) {
        guard.checkOpen();
        return heap.entries.value(liveSlot(handle));
    }

    @Override
    public int size() {
        guard.checkOpen();
        return size;
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean isFull() {
        return size() == capacity;
    }

    @Override
    public void clear() {
        guard.checkWritable();
        guard.beginChange();
        heap.clear();
        size = 0;
        guard.endChange();
    }

    @Override
    public void forEach(EntryConsumer consumer) {
        guard.enter();
        try {
            Objects.requireNonNull(consumer, "consumer");
            for (int slot = heap.first(); slot != NIL; slot = heap.next(slot)) {
                consumer.accept(heap.entries.handleOf(slot), heap.entries.key(slot), heap.entries.value(slot));
            }
        } finally {
            guard.exit();
        }
    }

    /** {@return the most entries that the heap can hold, in O(1)} */
    public int capacity() {
        guard.checkOpen();
        return capacity;
    }

    /**
     * Gives back the memory above the highest slot in use, in time linear in the largest size since the last trim.
     * Handles stay valid, and the heap can grow to its capacity again.
     */
    public void trim() {
        guard.checkWritable();
        guard.beginChange();
        heap.trim();
        guard.endChange();
    }

    /**
     * Saves the entries with their handles, in time linear in the largest size since the last {@link #trim}. The heap
     * stays as it was, also if the call fails.
     *
     * @param out where the snapshot goes; it is flushed and stays open
     * @throws IOException if the stream throws it
     */
    public void writeTo(OutputStream out) throws IOException {
        guard.enter();
        try {
            Entries entries = heap.entries;
            EntryWriter.write(out, Summary.of(SnapshotKind.HEAP, capacity, initialCapacity, size, entries), entries,
                    (entry, slot) -> entry.order = entries.sequence(slot) - Order.FIRST_SEQUENCE);
        } finally {
            guard.exit();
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
        FibonacciHeap loaded = new FibonacciHeap(reader.summary().extent());
        try {
            loaded.initialCapacity = reader.summary().initialCapacity();
            reader.restore(loaded.heap.entries, loaded.new Loader());
            loaded.settle();
            return loaded;
        } catch (Throwable e) {
            loaded.close();
            throw e;
        }
    }

    /** {@return the bytes of native memory reserved, touched or not, in O(1)} */
    public long nativeBytes() {
        guard.checkOpen();
        return memory.reservedBytes();
    }

    /** Frees the native memory without visiting an entry. A second call does nothing. */
    @Override
    public void close() {
        guard.close();
        memory.close();
    }

    @Override
    public String toString() {
        return "FibonacciHeap" + guard.describe(size, capacity);
    }

    private long add(long key, long value, boolean worstCase) {
        guard.checkWritable();
        if (!heap.entries.hasFree()) {
            grow();
        }
        guard.beginChange();
        int slot = heap.entries.takeSlot();
        long handle = heap.entries.handleOf(slot);
        size++;
        heap.entries.setValue(slot, value);
        heap.entries.setSequence(slot, nextSequence++);
        heap.lower(slot, key, worstCase);
        guard.endChange();
        return handle;
    }

    private void grow() {
        if (size == capacity) {
            throw Refusals.full("heap", capacity);
        }
        guard.beginChange();
        heap.prepare(heap.entries.grow());
        guard.endChange();
    }

    private void decrease(long handle, long key, boolean worstCase) {
        guard.checkWritable();
        int slot = liveSlot(handle);
        if (key > heap.entries.key(slot)) {
            throw Refusals.largerKey(key, heap.entries.key(slot));
        }
        guard.beginChange();
        heap.lower(slot, key, worstCase);
        guard.endChange();
    }

    private void delete(int slot) {
        guard.beginChange();
        size--;
        heap.remove(slot);
        guard.endChange();
    }

    /** Returns the first of the slots that a filter chooses. The place of each holds the next. */
    private int choose(EntryPredicate filter) {
        guard.enter();
        try {
            int chosen = NIL;
            for (int slot = heap.first(); slot != NIL; slot = heap.next(slot)) {
                if (filter.test(heap.entries.handleOf(slot), heap.entries.key(slot), heap.entries.value(slot))) {
                    heap.entries.setPlace(slot, chosen);
                    chosen = slot;
                }
            }
            return chosen;
        } finally {
            guard.exit();
        }
    }

    private int liveSlot(long handle) {
        if (!heap.entries.isLive(handle)) {
            throw Refusals.deadHandle(handle);
        }
        return Entries.slotOf(handle);
    }

    private void checkNotEmpty() {
        if (isEmpty()) {
            throw Refusals.empty();
        }
    }

    private final class Loader implements EntryReader.Owner {
        @Override
        public void prepare(int slot) {
            heap.prepare(slot);
        }

        @Override
        public void insert(int slot) {
            size++;
            heap.entries.setSequence(slot, nextSequence++);
            heap.lower(slot, heap.entries.key(slot), false);
        }
    }
}
