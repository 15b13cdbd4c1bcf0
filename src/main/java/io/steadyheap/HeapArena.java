package io.steadyheap;

import static io.steadyheap.internal.access.Entries.slotOf;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.block.MeldBlocks;
import io.steadyheap.internal.block.MeldHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;
import org.jspecify.annotations.Nullable;

/**
 * The native memory that meldable heaps share. One thread at a time uses an arena and all of its heaps.
 *
 * <p>A heap keeps its arena alive. A heap that is dropped without {@code close()} keeps its entries and its place
 * until the arena goes.
 */
public final class HeapArena implements AutoCloseable {
    // The arena makes every change for its heaps, and each runs between beginChange and endChange in one method here.
    // A heap checks its own state and arguments first, and reads its MeldHeap but never changes it.
    static final int NOT_OWNED = -1;

    private static final String SUBJECT = "arena";
    private static final int NO_SLOT = 0;

    private final Guard guard = new Guard(SUBJECT);
    private final NativeMemory memory;
    /** The place of an entry is its cell. Its key is in that cell, and not here. */
    private final Entries entries;
    private final MeldBlocks blocks;
    private final int capacity;
    private final int maxHeaps;
    private int size;
    private int openHeaps;
    /** Counts the running visits of all heaps. They hold off {@link #close()}, but no other change. */
    private int visits;
    /** One counter for all heaps, which keeps ties in insertion order across melds. */
    private long nextSequence = Order.FIRST_SEQUENCE;

    /**
     * Creates an arena and touches all of its memory, in O(capacity + maxHeaps).
     *
     * @param capacity the most entries in all heaps together, from 1 to 2^27
     * @param maxHeaps the most heaps open at once, from 1 to 2^21
     * @throws IllegalArgumentException if an argument is out of range
     */
    public HeapArena(int capacity, int maxHeaps) {
        Extent extent = Capacity.of(capacity).plus(1);
        this.capacity = capacity;
        this.maxHeaps = Capacity.check("maxHeaps", maxHeaps, 1, MeldBlocks.MAX_HEAPS);
        memory = new NativeMemory();
        // Each heap with a sealed block may keep the slot of its last removal for its next insert.
        entries = new Entries(memory, extent.plus(MeldBlocks.maxTrees(capacity, maxHeaps)), 1);
        blocks = new MeldBlocks(memory, entries, capacity, maxHeaps);
    }

    /**
     * Opens an empty heap in O(1). It allocates the heap, which is two small Java objects.
     *
     * @return the heap
     * @throws IllegalStateException if the arena is closed or has {@code maxHeaps} open heaps
     */
    public MeldableFibonacciHeap newHeap() {
        guard.checkOpen();
        if (openHeaps == maxHeaps) {
            throw new IllegalStateException("arena has too many heaps: maxHeaps is " + maxHeaps);
        }
        // The objects come first, so that an OutOfMemoryError changes nothing.
        MeldHeap cells = new MeldHeap(blocks);
        MeldableFibonacciHeap heap = new MeldableFibonacciHeap(this, cells);
        guard.beginChange();
        openHeaps++;
        cells.open();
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
     * @throws IllegalStateException inside a {@code forEach} or {@code removeIf} of any of its heaps
     */
    @Override
    public void close() {
        if (visits != 0) {
            guard.checkOpen(); // In checked mode it names the visitor, if that is another thread.
            Guard.checkWritable(visits, SUBJECT);
        }
        guard.close();
        memory.close();
    }

    @Override
    public String toString() {
        return "HeapArena" + guard.describe(size, capacity);
    }

    void checkOpen() {
        guard.checkOpen();
    }

    boolean isOpen() {
        return guard.isOpen();
    }

    String condition() {
        return guard.condition();
    }

    boolean isFull() {
        return size == capacity;
    }

    long key(int cell) {
        return blocks.key(cell);
    }

    long value(int cell) {
        return entries.value(blocks.slot(cell));
    }

    long handle(int cell) {
        return entries.handleOf(blocks.slot(cell));
    }

    /** Returns the cell of a handle, which may be any number, or {@link #NOT_OWNED} if it is not the heap's. */
    int find(MeldHeap heap, long handle) {
        if (!entries.isLive(handle)) {
            return NOT_OWNED;
        }
        int cell = entries.place(slotOf(handle));
        guard.beginChange();
        boolean owned = heap.owns(cell);
        guard.endChange();
        return owned ? cell : NOT_OWNED;
    }

    /** Adds an entry to a heap and returns its handle. */
    long insert(MeldHeap heap, long key, long value, boolean worstCase) {
        if (isFull()) {
            throw Refusals.full(SUBJECT, capacity);
        }
        guard.beginChange();
        size++;
        long handle = heap.insert(key, value, nextSequence++, worstCase);
        guard.endChange();
        return handle;
    }

    void lower(MeldHeap heap, int cell, long key, boolean worstCase) {
        guard.beginChange();
        heap.lower(cell, key, worstCase);
        guard.endChange();
    }

    void raise(MeldHeap heap, int cell, long key) {
        guard.beginChange();
        heap.raise(cell, key);
        guard.endChange();
    }

    void remove(MeldHeap heap, int cell) {
        guard.beginChange();
        size--;
        heap.remove(cell);
        guard.endChange();
    }

    void meld(MeldHeap heap, MeldHeap other, boolean worstCase) {
        guard.beginChange();
        heap.absorb(other, worstCase);
        guard.endChange();
    }

    void settle(MeldHeap heap) {
        guard.beginChange();
        heap.settle();
        guard.endChange();
    }

    /** Removes all entries of a heap, and unless it stays open, gives up its place. */
    void clear(MeldHeap heap, boolean staysOpen) {
        guard.beginChange();
        size -= heap.size();
        heap.close();
        if (staysOpen) {
            heap.open();
        } else {
            openHeaps--;
        }
        guard.endChange();
    }

    /**
     * Shows each entry of a heap to a consumer, or else to a filter, and returns the last slot that the filter chose.
     * The spare key field of each chosen slot holds the one before. The callback may change other heaps.
     */
    int visit(MeldHeap heap, @Nullable EntryConsumer consumer, @Nullable EntryPredicate filter) {
        guard.beginCall();
        visits++;
        try {
            int chosen = NO_SLOT;
            int cell = 0;
            for (int seen = 0; seen < heap.size(); seen++) {
                cell = seen == 0 ? heap.first() : heap.next(cell);
                if (consumer != null) {
                    consumer.accept(handle(cell), key(cell), value(cell));
                } else if (filter != null && filter.test(handle(cell), key(cell), value(cell))) {
                    entries.setKey(blocks.slot(cell), chosen);
                    chosen = blocks.slot(cell);
                }
                guard.checkOpen(); // The callback may have broken it.
            }
            return chosen;
        } finally {
            visits--;
            guard.endCall();
        }
    }

    /** Removes the slots that {@link #visit} chose. */
    void removeChosen(MeldHeap heap, int last) {
        int slot = last;
        while (slot != NO_SLOT) {
            int before = (int) entries.key(slot);
            remove(heap, entries.place(slot));
            slot = before;
        }
    }
}
