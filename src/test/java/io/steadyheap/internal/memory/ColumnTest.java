package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
    void theFieldsOfAPairLieAtOffsetsZeroAndFour() {
        IntPairColumn pairs = memory.intPairs("pairs", Extent.whole(2));
        pairs.setSecond(1, -2);
        pairs.setFirst(1, -1);
        assertEquals(0, pairs.buffer.getLong(0));
        assertEquals(-1, pairs.buffer.getInt(8));
        assertEquals(-2, pairs.buffer.getInt(12));
    }

    @Test
    void aColumnOfTwoGibibytesIsRefusedBeforeAnythingIsReserved() {
        assertThrows(ArithmeticException.class, () -> memory.longs("huge", new Extent(0, 1 << 28)));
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
