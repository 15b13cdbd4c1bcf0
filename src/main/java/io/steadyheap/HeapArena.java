package io.steadyheap;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.access.Slots;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.MeldTree;
import io.steadyheap.internal.tree.Order;

/**
 * The native memory that meldable heaps share. One thread at a time uses an arena and all of its heaps.
 *
 * <p>A heap keeps its arena alive. A heap that is dropped without {@code close()} keeps its entries and its place
 * until the arena goes.
 */
public final class HeapArena implements AutoCloseable {
    final Guard guard = new Guard("arena");
    /** Counts the running {@code forEach} calls of all heaps. They hold off {@link #close()}, but no other change. */
    final Guard visits = new Guard("arena");
    final MeldTree tree;
    /** A slot is also the index of its node. */
    final Slots slots;
    final LongColumn values;

    private final NativeMemory memory;
    private final int capacity;
    private final int maxHeaps;
    private int size;
    /** One counter for all heaps, which keeps ties in insertion order across melds. */
    private long nextSequence = Order.FIRST_SEQUENCE;

    /**
     * Creates an arena and touches all of its memory, in O(capacity + maxHeaps).
     *
     * @param capacity the most entries in all heaps together, from 1 to 2^27
     * @param maxHeaps the most heaps open at once, from 1 to 2^21
     * @throws IllegalArgumentException if an argument is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public HeapArena(int capacity, int maxHeaps) {
        Extent extent = Capacity.of(capacity).plus(1);
        this.capacity = capacity;
        this.maxHeaps = Capacity.check("maxHeaps", maxHeaps, 1, MeldTree.MAX_HEAPS);
        memory = new NativeMemory();
        slots = new Slots(memory, extent, 1);
        values = memory.longs("value", extent);
        tree = new MeldTree(memory, capacity, maxHeaps);
    }

    /**
     * Opens an empty heap in O(1). It allocates one small Java object, the heap itself.
     *
     * @return the heap
     * @throws IllegalStateException if the arena is closed or has {@code maxHeaps} open heaps
     */
    public MeldableFibonacciHeap newHeap() {
        guard.checkOpen();
        if (!tree.hasUnusedHeap()) {
            throw new IllegalStateException("arena has too many heaps: maxHeaps is " + maxHeaps);
        }
        // The object comes first, so that an OutOfMemoryError changes nothing.
        MeldableFibonacciHeap heap = new MeldableFibonacciHeap(this);
        guard.beginChange();
        heap.index = tree.makeHeap();
        guard.endChange();
        return heap;
    }

    /** {@return the bytes of native memory reserved, in O(1)} */
    public long nativeBytes() {
        guard.checkOpen();
        return memory.reservedBytes();
    }

    /**
     * Closes every heap and frees the native memory, without visiting either a heap or an entry. A second call does
     * nothing.
     *
     * @throws IllegalStateException inside a {@code forEach} of any of its heaps
     */
    @Override
    public void close() {
        visits.close();
        guard.close();
        memory.close();
    }

    @Override
    public String toString() {
        return "HeapArena" + guard.describe(size, capacity);
    }

    boolean isFull() {
        return size == capacity;
    }

    /** Begins a change of a heap, and returns the tree with that heap selected. */
    MeldTree beginChange(int heap) {
        guard.beginChange();
        tree.select(heap);
        return tree;
    }

    void endChange() {
        guard.endChange();
    }

    /** Adds an entry to a heap and returns its handle. */
    long insert(int heap, long key, long value, boolean worstCase) {
        if (isFull()) {
            throw Refusals.full("arena", capacity);
        }
        beginChange(heap);
        if (!slots.hasFree()) {
            slots.grow();
        }
        long handle = slots.take();
        int node = Slots.slotOf(handle);
        size++;
        values.set(node, value);
        tree.insert(node, key, nextSequence++, worstCase);
        endChange();
        return handle;
    }

    /** Takes back the slot of a node that leaves its heap. */
    void release(int node) {
        size--;
        slots.release(node);
    }
}
