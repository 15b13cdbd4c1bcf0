package io.steadyheap.internal.memory;

/**
 * The size of a column, in cells.
 *
 * @param touched how many leading cells are written at construction, so that their first use does not page-fault
 * @param length how many cells are reserved
 */
public record Extent(int touched, int length) {
    /** Refuses an extent that would touch memory outside its column. */
    public Extent {
        if (touched < 0 || touched > length) {
            throw new IllegalArgumentException("cannot touch " + touched + " of " + length + " cells");
        }
    }

    /** Returns an extent that is touched throughout. */
    public static Extent whole(int length) {
        return new Extent(length, length);
    }

    /** Returns this extent with more cells at its front. */
    public Extent plus(int cells) {
        return new Extent(touched + cells, length + cells);
    }

    /** Returns the extent with {@code factor} cells for each of these. */
    public Extent times(int factor) {
        return new Extent(Math.multiplyExact(touched, factor), Math.multiplyExact(length, factor));
    }

    /** Returns the extent with one cell for each started group of {@code size} of these. */
    public Extent groupsOf(int size) {
        return new Extent((touched + size - 1) / size, (length + size - 1) / size);
    }
}
