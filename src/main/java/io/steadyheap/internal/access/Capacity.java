package io.steadyheap.internal.access;

/**
 * The capacities that a user passes to a constructor.
 *
 * @param initial how many entries' memory is touched at once
 * @param max the most entries
 */
public record Capacity(int initial, int max) {
    /** The most entries of any structure. It keeps a slot within 28 bits. */
    public static final int MAX = 1 << 27;

    /** Checks a capacity that is touched throughout. */
    public static Capacity of(int capacity) {
        return new Capacity(check("capacity", capacity, 1, MAX), capacity);
    }

    /** Checks a capacity that is touched up to {@code initialCapacity}. */
    public static Capacity of(int initialCapacity, int maxCapacity) {
        check("maxCapacity", maxCapacity, 1, MAX);
        return new Capacity(check("initialCapacity", initialCapacity, 0, maxCapacity), maxCapacity);
    }

    /** Returns a value that lies in a range, or refuses it by name. */
    public static int check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ": " + value);
        }
        return value;
    }
}
