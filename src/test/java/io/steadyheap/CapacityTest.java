package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Which capacities the constructors take, and how much memory each costs. */
class CapacityTest {
    private static final int MAX = 1 << 27;
    private static final int MILLION = 1_000_000;

    @ParameterizedTest
    @EnumSource(Structure.class)
    void refusesACapacityOutOfRangeByName(Structure structure) {
        for (int bad : new int[] {Integer.MIN_VALUE, -1, 0, MAX + 1, 1 << 28, 1 << 29, Integer.MAX_VALUE}) {
            String rule = "apacity must be from 1 to " + MAX + ": " + bad;
            refusal(IllegalArgumentException.class, rule, () -> structure.create(bad));
            refusal(IllegalArgumentException.class, rule, () -> structure.create(0, bad));
        }
    }

    @ParameterizedTest
    @EnumSource(names = "ARENA", mode = EnumSource.Mode.EXCLUDE)
    void refusesAnInitialCapacityOutOfRangeByName(Structure structure) {
        for (int bad : new int[] {Integer.MIN_VALUE, -1, 11, Integer.MAX_VALUE}) {
            refusal(IllegalArgumentException.class, "initialCapacity must be from 0 to 10: " + bad,
                    () -> structure.create(bad, 10));
        }
    }

    @ParameterizedTest
    @CsvSource({"HEAP, 36", "ARENA, 48", "SCHEDULER, 73", "KEYED_SCHEDULER, 78"})
    void staysWithinItsBytesPerEntry(Structure structure, long budget) throws Exception {
        for (int capacity : new int[] {300_000, MILLION, 1 << 20, 3 * MILLION}) {
            long bytes = nativeBytes(structure, capacity);
            assertTrue(bytes >= 4L * Long.BYTES * capacity && bytes <= budget * capacity, bytes + " bytes");
        }
    }

    @ParameterizedTest
    @EnumSource(names = ".*SCHEDULER", mode = EnumSource.Mode.MATCH_ALL)
    void aTimerTakesAtMost72BytesAtAPowerOfTwo(Structure structure) throws Exception {
        long bytes = nativeBytes(structure, 1 << 20);
        assertTrue(bytes <= 72L << 20, bytes + " bytes");
    }

    @Test
    void aSmallHeapTakesLittle() {
        try (FibonacciHeap heap = new FibonacciHeap(64)) {
            assertTrue(heap.nativeBytes() <= 5_200, heap.nativeBytes() + " bytes");
        }
    }

    @Test
    void aMeldableHeapTakesAtMostTwoAndAHalfKibibytes() {
        try (HeapArena few = new HeapArena(MILLION, 1); HeapArena many = new HeapArena(MILLION, 1_001)) {
            long bytes = many.nativeBytes() - few.nativeBytes();
            assertTrue(bytes <= 2_560 * 1_000, bytes + " bytes");
            assertTrue(many.nativeBytes() <= 48L * MILLION, many.nativeBytes() + " bytes in all");
        }
    }

    private static long nativeBytes(Structure structure, int capacity) throws Exception {
        try (AutoCloseable instance = structure.create(Structure.RESERVING, capacity)) {
            return structure.nativeBytes(instance);
        }
    }
}
