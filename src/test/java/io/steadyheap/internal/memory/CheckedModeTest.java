package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.testing.Scratch;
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
    private final SampleColumns memory = new SampleColumns(LENGTH, LENGTH);
    private final List<IntConsumer> accessors = List.of(
            index -> memory.getLong(memory.longs, index), index -> memory.putLong(memory.longs, index, 1),
            index -> memory.getInt(memory.ints, index), index -> memory.putInt(memory.ints, index, 1),
            index -> memory.getHalf(memory.pairs, index, 0), index -> memory.putHalf(memory.pairs, index, 0, 1),
            index -> memory.getHalf(memory.pairs, index, 1), index -> memory.putPair(memory.pairs, index, 1, 1),
            index -> memory.getField(memory.records, index, 3), index -> memory.putField(memory.records, index, 3, 1),
            index -> memory.getField(memory.records, index - 1, 4));

    /** The large indices give a byte offset that wraps to 0 in an int. */
    @ParameterizedTest
    @ValueSource(ints = {-LENGTH - 1, LENGTH, 1 << 29, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE})
    void anAccessOutsideAColumnFails(int index) {
        assertEveryAccessFails(index);
    }

    @Test
    void theLastCellIsInsideUntilTheMemoryIsClosed() {
        accessors.forEach(accessor -> accessor.accept(LENGTH - 1));
        assertEquals(4, memory.getLong(memory.longs, LENGTH - 1) + memory.getInt(memory.ints, LENGTH - 1)
                + memory.getHalf(memory.pairs, LENGTH - 1, 0) + memory.getHalf(memory.pairs, LENGTH - 1, 1));
        memory.close();
        assertEveryAccessFails(0);
    }

    @Test
    void popOfAnEmptyStackFails() {
        try (Scratch scratch = new Scratch()) {
            IntStack stack = scratch.hold(new IntStack(scratch, "stack", 1, LENGTH), IntStack::layOut);
            assertThrows(IndexOutOfBoundsException.class, stack::pop);
        }
    }

    private void assertEveryAccessFails(int index) {
        for (IntConsumer accessor : accessors) {
            assertThrows(IndexOutOfBoundsException.class, () -> accessor.accept(index));
        }
    }
}
