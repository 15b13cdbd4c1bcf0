package io.steadyheap;

import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.access.Slots;
import io.steadyheap.internal.tree.MeldTree;
import java.util.Objects;

/**
 * The paper's Meld heap: it can take over all entries of another heap of its {@link HeapArena} in O(1).
 *
 * <p>{@link LongHeap} states the contract and the costs, with these additions. A heap is full when its arena is. The
 * handle of another heap in the arena is always known to be dead. That check costs O(log n) at worst, on top of the
 * call, for the first use of a handle after a meld and for a handle of another heap. It writes down
 * what it finds, so not even {@code contains}, {@code key} and {@code value} may run on two threads at once.
 */
public final class MeldableFibonacciHeap implements LongHeap, AutoCloseable {
    private static final String SUBJECT = "heap";

    /** This heap's index in the tree. A meld swaps it with the other heap's if that one was larger. */
    int index;

    private final HeapArena arena;
    /** The state of a {@link Guard}, held inline so that a heap is a single object. */
    private int guardState = Guard.OPEN;

    MeldableFibonacciHeap(HeapArena arena) {
        this.arena = arena;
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
        return arena.insert(index, key, value, false);
    }

    @Override
    public long insertWorstCase(long key, long value) {
        checkWritable(SUBJECT);
        return arena.insert(index, key, value, true);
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
        int node = ownNode(handle);
        MeldTree tree = arena.beginChange(index);
        if (key > tree.key(node)) {
            tree.increaseKey(node, key, tree.sequence(node));
        } else {
            tree.decreaseKey(node, key, tree.sequence(node), false);
        }
        arena.endChange();
    }

    @Override
    public boolean remove(long handle) {
        checkWritable(SUBJECT);
        if (!owns(handle)) {
            return false;
        }
        delete(Slots.slotOf(handle));
        return true;
    }

    @Override
    public long deleteMin() {
        checkWritable(SUBJECT);
        int node = minNode();
        long value = arena.values.get(node);
        delete(node);
        return value;
    }

    @Override
    public long minKey() {
        checkOpen();
        return arena.tree.key(minNode());
    }

    @Override
    public long minValue() {
        checkOpen();
        return arena.values.get(minNode());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : arena.slots.handleOf(minNode());
    }

    @Override
    public void settle() {
        checkWritable(SUBJECT);
        arena.beginChange(index).settle();
        arena.endChange();
    }

    @Override
    public boolean contains(long handle) {
        checkOpen();
        return owns(handle);
    }

    @Override
    public long key(long handle) {
        checkOpen();
        return arena.tree.key(ownNode(handle));
    }

    @Override
    public long value(long handle) {
        checkOpen();
        return arena.values.get(ownNode(handle));
    }

    @Override
    public int size() {
        checkOpen();
        return arena.tree.sizeOf(index);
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
        MeldTree tree = arena.beginChange(index);
        int node = tree.firstNodeOf(index);
        for (int left = tree.sizeOf(index); left > 0; left--) {
            arena.release(node);
            node = tree.nextNode(node);
        }
        tree.clear();
        arena.endChange();
    }

    /** {@inheritDoc} The consumer may change the other heaps of the arena. */
    @Override
    public void forEach(EntryConsumer consumer) {
        checkOpen();
        Objects.requireNonNull(consumer, "consumer");
        MeldTree tree = arena.tree;
        arena.visits.enter();
        guardState++;
        try {
            int node = tree.firstNodeOf(index);
            for (int left = tree.sizeOf(index); left > 0; left--) {
                consumer.accept(arena.slots.handleOf(node), tree.key(node), arena.values.get(node));
                arena.guard.checkOpen(); // The consumer may have broken it.
                node = tree.nextNode(node);
            }
        } finally {
            guardState--;
            arena.visits.exit();
        }
    }

    /** Gives the entries and the heap's place back to the arena, in O(n). A second call does nothing. */
    @Override
    public void close() {
        if (guardState != Guard.CLOSED && arena.guard.isOpen()) {
            clear();
            arena.beginChange(index).discardHeap();
            guardState = Guard.CLOSED;
            arena.endChange();
        }
    }

    @Override
    public String toString() {
        String state = arena.guard.isOpen() ? "size=" + arena.tree.sizeOf(index) : arena.guard.condition();
        return "MeldableFibonacciHeap{" + (guardState == Guard.CLOSED ? "closed" : state) + "}";
    }

    private void absorb(MeldableFibonacciHeap other, boolean worstCase) {
        checkWritable(SUBJECT);
        Objects.requireNonNull(other, "other").checkWritable("the other heap");
        if (other == this || other.arena != arena) {
            throw new IllegalArgumentException(
                    "cannot meld with " + other + (other == this ? ": it is the heap itself" : " of another arena"));
        }
        arena.guard.beginChange();
        int melded = arena.tree.meld(index, other.index, worstCase);
        if (melded != index) {
            other.index = index;
            index = melded;
        }
        arena.endChange();
    }

    private void decrease(long handle, long key, boolean worstCase) {
        checkWritable(SUBJECT);
        int node = ownNode(handle);
        if (key > arena.tree.key(node)) {
            throw Refusals.largerKey(key, arena.tree.key(node));
        }
        arena.beginChange(index).decreaseKey(node, key, arena.tree.sequence(node), worstCase);
        arena.endChange();
    }

    private void delete(int node) {
        arena.beginChange(index).remove(node);
        arena.release(node);
        arena.endChange();
    }

    private int minNode() {
        if (arena.tree.sizeOf(index) == 0) {
            throw Refusals.empty();
        }
        return arena.tree.minOf(index);
    }

    private boolean owns(long handle) {
        if (!arena.slots.isLive(handle)) {
            return false;
        }
        boolean owned = arena.beginChange(index).owns(Slots.slotOf(handle));
        arena.endChange();
        return owned;
    }

    private int ownNode(long handle) {
        if (!owns(handle)) {
            throw Refusals.deadHandle(handle);
        }
        return Slots.slotOf(handle);
    }

    private void checkOpen() {
        arena.guard.checkOpen();
        Guard.checkOpen(guardState, SUBJECT);
    }

    private void checkWritable(String subject) {
        arena.guard.checkOpen();
        Guard.checkWritable(guardState, subject);
    }
}
