package io.steadyheap;

import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Slots;
import io.steadyheap.internal.tree.MeldTree;
import java.util.Objects;

/**
 * The paper's Meld heap: it can take over all entries of another heap of its {@link HeapArena} in O(1).
 *
 * <p>{@link LongHeap} states the contract and the costs, with these additions. A heap is full when its arena is. The
 * handle of another heap in the arena is always known to be dead. That check costs O(log n) at worst, on top of the
 * call, for the first use of a handle after a meld and for a handle of another heap.
 */
public final class MeldableFibonacciHeap implements LongHeap, AutoCloseable {
    private static final String SUBJECT = "heap";

    private final HeapArena arena;
    /** The state of a {@link Guard}, held inline so that a heap is a single object. */
    private int guardState = Guard.OPEN;
    /** This heap's index in the tree. A meld swaps it with the other heap's if that one was larger. */
    private int index;

    MeldableFibonacciHeap(HeapArena arena) {
        this.arena = arena;
        this.index = arena.tree.makeHeap();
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
        write();
        return arena.insert(key, value, false);
    }

    @Override
    public long insertWorstCase(long key, long value) {
        write();
        return arena.insert(key, value, true);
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
        MeldTree tree = write();
        int node = ownNode(handle);
        if (key > tree.key(node)) {
            tree.increaseKey(node, key, tree.sequence(node));
        } else {
            tree.decreaseKey(node, key, tree.sequence(node), false);
        }
    }

    @Override
    public boolean remove(long handle) {
        write();
        if (!owns(handle)) {
            return false;
        }
        delete(Slots.slotOf(handle));
        return true;
    }

    @Override
    public long deleteMin() {
        write();
        int node = minNode();
        long value = arena.values.get(node);
        delete(node);
        return value;
    }

    @Override
    public long minKey() {
        return read().key(minNode());
    }

    @Override
    public long minValue() {
        read();
        return arena.values.get(minNode());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : arena.slots.handleOf(minNode());
    }

    @Override
    public void settle() {
        write().settle();
    }

    @Override
    public boolean contains(long handle) {
        read();
        return owns(handle);
    }

    @Override
    public long key(long handle) {
        return read().key(ownNode(handle));
    }

    @Override
    public long value(long handle) {
        read();
        return arena.values.get(ownNode(handle));
    }

    @Override
    public int size() {
        return read().size();
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean isFull() {
        read();
        return arena.isFull();
    }

    @Override
    public void clear() {
        MeldTree tree = write();
        int node = tree.firstNode();
        for (int left = tree.size(); left > 0; left--) {
            arena.release(node);
            node = tree.nextNode(node);
        }
        tree.clear();
    }

    /** {@inheritDoc} The consumer may change the other heaps of the arena. */
    @Override
    public void forEach(EntryConsumer consumer) {
        MeldTree tree = read();
        Objects.requireNonNull(consumer, "consumer");
        guardState++;
        arena.guard.enter();
        try {
            int node = tree.firstNode();
            for (int left = tree.size(); left > 0; left--) {
                consumer.accept(arena.slots.handleOf(node), tree.key(node), arena.values.get(node));
                node = tree.nextNode(node);
            }
        } finally {
            arena.guard.exit();
            guardState--;
        }
    }

    /** Gives the entries and the heap's place back to the arena, in O(n). A second call does nothing. */
    @Override
    public void close() {
        if (!isClosed()) {
            clear();
            arena.tree.discardHeap();
            guardState = Guard.CLOSED;
        }
    }

    @Override
    public String toString() {
        return "MeldableFibonacciHeap{" + (isClosed() ? "closed" : "size=" + size()) + "}";
    }

    private void absorb(MeldableFibonacciHeap other, boolean worstCase) {
        checkWritable(SUBJECT);
        Objects.requireNonNull(other, "other").checkWritable("the other heap");
        if (other == this || other.arena != arena) {
            throw new IllegalArgumentException(
                    "cannot meld with " + other + (other == this ? ": it is the heap itself" : " of another arena"));
        }
        int melded = arena.tree.meld(index, other.index, worstCase);
        if (melded != index) {
            other.index = index;
            index = melded;
        }
    }

    private void decrease(long handle, long key, boolean worstCase) {
        MeldTree tree = write();
        int node = ownNode(handle);
        if (key > tree.key(node)) {
            throw Refusals.largerKey(key, tree.key(node));
        }
        tree.decreaseKey(node, key, tree.sequence(node), worstCase);
    }

    private void delete(int node) {
        arena.release(node);
        arena.tree.remove(node);
    }

    private int minNode() {
        if (arena.tree.size() == 0) {
            throw Refusals.empty();
        }
        return arena.tree.min();
    }

    private boolean owns(long handle) {
        return arena.slots.isLive(handle) && arena.tree.owns(Slots.slotOf(handle));
    }

    private int ownNode(long handle) {
        if (!owns(handle)) {
            throw Refusals.deadHandle(handle);
        }
        return Slots.slotOf(handle);
    }

    private boolean isClosed() {
        return guardState == Guard.CLOSED || arena.guard.isClosed();
    }

    private void checkWritable(String subject) {
        arena.guard.checkOpen();
        Guard.checkWritable(guardState, subject);
    }

    /** Begins a query: returns the tree with this heap selected. */
    private MeldTree read() {
        arena.guard.checkOpen();
        Guard.checkOpen(guardState, SUBJECT);
        arena.tree.select(index);
        return arena.tree;
    }

    /** Begins a change: returns the tree with this heap selected. */
    private MeldTree write() {
        checkWritable(SUBJECT);
        arena.tree.select(index);
        return arena.tree;
    }
}
