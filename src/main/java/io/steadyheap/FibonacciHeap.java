package io.steadyheap;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.access.Slots;
import io.steadyheap.internal.block.BlockHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;
import java.util.Objects;

/**
 * The paper's noMeld heap, off the Java heap. It is the faster and smaller of the two modes, so take it unless you
 * need {@link MeldableFibonacciHeap#meld}. {@link LongHeap} states the contract and the costs.
 */
public final class FibonacciHeap implements LongHeap, AutoCloseable {
    private final Guard guard = new Guard("heap");
    private final NativeMemory memory = new NativeMemory();
    private final Slots slots;
    private final LongColumn values;
    private final BlockHeap blocks;
    private final int capacity;
    private int size;
    private long nextSequence = Order.FIRST_SEQUENCE;

    /**
     * Creates a heap and touches all of its memory, in O(capacity), so that no later call page-faults.
     *
     * @param capacity the most entries, from 1 to 2^27
     * @throws IllegalArgumentException if the capacity is out of range
     * @throws IllegalStateException if Agrona's JVM flag is missing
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
     * @throws IllegalStateException if Agrona's JVM flag is missing
     */
    public FibonacciHeap(int initialCapacity, int maxCapacity) {
        this(Capacity.of(initialCapacity, maxCapacity));
    }

    private FibonacciHeap(Extent entries) {
        Extent extent = entries.plus(BlockHeap.BLOCK_SIZE);
        slots = new Slots(memory, extent, BlockHeap.BLOCK_SIZE);
        values = memory.longs("value", extent);
        blocks = new BlockHeap(memory, extent);
        capacity = entries.length();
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
        if (key > blocks.key(slot)) {
            blocks.increaseKey(slot, key);
        } else {
            blocks.decreaseKey(slot, key, false);
        }
        guard.endChange();
    }

    @Override
    public boolean remove(long handle) {
        guard.checkWritable();
        if (!slots.isLive(handle)) {
            return false;
        }
        delete(Slots.slotOf(handle));
        return true;
    }

    @Override
    public long deleteMin() {
        guard.checkWritable();
        checkNotEmpty();
        int slot = blocks.min();
        long value = values.get(slot);
        delete(slot);
        return value;
    }

    @Override
    public long minKey() {
        checkNotEmpty();
        return blocks.minKey();
    }

    @Override
    public long minValue() {
        checkNotEmpty();
        return values.get(blocks.min());
    }

    @Override
    public long minHandle() {
        return isEmpty() ? NO_HANDLE : slots.handleOf(blocks.min());
    }

    @Override
    public void settle() {
        guard.checkWritable();
        guard.beginChange();
        blocks.settle();
        guard.endChange();
    }

    @Override
    public boolean contains(long handle) {
        guard.checkOpen();
        return slots.isLive(handle);
    }

    @Override
    public long key(long handle) {
        guard.checkOpen();
        return blocks.key(liveSlot(handle));
    }

    @Override
    public long value(long handle) {
        guard.checkOpen();
        return values.get(liveSlot(handle));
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
        for (int slot = blocks.first(); slot != 0; slot = blocks.next(slot)) {
            slots.release(slot);
        }
        blocks.clear();
        size = 0;
        guard.endChange();
    }

    @Override
    public void forEach(EntryConsumer consumer) {
        guard.enter();
        try {
            Objects.requireNonNull(consumer, "consumer");
            for (int slot = blocks.first(); slot != 0; slot = blocks.next(slot)) {
                consumer.accept(slots.handleOf(slot), blocks.key(slot), values.get(slot));
            }
        } finally {
            guard.exit();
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
        if (!slots.hasFree()) {
            grow();
        }
        guard.beginChange();
        long handle = slots.take();
        int slot = Slots.slotOf(handle);
        size++;
        values.set(slot, value);
        blocks.setSequence(slot, nextSequence++);
        blocks.insert(slot, key, worstCase);
        guard.endChange();
        return handle;
    }

    private void grow() {
        if (size == capacity) {
            throw Refusals.full("heap", capacity);
        }
        guard.beginChange();
        blocks.prepare(slots.grow());
        guard.endChange();
    }

    private void decrease(long handle, long key, boolean worstCase) {
        guard.checkWritable();
        int slot = liveSlot(handle);
        if (key > blocks.key(slot)) {
            throw Refusals.largerKey(key, blocks.key(slot));
        }
        guard.beginChange();
        blocks.decreaseKey(slot, key, worstCase);
        guard.endChange();
    }

    private void delete(int slot) {
        guard.beginChange();
        size--;
        slots.release(slot);
        blocks.remove(slot);
        guard.endChange();
    }

    private int liveSlot(long handle) {
        if (!slots.isLive(handle)) {
            throw Refusals.deadHandle(handle);
        }
        return Slots.slotOf(handle);
    }

    private void checkNotEmpty() {
        if (isEmpty()) {
            throw Refusals.empty();
        }
    }
}
