package io.steadyheap.internal.queue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * A set of positions on a ring, which finds the nearest member at or before any position.
 *
 * <p>It is a tree of words, at most five high. Position p is bit {@code length + p} of the column, and each lower bit
 * i tells whether word i has a bit set. So word 0 is the root.
 */
final class BitRing {
    static final int NONE = -1;
    static final int MIN_LENGTH = Long.SIZE;

    private static final int WORD_SHIFT = 6;
    private static final int POSITIONS_PER_WORD = Long.SIZE / 2;
    private static final int WORDS_PER_WIPE = 512;

    private final LongColumn words;
    private int length;
    /** The words below this one hold anything. */
    private int unwiped;

    BitRing(NativeMemory memory, Extent positions) {
        words = memory.longs("cells in use", positions.groupsOf(POSITIONS_PER_WORD));
    }

    /** Starts an empty ring of a power of two of positions. It must be wiped before use. */
    void reset(int newLength) {
        length = newLength;
        unwiped = newLength / POSITIONS_PER_WORD;
    }

    /** Zeroes up to a page of the words, and returns whether that was the last. */
    boolean wipeSome() {
        int from = Math.max(0, unwiped - WORDS_PER_WIPE);
        for (int word = from; word < unwiped; word++) {
            words.set(word, 0);
        }
        unwiped = from;
        return from == 0;
    }

    void add(int position) {
        int bit = length + position;
        if (set(bit) == 0) {
            addAbove(bit);
        }
    }

    void remove(int position) {
        removeAll(position, 1L << position);
    }

    /** Removes the positions that a mask names in the word of a position. */
    void removeAll(int position, long mask) {
        int bit = length + position;
        if (unset(bit, mask) == 0) {
            removeAbove(bit);
        }
    }

    /** Returns the members among the 64 aligned positions around one. */
    long wordOf(int position) {
        return words.get(length + position >>> WORD_SHIFT);
    }

    boolean isEmpty() {
        return words.get(0) == 0;
    }

    /** Returns the first member that a walk down the ring from a position meets, or {@link #NONE}. */
    int floor(int position) {
        long below = upTo(length + position);
        return below == 0 ? floorInOtherWord(length + position) : position - Long.numberOfLeadingZeros(below);
    }

    void release() {
        words.release(0);
    }

    private void addAbove(int bit) {
        int above = bit >>> WORD_SHIFT;
        while (above != 0 && set(above) == 0) {
            above >>>= WORD_SHIFT;
        }
    }

    private void removeAbove(int bit) {
        int above = bit >>> WORD_SHIFT;
        while (above != 0 && unset(above, 1L << above) == 0) {
            above >>>= WORD_SHIFT;
        }
    }

    private int floorInOtherWord(int start) {
        int bit = start;
        long below;
        do {
            bit >>>= WORD_SHIFT;
            below = upTo(bit) << 1;
        } while (below == 0 && bit >= Long.SIZE);
        if (below == 0 && isEmpty()) {
            return NONE;
        }
        bit = below == 0 ? highestIn(0) : bit - 1 - Long.numberOfLeadingZeros(below);
        while (bit < length) {
            bit = highestIn(bit);
        }
        return bit - length;
    }

    /** Returns the word of a bit, shifted so that the bit is the highest. */
    private long upTo(int bit) {
        return words.get(bit >>> WORD_SHIFT) << ~bit;
    }

    private int highestIn(int word) {
        return word << WORD_SHIFT | Long.SIZE - 1 - Long.numberOfLeadingZeros(words.get(word));
    }

    /** Returns the word as it was. */
    private long set(int bit) {
        long word = words.get(bit >>> WORD_SHIFT);
        words.set(bit >>> WORD_SHIFT, word | 1L << bit);
        return word;
    }

    /** Returns the word as it becomes. */
    private long unset(int bit, long mask) {
        long word = words.get(bit >>> WORD_SHIFT) & ~mask;
        words.set(bit >>> WORD_SHIFT, word);
        return word;
    }
}
