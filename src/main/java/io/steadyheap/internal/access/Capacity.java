package io.steadyheap.internal.access;

import io.steadyheap.internal.memory.Extent;

/** Checks the capacities that users pass to constructors. */
public final class Capacity {
    /** The most entries of any structure. It keeps a slot within 28 bits, and a column of longs within 2 GiB. */
    public static final int MAX = 1 << 27;

    private Capacity() {}

    /** Returns the extent for a capacity that is touched throughout. */
    public static Extent of(int capacity) {
        return Extent.whole(check("capacity", capacity, 1, MAX));
    }

    /** Returns the extent for a capacity that is touched up to {@code initialCapacity}. */
    public static Extent of(int initialCapacity, int maxCapacity) {
        check("maxCapacity", maxCapacity, 1, MAX);
        return new Extent(check("initialCapacity", initialCapacity, 0, maxCapacity), maxCapacity);
    }

    /** Returns a value that lies in a range, or refuses it by name. */
    public static int check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ": " + value);
        }
        return value;
    }
}
