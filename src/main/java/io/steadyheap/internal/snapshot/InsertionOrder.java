package io.steadyheap.internal.snapshot;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import java.io.IOException;
import java.util.Arrays;

/**
 * Sorts loaded slots by their order numbers, in linear time and 16 bytes a slot off the Java heap.
 *
 * <p>It is a radix sort from the lowest digit up. Each word holds a slot and three digits of its number, so the passes
 * read no entry. The whole number waits in the entry's sequence field, for the rare higher digits.
 */
final class InsertionOrder implements AutoCloseable {
    private static final int WORD_BITS = Long.SIZE - Entries.SLOT_BITS;
    private static final int DIGIT_BITS = WORD_BITS / 3;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final NativeMemory memory = new NativeMemory();
    private final Entries entries;
    private LongColumn words;
    private LongColumn spareWords;
    private int size;
    private long lastOrder;
    /** The bits in which some numbers differ. */
    private long varying;
    private boolean sorted = true;

    InsertionOrder(Entries entries, int capacity) {
        this.entries = entries;
        Extent extent = new Extent(0, Math.max(1, capacity));
        words = memory.longs("load order", extent);
        spareWords = memory.longs("load order, spare", extent);
    }

    void add(int slot, long order) {
        if (size > 0) {
            varying |= order ^ lastOrder;
            sorted &= order > lastOrder;
        }
        lastOrder = order;
        entries.setSequence(slot, order);
        words.set(size++, order << Entries.SLOT_BITS | slot);
    }

    /** Has the owner insert the slots from the lowest number up, unless two have the same. */
    void replay(EntryReader.Owner owner) throws IOException {
        if (!sorted) {
            sort();
        }
        long previous = -1;
        for (int position = 0; position < size; position++) {
            int slot = Entries.slotOf(words.get(position));
            long order = entries.sequence(slot);
            if (order == previous) {
                throw SnapshotInput.invalid("two entries have order number " + order);
            }
            previous = order;
            owner.insert(slot);
        }
    }

    @Override
    public void close() {
        memory.close();
    }

    private void sort() {
        int[] starts = new int[DIGIT_MASK + 1];
        for (int shift = 0; shift < Long.SIZE && varying >>> shift != 0; shift += DIGIT_BITS) {
            if (shift == WORD_BITS) {
                fetchHigherDigits();
            }
            sortByDigit(Entries.SLOT_BITS + shift % WORD_BITS, starts);
        }
    }

    private void fetchHigherDigits() {
        for (int position = 0; position < size; position++) {
            int slot = Entries.slotOf(words.get(position));
            words.set(position, entries.sequence(slot) >>> WORD_BITS << Entries.SLOT_BITS | slot);
        }
    }

    private void sortByDigit(int shift, int[] starts) {
        LongColumn from = words;
        LongColumn to = spareWords;
        Arrays.fill(starts, 0);
        for (int position = 0; position < size; position++) {
            starts[digit(from.get(position), shift)]++;
        }
        for (int digit = 0, start = 0; digit <= DIGIT_MASK; digit++) {
            int count = starts[digit];
            starts[digit] = start;
            start += count;
        }
        for (int position = 0; position < size; position++) {
            long word = from.get(position);
            to.set(starts[digit(word, shift)]++, word);
        }
        words = to;
        spareWords = from;
    }

    private static int digit(long word, int shift) {
        return (int) (word >>> shift) & DIGIT_MASK;
    }
}
