package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.KeyPattern;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTest {
    @AutoClose
    private final NativeMemory memory = new NativeMemory();

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 4095, 4096, 8192, 20_000})
    void cellsStartAtZeroAndKeepTheirOwnValues(int length) {
        LongColumn longs = memory.longs("longs", Extent.whole(length));
        IntColumn ints = memory.ints("ints", Extent.whole(length));
        IntPairColumn pairs = memory.intPairs("pairs", Extent.whole(length));
        for (int i = 0; i < length; i++) {
            assertEquals(0, longs.get(i) | ints.get(i) | pairs.first(i) | pairs.second(i));
            longs.set(i, Long.MIN_VALUE + i);
            ints.set(i, ~i);
            pairs.set(i, -i, Integer.MAX_VALUE - i);
        }
        for (int i = 0; i < length; i++) {
            assertEquals(Long.MIN_VALUE + i, longs.get(i));
            assertEquals(~i, ints.get(i));
            assertEquals(-i, pairs.first(i));
            assertEquals(Integer.MAX_VALUE - i, pairs.second(i));
        }
    }

    @Test
    void aColumnOfQuadsReachesPastFourGibibytes() {
        int length = (1 << 27) + 8;
        LongQuadColumn quads = memory.longQuads("quads", new Extent(0, length));
        int[] cells = {0, (1 << 25) - 1, 1 << 25, (1 << 26) - 1, 1 << 26, 1 << 27, length - 1};
        for (int cell : cells) {
            for (int field = 0; field < 4; field++) {
                quads.set(cell, field, 4L * cell + field);
            }
        }
        for (int cell : cells) {
            for (int field = 0; field < 4; field++) {
                assertEquals(4L * cell + field, quads.get(cell, field));
            }
        }
        assertEquals(4L << 26, quads.get((1 << 26) - 1, 1, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_537, 199_999, 200_000})
    void releaseKeepsTheLeadingCellsAndTheWholeLength(int kept) {
        int length = 200_000;
        IntColumn small = memory.ints("small", Extent.whole(1));
        IntColumn ints = memory.ints("ints", new Extent(kept, length));
        long reserved = memory.reservedBytes();
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < length; i++) {
                ints.set(i, ~i + round);
            }
            small.set(0, round);
            ints.release(kept);
            small.release(1);
            for (int i = 0; i < kept; i++) {
                assertEquals(~i + round, ints.get(i));
            }
            assertEquals(round, small.get(0));
        }
        assertEquals(reserved, memory.reservedBytes());
    }

    @Test
    void anInterruptNeitherHindersAReservationNorGetsLost() {
        Thread.currentThread().interrupt();
        LongColumn longs = memory.longs("longs", new Extent(1, 1 << 20));
        longs.set(0, 7);
        longs.release(1);
        assertTrue(Thread.interrupted());
        assertEquals(7, longs.get(0));
    }

    @Test
    void freedMemoryTakesNoNewColumn() {
        memory.close();
        assertThrows(IllegalStateException.class, () -> memory.ints("late", Extent.whole(1)));
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "HEAVY_TIES", "EXTREMES"})
    void searchesOfEightCellsAgreeWithALoop(KeyPattern keys) {
        int groups = 1000;
        Random random = new Random(8);
        LongColumn longs = memory.longs("longs", Extent.whole(8 * groups));
        for (int i = 0; i < 8 * groups; i++) {
            longs.set(i, keys.key(random, i));
        }
        for (int group = 0; group < groups; group++) {
            long min = Long.MAX_VALUE;
            long wanted = longs.get(8 * group + group % 8);
            int matches = 0;
            for (int cell = 0; cell < 8; cell++) {
                min = Math.min(min, longs.get(8 * group + cell));
                matches |= longs.get(8 * group + cell) == wanted ? 1 << cell : 0;
            }
            assertEquals(min, longs.minOfEight(group));
            assertEquals(matches, longs.matchEight(group, wanted));
        }
    }

    @Test
    void aNarrowColumnOfOverTwoGibibytesIsRefusedBeforeAnythingIsReserved() {
        assertThrows(IllegalArgumentException.class, () -> memory.longs("huge", new Extent(0, (1 << 28) + 1)));
        assertEquals(0, memory.reservedBytes());
    }

    @Test
    void anExtentKeepsItsTouchedPartInsideItsLength() {
        assertEquals(new Extent(5, 19), new Extent(3, 17).plus(2));
        assertEquals(new Extent(6, 34), new Extent(3, 17).times(2));
        assertEquals(new Extent(1, 2), new Extent(16, 17).groupsOf(16));
        assertThrows(IllegalArgumentException.class, () -> new Extent(2, 1));
        assertThrows(IllegalArgumentException.class, () -> new Extent(-1, 1));
        assertThrows(ArithmeticException.class, () -> Extent.whole(1 << 16).times(1 << 16));
    }
}
