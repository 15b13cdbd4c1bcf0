package io.steadyheap.internal.queue;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

/**
 * A set of the numbers below 2^24, as bits. Above them are three levels with a bit for each word that is not zero, so
 * each call takes at most two steps for each level.
 */
final class BitTree {
    static final int NONE = -1;

    private static final int SHIFT = 6;

    private final Region memory;
    private long low;
    private long middle;
    private long high;
    private long top;

    BitTree(Region memory) {
        this.memory = memory;
    }

    /** Lists the columns for the numbers below a limit. */
    void layOut(Layout layout, int limit) {
        low = layout.column("buckets in use", Long.BYTES, (limit >> SHIFT) + 1);
        middle = layout.column("buckets in use, by 64", Long.BYTES, (limit >> 2 * SHIFT) + 1);
        high = layout.column("buckets in use, by 4,096", Long.BYTES, (limit >> 3 * SHIFT) + 1);
    }

    /** Readies a number for its first use. The caller passes each, in rising order. */
    void prepare(int number) {
        for (int level = 0, rest = number; level < 3 && rest % Long.SIZE == 0; level++) {
            rest >>= SHIFT;
            setWord(level, rest, 0);
        }
    }

    void add(int number) {
        long word = memory.getLong(low, number >> SHIFT);
        memory.putLong(low, number >> SHIFT, word | 1L << number);
        for (int level = 1, rest = number >> SHIFT; word == 0 && level <= 3; level++, rest >>= SHIFT) {
            word = word(level, rest >> SHIFT);
            setWord(level, rest >> SHIFT, word | 1L << rest);
        }
    }

    void remove(int number) {
        long word = memory.getLong(low, number >> SHIFT) & ~(1L << number);
        memory.putLong(low, number >> SHIFT, word);
        for (int level = 1, rest = number >> SHIFT; word == 0 && level <= 3; level++, rest >>= SHIFT) {
            word = word(level, rest >> SHIFT) & ~(1L << rest);
            setWord(level, rest >> SHIFT, word);
        }
    }

    /** Returns the first member from a prepared number on, going round to 0 after the last, or {@link #NONE}. */
    int nextFrom(int from) {
        long word = memory.getLong(low, from >> SHIFT) >>> from;
        return word != 0 ? from + Long.numberOfTrailingZeros(word) : nextAfterWord(from >> SHIFT);
    }

    private int nextAfterWord(int index) {
        for (int level = 1, rest = index; level <= 3; level++, rest >>= SHIFT) {
            long later = word(level, rest >> SHIFT) & -2L << rest;
            if (later != 0) {
                return firstUnder(level, rest & -Long.SIZE | Long.numberOfTrailingZeros(later));
            }
        }
        return top == 0 ? NONE : firstUnder(3, Long.numberOfTrailingZeros(top));
    }

    private int firstUnder(int level, int bit) {
        int number = bit;
        for (int below = level - 1; below >= 0; below--) {
            number = number << SHIFT | Long.numberOfTrailingZeros(word(below, number));
        }
        return number;
    }

    private long word(int level, int index) {
        return level == 3 ? top : memory.getLong(columnOf(level), index);
    }

    private void setWord(int level, int index, long word) {
        if (level == 3) {
            top = word;
        } else {
            memory.putLong(columnOf(level), index, word);
        }
    }

    private long columnOf(int level) {
        return level == 0 ? low : level == 1 ? middle : high;
    }
}
