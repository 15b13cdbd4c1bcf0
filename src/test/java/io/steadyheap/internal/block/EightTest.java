package io.steadyheap.internal.block;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A finalist too many costs only time, so no test of a heap would notice it. */
class EightTest {
    private static final long[] EDGES = {Long.MIN_VALUE, -2, 0, Long.MAX_VALUE - 3};

    @Test
    void theFinalistsAreJustTheKeysWithTheLeastHalf() {
        SplittableRandom random = new SplittableRandom(1);
        long[] keys = new long[8];
        for (int round = 0; round < 2_000; round++) {
            Arrays.setAll(keys, i -> random.nextBoolean() ? random.nextLong()
                    : EDGES[random.nextInt(EDGES.length)] + random.nextInt(4));
            long least = Arrays.stream(keys).min().orElseThrow();
            int expected = 0;
            for (int i = 0; i < keys.length; i++) {
                expected |= keys[i] >> 1 == least >> 1 ? 1 << i : 0;
            }

            assertEquals(expected,
                    Eight.finalists(keys[0], keys[1], keys[2], keys[3], keys[4], keys[5], keys[6], keys[7]));
        }
    }
}
