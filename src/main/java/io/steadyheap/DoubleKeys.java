package io.steadyheap;

/** Maps {@code double} keys to {@code long} keys that sort in the order of {@link Double#compare}, and back. */
public final class DoubleKeys {
    private DoubleKeys() {}

    /**
     * Encodes a key in O(1). Infinities are legal, and -0.0 sorts before 0.0.
     *
     * @param key any number
     * @return a key for a heap
     * @throws IllegalArgumentException if the key is NaN
     */
    public static long encode(double key) {
        if (Double.isNaN(key)) {
            throw new IllegalArgumentException("key is NaN, which has no place in the order");
        }
        return mirrorNegatives(Double.doubleToRawLongBits(key));
    }

    /**
     * Decodes a key in O(1).
     *
     * @param key a result of {@link #encode}
     * @return the number that was encoded, bit for bit
     * @throws IllegalArgumentException if no number encodes to the key
     */
    public static double decode(long key) {
        double number = Double.longBitsToDouble(mirrorNegatives(key));
        if (Double.isNaN(number)) {
            throw new IllegalArgumentException("key " + key + " would decode to NaN, so encode did not make it");
        }
        return number;
    }

    /** A negative double's bits grow as it falls, so flipping all but the sign gives two's complement order. */
    private static long mirrorNegatives(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
