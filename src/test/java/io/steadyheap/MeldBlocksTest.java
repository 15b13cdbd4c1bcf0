package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Meldable heaps at the sizes where their blocks of 64 fill, empty and overflow. */
class MeldBlocksTest {
    private static final int[] SIZES = {0, 1, 8, 9, 32, 33, 63, 64, 65, 127, 128, 129, 200};

    /** An entry's value is its insertion rank. */
    private record Entry(long handle, long key, long value) {}

    private final SplittableRandom random = new SplittableRandom(5);
    private long inserts;

    /** The largest keys tie with empty cells, and neighbouring keys look alike to the search of a block. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 4, Long.MAX_VALUE})
    void heapsOfAnyTwoSizesMeldAlsoRightAfterARemoval(long keys) {
        for (int size : SIZES) {
            for (int otherSize : SIZES) {
                try (HeapArena arena = new HeapArena(size + otherSize + 1, 2)) {
                    MeldableFibonacciHeap heap = arena.newHeap();
                    MeldableFibonacciHeap other = arena.newHeap();
                    List<Entry> entries = fillAndRemoveOne(heap, size, keys);
                    entries.addAll(fillAndRemoveOne(other, otherSize, keys));
                    heap.meldWorstCase(other);
                    Entry later = insert(other, keys);
                    assertHolds(heap, entries);
                    assertHolds(other, List.of(later));
                }
            }
        }
    }

    /** Each heap holds on to an open block, and to the slot of its last removal. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 63, 64, 65, 128, 129})
    void noSpreadOverTheHeapsTakesRoomFromAnInsert(int each) {
        int count = 40;
        for (int spare : new int[] {1, 63, 64, 65}) {
            try (HeapArena arena = new HeapArena(count * each + spare, count + 1)) {
                List<MeldableFibonacciHeap> heaps = Stream.generate(arena::newHeap).limit(count).toList();
                MeldableFibonacciHeap last = arena.newHeap();
                for (int round = 0; round < 3; round++) {
                    heaps.forEach(heap -> fillAndRemoveOne(heap, each, 1_000));
                    for (int i = 0; i < spare; i++) {
                        insert(last, 1_000);
                    }
                    refusal(IllegalStateException.class, "full", () -> last.insert(0, 0));
                    heaps.forEach(round == 0 ? last::meld : MeldableFibonacciHeap::clear);
                    last.clear();
                }
            }
        }
    }

    /** The arena has six blocks, two trees and an id for each, so a leak in any kind of round soon shows. */
    @Test
    void entriesThatOutliveManyMeldsNeverUseUpTheIdsTreesOrBlocks() {
        try (HeapArena arena = new HeapArena(256, 2)) {
            List<MeldableFibonacciHeap> heaps = List.of(arena.newHeap(), arena.newHeap());
            for (int round = 0; round < 2_000; round++) {
                int side = random.nextInt(2);
                MeldableFibonacciHeap target = heaps.get(side);
                MeldableFibonacciHeap source = heaps.get(1 - side);
                while (!source.isFull()) {
                    insert(source, 4);
                }
                target.meldWorstCase(source);
                assertEquals(256, target.size());
                long last = Long.MIN_VALUE;
                for (int deletes = random.nextInt(1, 257); deletes > 0; deletes--) {
                    assertTrue(last <= target.minKey());
                    last = target.minKey();
                    target.deleteMin();
                }
                if (round % 16 == 0) {
                    target.clear();
                }
            }
            Object ids = arena;
            for (String field : List.of("blocks", "trees", "members", "ids")) {
                ids = Fields.read(ids, field, Object.class);
            }
            assertTrue(Fields.read(ids, "limit", Integer.class) <= 1 + 6 + 2);
        }
    }

    @Test
    void aRemovedHandleIsDeadForEveryHeapBeforeAndAfterItsSlotIsReused() {
        try (HeapArena arena = new HeapArena(200, 2)) {
            MeldableFibonacciHeap heap = arena.newHeap();
            MeldableFibonacciHeap other = arena.newHeap();
            fill(other, 70, 1_000);
            for (Entry entry : fill(heap, 130, 1_000)) {
                assertTrue(heap.remove(entry.handle));
                assertFalse(heap.contains(entry.handle) || other.contains(entry.handle) || heap.remove(entry.handle));
                assertTrue(heap.contains(insert(heap, 1_000).handle));
                assertFalse(heap.contains(entry.handle) || other.contains(entry.handle));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void removeIfShowsEachEntryOnceAndRemovesTheChosen(int divisor) {
        for (int size : SIZES) {
            try (HeapArena arena = new HeapArena(2 * size + 1, 2)) {
                MeldableFibonacciHeap heap = arena.newHeap();
                MeldableFibonacciHeap other = arena.newHeap();
                List<Entry> entries = fillAndRemoveOne(heap, size, 50);
                List<Entry> seen = new ArrayList<>();
                int removed = heap.removeIf((handle, key, value) -> {
                    seen.add(new Entry(handle, heap.key(handle), value));
                    other.insert(key, value);
                    other.removeIf((otherHandle, otherKey, otherValue) -> otherValue % 2 == 0);
                    return value % divisor == 0;
                });
                assertEquals(Set.copyOf(entries), Set.copyOf(seen));
                assertEquals(size, seen.size());
                entries.removeIf(entry -> entry.value % divisor == 0);
                assertEquals(size - entries.size(), removed);
                assertHolds(heap, entries);
            }
        }
    }

    @Test
    void aFilterThatThrowsOrTriesAChangeRemovesNothing() {
        try (HeapArena arena = new HeapArena(201, 1)) {
            MeldableFibonacciHeap heap = arena.newHeap();
            List<Entry> entries = fill(heap, 200, 50);
            refusal(NullPointerException.class, "filter", () -> heap.removeIf(null));
            refusal(IllegalStateException.class, "cannot change",
                    () -> heap.removeIf((handle, key, value) -> value != 100 || heap.remove(handle)));
            Runnable close = arena::close;
            refusal(IllegalStateException.class, "cannot change", () -> heap.removeIf((handle, key, value) -> {
                close.run();
                return true;
            }));
            assertHolds(heap, entries);
        }
    }

    private List<Entry> fill(LongHeap heap, int size, long keys) {
        return new ArrayList<>(Stream.generate(() -> insert(heap, keys)).limit(size).toList());
    }

    private List<Entry> fillAndRemoveOne(LongHeap heap, int size, long keys) {
        List<Entry> entries = fill(heap, size + 1, keys);
        assertTrue(heap.remove(entries.remove(random.nextInt(size + 1)).handle));
        return entries;
    }

    private Entry insert(LongHeap heap, long keys) {
        long key = Long.MAX_VALUE - random.nextLong(keys);
        return new Entry(heap.insert(key, inserts), key, inserts++);
    }

    private static void assertHolds(LongHeap heap, List<Entry> entries) {
        Set<Entry> seen = new HashSet<>();
        heap.forEach((handle, key, value) -> assertTrue(seen.add(new Entry(handle, key, value))));
        assertEquals(Set.copyOf(entries), seen);
        entries.stream().sorted(Comparator.comparingLong(Entry::key).thenComparingLong(Entry::value)).forEachOrdered(
                entry -> assertEquals(entry, new Entry(heap.minHandle(), heap.minKey(), heap.deleteMin())));
        assertTrue(heap.isEmpty());
    }
}
