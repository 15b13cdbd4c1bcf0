package io.steadyheap.internal.snapshot;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.io.IOException;

/**
 * A list of loaded slots that sorts itself in linear time and 16 bytes a slot off the Java heap.
 *
 * <p>It is a radix sort from the lowest digit up. Each word holds a slot and three digits of its number, so only every
 * third pass reads the entries.
 */
final class LoadOrder extends Region {
    private static final int WORD_BITS = Long.SIZE - Entries.SLOT_BITS;
    private static final int DIGIT_BITS = WORD_BITS / 3;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final Entries entries;
    private long words;
    private long spareWords;
    private int size;

    LoadOrder(Entries entries, int capacity) {
        super("load order");
        this.entries = entries;
        move(Math.max(1, capacity), 0, 0, false);
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        words = layout.column("load order", Long.BYTES, slots);
        spareWords = layout.column("load order, spare", Long.BYTES, slots);
    }

    void add(int slot) {
        putLong(words, size++, slot);
    }

    int slotAt(int position) {
        return Entries.slotOf(getLong(words, position));
    }

    /** Sorts by the order numbers, which wait in the entries' sequence fields, and refuses two that are equal. */
    void sort() throws IOException {
        long unsorted = fetch(0);
        for (int shift = 0; shift < Long.SIZE && unsorted >>> shift != 0; shift += DIGIT_BITS) {
            if (shift == WORD_BITS) {
                fetch(shift);
            }
            sortByDigit(Entries.SLOT_BITS + shift % WORD_BITS);
        }
        for (int position = 1; position < size; position++) {
            boolean digitsAgree = (getLong(words, position) ^ getLong(words, position - 1)) >>> Entries.SLOT_BITS == 0;
            if (digitsAgree && entries.sequence(slotAt(position)) == entries.sequence(slotAt(position - 1))) {
                throw SnapshotInput.invalid("two entries have order number " + entries.sequence(slotAt(position)));
            }
        }
    }

    /**
     * Puts each slot's number, from a bit up, into its word. Returns the bits in which the numbers differ, or 0 if they
     * are in order already.
     */
    private long fetch(int shift) {
        long varying = 0;
        boolean falls = false;
        long previous = size == 0 ? 0 : entries.sequence(slotAt(0));
        for (int position = 0; position < size; position++) {
            int slot = slotAt(position);
            long number = entries.sequence(slot);
            putLong(words, position, number >>> shift << Entries.SLOT_BITS | slot);
            varying |= number ^ previous;
            falls = falls || number < previous;
            previous = number;
        }
        return falls ? varying : 0;
    }

    private void sortByDigit(int shift) {
        long from = words;
        long to = spareWords;
        int[] starts = new int[DIGIT_MASK + 1];
        for (int position = 0; position < size; position++) {
            starts[digit(getLong(from, position), shift)]++;
        }
        for (int digit = 0, start = 0; digit <= DIGIT_MASK; digit++) {
            int count = starts[digit];
            starts[digit] = start;
            start += count;
        }
        for (int position = 0; position < size; position++) {
            long word = getLong(from, position);
            putLong(to, starts[digit(word, shift)]++, word);
        }
        words = to;
        spareWords = from;
    }

    private static int digit(long word, int shift) {
        return (int) (word >>> shift) & DIGIT_MASK;
    }
}
