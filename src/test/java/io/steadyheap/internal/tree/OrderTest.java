package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OrderTest {
    @Test
    void theMaskAgreesWithLessThanAroundEveryPowerOfTwo() {
        long[] keys = LongStream.range(0, Long.SIZE)
                .flatMap(bit -> LongStream.of(1L << bit, -(1L << bit)))
                .flatMap(key -> LongStream.of(key - 1, key, key + 1))
                .toArray();
        for (long key : keys) {
            for (long other : keys) {
                assertEquals(key < other ? -1 : 0, Order.lessMask(key, other), () -> key + " < " + other);
            }
        }
    }

    @Test
    void sequenceNumbersKeepTheirOrderAcrossTheWrap() {
        for (int first = 0; first < 64; first++) {
            for (int second = 0; second < 64; second++) {
                long sequence = Order.FIRST_SEQUENCE + first;
                assertEquals(first < second, Order.isOlder(sequence, Order.FIRST_SEQUENCE + second));
            }
        }
        assertEquals(-1, Long.signum(Order.FIRST_SEQUENCE + 63), "these numbers did wrap");
    }
}
