package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DoubleKeysTest {
    private static final double[] NUMBERS = DoubleStream.concat(
            DoubleStream.of(0.0, Double.MIN_VALUE, Double.MIN_NORMAL, 1, Double.MAX_VALUE, Double.POSITIVE_INFINITY)
                    .flatMap(number -> DoubleStream.of(number, -number)),
            new SplittableRandom(1).longs(300).mapToDouble(Double::longBitsToDouble).filter(d -> !Double.isNaN(d)))
            .toArray();

    @Test
    void keepsTheOrderOfDoubleCompare() {
        for (double a : NUMBERS) {
            for (double b : NUMBERS) {
                assertEquals(Double.compare(a, b), Long.compare(DoubleKeys.encode(a), DoubleKeys.encode(b)));
            }
        }
    }

    @Test
    void decodesBitForBit() {
        for (double number : NUMBERS) {
            assertEquals(number, DoubleKeys.decode(DoubleKeys.encode(number)));
        }
    }

    @Test
    void refusesEveryNaN() {
        for (long bits : new long[] {0x7ff8000000000000L, 0xfff8000000000001L, Long.MAX_VALUE, -1}) {
            var error = assertThrows(
                    IllegalArgumentException.class, () -> DoubleKeys.encode(Double.longBitsToDouble(bits)));
            assertTrue(error.getMessage().contains("NaN"));
        }
        assertThrows(IllegalArgumentException.class, () -> DoubleKeys.decode(Long.MAX_VALUE));
        assertThrows(IllegalArgumentException.class, () -> DoubleKeys.decode(Long.MIN_VALUE));
    }
}
