package io.steadyheap;

import static io.steadyheap.HeapArena.NOT_OWNED;

import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.block.MeldHeap;
import io.steadyheap.internal.memory.Guard;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Meld heap: it can take over all entries of another heap of its {@link HeapArena} in O(1).
 *
 * <p>{@link LongHeap} states the contract and the costs, with these additions. A heap is full when its arena is. The
 * handle of another heap in the arena is always known to be dead. That check is a union-find query, on top of the call:
 * O(log n) at worst and nearly O(1) amortized, for the first use of a handle after a meld and for a handle of another
 * heap. It writes down what it finds, so not even {@code contains}, {@code key} and {@code value} may run on two
 * threads at once.
 */
public final class MeldableFibonacciHeap implements LongHeap, AutoCloseable {
    private static final String SUBJECT = "heap";

    private final HeapArena arena;
    private final MeldHeap cells;
    /** The state of a {@link Guard}, held inline to save an object. */
    private int guardState = Guard.OPEN;

    MeldableFibonacciHeap(HeapArena arena, MeldHeap cells) {
        this.arena = arena;
        this.cells = cells;
    }

    /**
     * Takes all entries of another heap in O(1) amortized time. Their handles now belong to this heap, and ties keep
     * their insertion order. The other heap is left empty and usable.
     *
     * @param other another open heap of the same arena
     * @throws IllegalArgumentException if it is this heap or is of another arena
     * @throws IllegalStateException if either heap is closed or inside its {@code forEach}
     */
    public void meld(MeldableFibonacciHeap other) {
        absorb(other, false);
    }

    /**
     * Does what {@link #meld} does, in O(1) worst-case time.
     *
     * @param other another open heap of the same arena
     * @throws IllegalArgumentException if it is this heap or is of another arena
     * @throws IllegalStateException if either heap is closed or inside its {@code forEach}
     */
    public void meldWorstCase(MeldableFibonacciHeap other) {
        absorb(other, true);
    }

    @Override
    public long insert(long key, long value) {
        checkWritable(SUBJECT);
        return arena.insert(cells, key, value, false);
    }

    @Override
    public long insertWorstCase(long key, long value) {
        checkWritable(SUBJECT);
        return arena.insert(cells, key, value, true);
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
        checkWritable(SUBJECT);
        int cell = ownCell(handle);
        if (key > arena.key(cell)) {
            arena.raise(cells, cell, key);
        } else {
            arena.lower(cells, cell, key, false);
        }
    }

    @Override
    public boolean remove(long handle) {
        checkWritable(SUBJECT);
        int cell = arena.find(cells, handle);
        if (cell == NOT_OWNED) {
            return false;
        }
        arena.remove(cells, cell);
        return true;
    }

    /**
     * {@inheritDoc} This heap removes nothing until the filter has seen every entry. The filter may change the other
     * heaps of the arena.
     */
    @Override
    public int removeIf(EntryPredicate filter) {
        checkWritable(SUBJECT);
        int before = cells.size();
        arena.removeChosen(cells, visit(null, Objects.requireNonNull(filter, "filter")));
        return before - cells.size();
    }

    @Override
    public long deleteMin() {
        checkWritable(SUBJECT);
        checkNotEmpty();
        int cell = cells.min();
        long value = arena.value(cell);
        arena.remove(cells, cell);
        return value;
    }

    @Override
    public long minKey() {
        checkOpen();
        checkNotEmpty();
        return cells.minKey();
    }

    @Override
    public long minValue() {
        checkOpen();
        checkNotEmpty();
        return arena.value(cells.min());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : arena.handle(cells.min());
    }

    @Override
    public void settle() {
        checkWritable(SUBJECT);
        arena.settle(cells);
    }

    @Override
    public boolean contains(long handle) {
        checkOpen();
        return arena.find(cells, handle) != NOT_OWNED;
    }

    @Override
    public long key(long handle) {
        checkOpen();
        return arena.key(ownCell(handle));
    }

    @Override
    public long value(long handle) {
        checkOpen();
        return arena.value(ownCell(handle));
    }

    @Override
    public int size() {
        checkOpen();
        return cells.size();
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean isFull() {
        checkOpen();
        return arena.isFull();
    }

    @Override
    public void clear() {
        checkWritable(SUBJECT);
        arena.clear(cells, true);
    }

    /** {@inheritDoc} The consumer may change the other heaps of the arena. */
    @Override
    public void forEach(EntryConsumer consumer) {
        checkOpen();
        visit(Objects.requireNonNull(consumer, "consumer"), null);
    }

    /** Gives the entries and the heap's place back to the arena, in O(n). A second call does nothing. */
    @Override
    public void close() {
        if (guardState != Guard.CLOSED && arena.isOpen()) {
            checkWritable(SUBJECT);
            arena.clear(cells, false);
            guardState = Guard.CLOSED;
        }
    }

    @Override
    public String toString() {
        String state = arena.isOpen() ? "size=" + cells.size() : arena.condition();
        return "MeldableFibonacciHeap{" + (guardState == Guard.CLOSED ? "closed" : state) + "}";
    }

    private void absorb(MeldableFibonacciHeap other, boolean worstCase) {
        checkWritable(SUBJECT);
        Objects.requireNonNull(other, "other").checkWritable("the other heap");
        if (other == this || other.arena != arena) {
            throw new IllegalArgumentException(
                    "cannot meld with " + other + (other == this ? ": it is the heap itself" : " of another arena"));
        }
        arena.meld(cells, other.cells, worstCase);
    }

    private void decrease(long handle, long key, boolean worstCase) {
        checkWritable(SUBJECT);
        int cell = ownCell(handle);
        if (key > arena.key(cell)) {
            throw Refusals.largerKey(key, arena.key(cell));
        }
        arena.lower(cells, cell, key, worstCase);
    }

    /** Refuses changes to this heap while the arena shows its entries to a consumer or a filter. */
    private int visit(@Nullable EntryConsumer consumer, @Nullable EntryPredicate filter) {
        guardState++;
        try {
            return arena.visit(cells, consumer, filter);
        } finally {
            guardState--;
        }
    }

    private int ownCell(long handle) {
        int cell = arena.find(cells, handle);
        if (cell == NOT_OWNED) {
            throw Refusals.deadHandle(handle);
        }
        return cell;
    }

    private void checkNotEmpty() {
        if (cells.size() == 0) {
            throw Refusals.empty();
        }
    }

    private void checkOpen() {
        arena.checkOpen();
        Guard.checkOpen(guardState, SUBJECT);
    }

    private void checkWritable(String subject) {
        arena.checkOpen();
        Guard.checkWritable(guardState, subject);
    }
}
