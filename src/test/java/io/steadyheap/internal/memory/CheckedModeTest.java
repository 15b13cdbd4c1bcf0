package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Without checked mode these accesses would reach memory that is not the column's. */
@EnabledIfSystemProperty(named = "steadyheap.checked", matches = "true")
class CheckedModeTest {
    private static final int LENGTH = 10;

    @AutoClose
    private final NativeMemory memory = new NativeMemory();
    private final LongColumn longs = memory.longs("longs", Extent.whole(LENGTH));
    private final IntColumn ints = memory.ints("ints", Extent.whole(LENGTH));
    private final IntPairColumn pairs = memory.intPairs("pairs", Extent.whole(LENGTH));
    private final LongQuadColumn quads = memory.longQuads("quads", Extent.whole(LENGTH));
    private final List<IntConsumer> accessors = List.of(
            longs::get, ints::get, pairs::first, pairs::second, index -> quads.get(index, 3),
            index -> quads.get(index - 1, 1, 0), index -> quads.set(index, 3, 1),
            index -> longs.set(index, 1), index -> ints.set(index, 1), index -> pairs.set(index, 1, 1),
            index -> pairs.setFirst(index, 1), index -> pairs.setSecond(index, 1));

    /** The large indices give a byte offset that wraps to 0 in an int. */
    @ParameterizedTest
    @ValueSource(ints = {-1, LENGTH, 1 << 29, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE})
    void anAccessOutsideAColumnFails(int index) {
        assertEveryAccessFails(index);
    }

    @Test
    void theLastCellIsInsideUntilTheMemoryIsClosed() {
        accessors.forEach(accessor -> accessor.accept(LENGTH - 1));
        assertEquals(4, longs.get(LENGTH - 1) + ints.get(LENGTH - 1) + pairs.first(LENGTH - 1)
                + pairs.second(LENGTH - 1));
        memory.close();
        assertEveryAccessFails(0);
    }

    @Test
    void aSearchOfEightCellsFailsIfAnyIsOutside() {
        assertEquals(0, longs.minOfEight(0));
        assertThrows(IndexOutOfBoundsException.class, () -> longs.minOfEight(1));
        assertThrows(IndexOutOfBoundsException.class, () -> longs.matchEight(1, 0));
    }

    @Test
    void popOfAnEmptyStackFails() {
        assertThrows(IndexOutOfBoundsException.class, new IntStack(memory, "stack", 1, LENGTH)::pop);
    }

    private void assertEveryAccessFails(int index) {
        for (IntConsumer accessor : accessors) {
            assertThrows(IndexOutOfBoundsException.class, () -> accessor.accept(index));
        }
    }
}
