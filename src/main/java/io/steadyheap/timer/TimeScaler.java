package io.steadyheap.timer;

/**
 * Multiplies durations by a rate and carries the fraction of each product into the next.
 *
 * <p>The rate and the carry are fixed-point numbers whose fractions have two digits of 63 bits. No product is rounded,
 * so only the sum of the durations matters. A rate such as 1/3 is rounded up, once, by less than 2^-126. After 2^63
 * units of time that has added less than 2^-63, which is too little to move a multiple of 1/3 past a whole number.
 * A carry kept as a true fraction would need a denominator that grows with every change of rate.
 */
final class TimeScaler {
    private static final int DIGIT_BITS = 63;
    private static final long DIGIT_MASK = Long.MAX_VALUE;
    /** Fractions p/q with p * q up to this lie far enough apart for a double to name just one of them. */
    private static final double MAX_FRACTION_SIZE = 0x1p48;

    private long whole = 1;
    private long rateHigh;
    private long rateLow;
    private long carryHigh;
    private long carryLow;

    /** Sets a finite rate that is not negative, and keeps the carry. */
    void rate(double rate) {
        whole = (long) rate;
        long denominator = denominatorOf(rate);
        if (denominator == 0) {
            binaryFraction(rate - Math.floor(rate));
        } else {
            fraction(Math.round(rate * denominator) % denominator, denominator);
        }
    }

    /** Returns the carry's first digit, which counts 2^-63. */
    long carryHigh() {
        return carryHigh;
    }

    /** Returns the carry's second digit, which counts 2^-126. */
    long carryLow() {
        return carryLow;
    }

    /** Sets the carry to two digits that are not negative. */
    void carry(long high, long low) {
        carryHigh = high;
        carryLow = low;
    }

    /** Returns the whole units in {@code duration * rate + carry}, up to {@code Long.MAX_VALUE}. */
    long scaled(long duration) {
        // Each sum of two digits may spill into the sign bit, which is its carry.
        long low = carryLow + lowDigit(duration, rateLow);
        long middle = carryHigh + highDigit(duration, rateLow) + (low >>> DIGIT_BITS);
        long high = (middle & DIGIT_MASK) + lowDigit(duration, rateHigh);
        carryLow = low & DIGIT_MASK;
        carryHigh = high & DIGIT_MASK;

        long fromFraction = highDigit(duration, rateHigh) + (middle >>> DIGIT_BITS) + (high >>> DIGIT_BITS);
        long units = lowDigit(duration, whole) + fromFraction;
        return units < 0 || highDigit(duration, whole) != 0 ? Long.MAX_VALUE : units;
    }

    /** Walks the rate's continued fraction for a small p/q that rounds to it. Returns q, or 0 if there is none. */
    private static long denominatorOf(double rate) {
        double p = Math.floor(rate);
        double q = 1;
        double previousP = 1;
        double previousQ = 0;
        double rest = rate - p;
        while (p * q <= MAX_FRACTION_SIZE) {
            if (p / q == rate) {
                return (long) q;
            }
            double inverse = 1 / rest;
            double term = Math.floor(inverse);
            rest = inverse - term;
            double nextP = term * p + previousP;
            double nextQ = term * q + previousQ;
            previousP = p;
            previousQ = q;
            p = nextP;
            q = nextQ;
        }
        return 0;
    }

    private void fraction(long numerator, long denominator) {
        long remainder = numerator;
        rateHigh = 0;
        rateLow = 0;
        for (int bit = 0; bit < 2 * DIGIT_BITS; bit++) {
            rateHigh = (rateHigh << 1) | (rateLow >>> (DIGIT_BITS - 1));
            rateLow = (rateLow << 1) & DIGIT_MASK;
            remainder <<= 1;
            if (remainder >= denominator) {
                remainder -= denominator;
                rateLow++;
            }
        }
        // This cannot overflow: a digit of all ones takes a denominator of 63 bits.
        rateLow += Long.signum(remainder);
    }

    private void binaryFraction(double fraction) {
        double shifted = Math.scalb(fraction, DIGIT_BITS);
        rateHigh = (long) shifted;
        rateLow = (long) Math.ceil(Math.scalb(shifted - Math.floor(shifted), DIGIT_BITS));
    }

    private static long lowDigit(long a, long b) {
        return (a * b) & DIGIT_MASK;
    }

    private static long highDigit(long a, long b) {
        return (Math.multiplyHigh(a, b) << 1) | ((a * b) >>> DIGIT_BITS);
    }
}
