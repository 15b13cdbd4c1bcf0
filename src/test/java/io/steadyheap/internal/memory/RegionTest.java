package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 4095, 4096, 8192, 20_000})
    void cellsStartAtZeroAndKeepTheirOwnValues(int length) {
        try (SampleColumns memory = new SampleColumns(length, length)) {
            for (int i = 0; i < length; i++) {
                assertEquals(0, memory.getLong(memory.longs, i) | memory.getInt(memory.ints, i)
                        | memory.getHalf(memory.pairs, ~i, 0) | memory.getHalf(memory.pairs, i, 1)
                        | memory.getField(memory.records, i, 3));
                fill(memory, i, 1);
            }
            assertFilled(memory, length, 1);
        }
    }

    @Test
    void aColumnOfRecordsReachesPastFourGibibytes() {
        int length = (1 << 27) + 8;
        try (SampleColumns memory = new SampleColumns(1, 1)) {
            assumeTrue(memory.move(length, 0, 0, true), "no file can be mapped");
            int[] cells = {0, (1 << 25) - 1, 1 << 25, (1 << 26) - 1, 1 << 26, 1 << 27, length - 1};
            for (int cell : cells) {
                for (int field = 0; field < 4; field++) {
                    memory.putField(memory.records, cell, field, 4L * cell + field);
                }
            }
            for (int cell : cells) {
                for (int field = 0; field < 4; field++) {
                    assertEquals(4L * cell + field, memory.getField(memory.records, cell, field));
                }
            }
            assertEquals(4L << 26, memory.getField(memory.records, (1 << 26) - 1, 4));
        }
    }

    /** The round of zeros shows that a page which is not copied still reads as it did. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_537, 99_999, 100_000})
    void aMoveKeepsTheLeadingCellsAndTheWholeLength(int kept) {
        int length = 100_000;
        try (SampleColumns memory = new SampleColumns(length, kept)) {
            long reserved = memory.nativeBytes();
            for (long factor : new long[] {-1, 3, 0}) {
                for (int i = 0; i < length; i++) {
                    fill(memory, i, factor);
                }
                assertTrue(factor > 0 && memory.move(length, 0, kept, true) || memory.move(length, 0, kept, false));
                assertFilled(memory, kept, factor);
            }
            assertEquals(reserved, memory.nativeBytes());
        }
    }

    @Test
    void anInterruptNeitherHindersAReservationNorGetsLost() {
        Thread.currentThread().interrupt();
        try (SampleColumns memory = new SampleColumns(1 << 16, 1)) {
            fill(memory, 0, 7);
            memory.move(1 << 16, 0, 1, true);
            assertTrue(Thread.interrupted());
            assertFilled(memory, 1, 7);
        }
    }

    private static void fill(SampleColumns memory, int i, long factor) {
        memory.putLong(memory.longs, i, factor * (Long.MIN_VALUE + i));
        memory.putInt(memory.ints, i, (int) factor * ~i);
        memory.putPair(memory.pairs, i, (int) factor * -i, (int) factor * (Integer.MAX_VALUE - i));
        memory.putHalf(memory.pairs, ~i, 0, (int) factor * i);
        memory.putField(memory.records, i, 3, factor * i);
    }

    private static void assertFilled(SampleColumns memory, int length, long factor) {
        for (int i = 0; i < length; i++) {
            assertEquals(factor * (Long.MIN_VALUE + i), memory.getLong(memory.longs, i));
            assertEquals((int) factor * ~i, memory.getInt(memory.ints, i));
            assertEquals((int) factor * -i, memory.getHalf(memory.pairs, i, 0));
            assertEquals((int) factor * (Integer.MAX_VALUE - i), memory.getHalf(memory.pairs, i, 1));
            assertEquals((int) factor * i, memory.getHalf(memory.pairs, ~i, 0));
            assertEquals(factor * i, memory.getField(memory.records, i, 3));
        }
    }
}
