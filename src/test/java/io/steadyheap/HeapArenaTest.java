package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the heaps of an arena share, and the melds that it refuses. */
class HeapArenaTest {
    private final HeapArena arena = new HeapArena(4, 2);
    private final MeldableFibonacciHeap one = arena.newHeap();
    private final MeldableFibonacciHeap other = arena.newHeap();

    @BeforeEach
    void fillHalf() {
        one.insert(1, 10);
        other.insert(2, 20);
    }

    @AfterEach
    void close() {
        arena.close();
    }

    @Test
    void aHeapIsFullWhenItsArenaIs() {
        other.insert(3, 30);
        other.insert(4, 40);
        assertTrue(one.isFull());
        refusal(IllegalStateException.class, "full", () -> one.insert(0, 0));
        one.meld(other);
        assertTrue(other.isFull());
        assertEquals(List.of(10L, 20L, 30L, 40L), Heaps.drain(one));
        assertFalse(other.isFull());
    }

    @Test
    void refusesOneHeapTooMany() {
        refusal(IllegalStateException.class, "maxHeaps is 2", arena::newHeap);
        assertUnchanged();
    }

    @Test
    void refusesABadNumberOfHeaps() {
        for (int maxHeaps : new int[] {Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE}) {
            refusal(IllegalArgumentException.class, "maxHeaps", () -> new HeapArena(1, maxHeaps));
            refusal(IllegalArgumentException.class, ": " + maxHeaps, () -> new HeapArena(1, maxHeaps));
        }
    }

    @Test
    void refusesAMeldWithItselfOrNull() {
        assertMeldRefused(IllegalArgumentException.class, "itself", one, one);
        assertMeldRefused(NullPointerException.class, "other", one, null);
        assertUnchanged();
    }

    @Test
    void refusesAMeldAcrossArenas() {
        try (HeapArena elsewhere = new HeapArena(4, 2)) {
            MeldableFibonacciHeap stranger = elsewhere.newHeap();
            stranger.insert(0, 99);
            assertMeldRefused(IllegalArgumentException.class, "another arena", one, stranger);
            assertMeldRefused(IllegalArgumentException.class, "another arena", stranger, other);
            assertEquals(List.of(99L), Heaps.drain(stranger));
        }
        assertUnchanged();
    }

    @Test
    void refusesAMeldWithAClosedHeapAlsoWhenItsPlaceIsTaken() {
        other.close();
        MeldableFibonacciHeap successor = arena.newHeap();
        successor.insert(3, 30);
        assertMeldRefused(IllegalStateException.class, "closed", one, other);
        assertMeldRefused(IllegalStateException.class, "closed", other, one);
        other.close();
        assertEquals(List.of(10L), Heaps.drain(one));
        assertEquals(List.of(30L), Heaps.drain(successor));
    }

    @Test
    void refusesAMeldOrACloseInsideTheForEachOfEitherHeap() {
        one.forEach((handle, key, value) -> {
            assertMeldRefused(IllegalStateException.class, "forEach", one, other);
            assertMeldRefused(IllegalStateException.class, "forEach", other, one);
            refusal(IllegalStateException.class, "forEach", arena::close);
        });
        assertUnchanged();
    }

    @Test
    void aConsumerMayChangeAndCloseAnotherHeap() {
        one.insert(5, 50);
        one.forEach((handle, key, value) -> other.insert(other.minKey() + key, other.deleteMin() + value));
        assertEquals(8, other.minKey());
        assertEquals(80, other.minValue());
        long[] sum = {0};
        one.forEach((handle, key, value) -> {
            other.close();
            sum[0] += value;
        });
        assertEquals(60, sum[0]);
    }

    @Test
    void aClosedHeapGivesBackItsEntriesAndItsPlace() {
        other.close();
        long dead = LongHeap.NO_HANDLE;
        for (int round = 0; round < 1_000; round++) {
            try (MeldableFibonacciHeap heap = arena.newHeap()) {
                assertTrue(heap.isEmpty());
                heap.insert(0, 0);
                heap.insert(0, 0);
                long handle = heap.insert(0, 0);
                assertFalse(heap.contains(dead));
                dead = handle;
            }
        }
        assertEquals(List.of(10L), Heaps.drain(one));
    }

    @Test
    void closingTheSourceOfAMeldLeavesItsFormerEntries() {
        other.insert(3, 30);
        one.meld(other);
        other.close();
        assertEquals(List.of(10L, 20L, 30L), Heaps.drain(one));
    }

    private static void assertMeldRefused(Class<? extends RuntimeException> type, String cause,
            MeldableFibonacciHeap target, MeldableFibonacciHeap source) {
        refusal(type, cause, () -> target.meld(source));
        refusal(type, cause, () -> target.meldWorstCase(source));
    }

    private void assertUnchanged() {
        assertEquals(List.of(10L), Heaps.drain(one));
        assertEquals(List.of(20L), Heaps.drain(other));
    }
}
