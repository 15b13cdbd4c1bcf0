package io.steadyheap;

import static io.steadyheap.internal.access.Entries.slotOf;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.block.MeldBlocks;
import io.steadyheap.internal.block.MeldHeap;
import io.steadyheap.internal.memory.Guard;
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

    /** The place of an entry is its cell. Its key is in that cell, and not in the entry. */
    private final MeldBlocks blocks;
    private final int capacity;
    private final int maxHeaps;
    private int size;
    private int openHeaps;
    /** Counts the running visits of all heaps. While there is one, the arena refuses {@link #close()}. */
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
        Capacity entries = Capacity.of(capacity);
        this.capacity = capacity;
        this.maxHeaps = Capacity.check("maxHeaps", maxHeaps, 1, MeldBlocks.MAX_HEAPS);
        blocks = new MeldBlocks(entries, maxHeaps);
    }

    /**
     * Opens an empty heap in O(1). It allocates the heap, which is two small Java objects.
     *
     * @return the heap
     * @throws IllegalStateException if the arena is closed or has {@code maxHeaps} open heaps
     */
    public MeldableFibonacciHeap newHeap() {
        blocks.checkOpen();
        if (openHeaps == maxHeaps) {
            throw new IllegalStateException("arena has too many heaps: maxHeaps is " + maxHeaps);
        }
        // The objects come first, so that an OutOfMemoryError changes nothing.
        MeldHeap cells = new MeldHeap(blocks);
        MeldableFibonacciHeap heap = new MeldableFibonacciHeap(this, cells);
        blocks.beginChange();
        openHeaps++;
        cells.open();
        blocks.endChange();
        return heap;
    }

    /** {@return the bytes of native memory reserved, in O(1)} */
    public long nativeBytes() {
        return blocks.nativeBytes();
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
            blocks.checkOpen(); // In checked mode it names the visitor, if that is another thread.
            Guard.checkWritable(visits, SUBJECT);
        }
        blocks.close();
    }

    @Override
    public String toString() {
        return "HeapArena" + blocks.describe(size);
    }

    void checkOpen() {
        blocks.checkOpen();
    }

    boolean isOpen() {
        return blocks.isOpen();
    }

    String condition() {
        return blocks.condition();
    }

    boolean isFull() {
        return size == capacity;
    }

    long key(int cell) {
        return blocks.keyIn(cell);
    }

    long value(int cell) {
        return blocks.value(blocks.slotIn(cell));
    }

    long handle(int cell) {
        return blocks.handleOf(blocks.slotIn(cell));
    }

    /** Returns the cell of a handle, which may be any number, or {@link #NOT_OWNED} if it is not the heap's. */
    int find(MeldHeap heap, long handle) {
        if (!blocks.isLive(handle)) {
            return NOT_OWNED;
        }
        int cell = blocks.place(slotOf(handle));
        blocks.beginChange();
        boolean owned = heap.owns(cell);
        blocks.endChange();
        return owned ? cell : NOT_OWNED;
    }

    /** Adds an entry to a heap and returns its handle. */
    long insert(MeldHeap heap, long key, long value, boolean worstCase) {
        if (isFull()) {
            throw Refusals.full(SUBJECT, capacity);
        }
        blocks.beginChange();
        size++;
        long handle = heap.insert(key, value, nextSequence++, worstCase);
        blocks.endChange();
        return handle;
    }

    void lower(MeldHeap heap, int cell, long key, boolean worstCase) {
        blocks.beginChange();
        heap.lower(cell, key, worstCase);
        blocks.endChange();
    }

    void raise(MeldHeap heap, int cell, long key) {
        blocks.beginChange();
        heap.raise(cell, key);
        blocks.endChange();
    }

    void remove(MeldHeap heap, int cell) {
        blocks.beginChange();
        size--;
        heap.remove(cell);
        blocks.endChange();
    }

    void meld(MeldHeap heap, MeldHeap other, boolean worstCase) {
        blocks.beginChange();
        heap.absorb(other, worstCase);
        blocks.endChange();
    }

    void settle(MeldHeap heap) {
        blocks.beginChange();
        heap.settle();
        blocks.endChange();
    }

    /** Removes all entries of a heap, and unless it stays open, gives up its place. */
    void clear(MeldHeap heap, boolean staysOpen) {
        blocks.beginChange();
        size -= heap.size();
        heap.close();
        if (staysOpen) {
            heap.open();
        } else {
            openHeaps--;
        }
        blocks.endChange();
    }

    /**
     * Shows each entry of a heap to a consumer, or else to a filter, and returns the last slot that the filter chose.
     * The spare key field of each chosen slot holds the one before. The callback may change other heaps.
     */
    int visit(MeldHeap heap, @Nullable EntryConsumer consumer, @Nullable EntryPredicate filter) {
        blocks.beginCall();
        visits++;
        try {
            int chosen = NO_SLOT;
            int cell = 0;
            for (int seen = 0; seen < heap.size(); seen++) {
                cell = seen == 0 ? heap.first() : heap.next(cell);
                if (consumer != null) {
                    consumer.accept(handle(cell), key(cell), value(cell));
                } else if (filter != null && filter.test(handle(cell), key(cell), value(cell))) {
                    blocks.setKey(blocks.slotIn(cell), chosen);
                    chosen = blocks.slotIn(cell);
                }
                blocks.checkOpen(); // The callback may have broken it.
            }
            return chosen;
        } finally {
            visits--;
            blocks.endCall();
        }
    }

    /** Removes the slots that {@link #visit} chose. */
    void removeChosen(MeldHeap heap, int last) {
        int slot = last;
        while (slot != NO_SLOT) {
            int before = (int) blocks.key(slot);
            remove(heap, blocks.place(slot));
            slot = before;
        }
    }
}
