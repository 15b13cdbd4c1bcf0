package io.steadyheap.internal.memory;

/**
 * What a column asks of its region.
 *
 * @param bytes the size of all cells
 * @param touched how many leading bytes are zero and committed from the start
 * @param number the column's number in its structure, from 0
 */
record Shape(long bytes, long touched, int number) {
    /** Returns the size of the cells with room to align them. */
    long reserved() {
        return bytes + alignment();
    }

    /** Returns how far behind the start of a reservation the first cell lies. */
    long padding(long start) {
        return ((long) number * NativeMemory.STAGGER - start) & (alignment() - 1);
    }

    private int alignment() {
        return bytes < NativeMemory.STAGGER_FROM ? NativeMemory.LINE : NativeMemory.PAGE;
    }
}
