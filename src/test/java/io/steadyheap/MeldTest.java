package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard orders of melding, with the amortized and with the worst-case calls. Keys tie often. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class MeldTest {
    private static final int ENTRIES = 1 << 12;

    /** An entry's value is its insertion rank. */
    private record Inserted(long handle, long key, long value) {}

    @Parameter
    boolean worstCase;

    private final HeapArena arena = new HeapArena(ENTRIES, ENTRIES + 1);
    private final SplittableRandom random = new SplittableRandom(3);
    private final List<Inserted> live = new ArrayList<>();
    private long inserts;

    @AfterEach
    void close() {
        arena.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void singletonsIntoALargeHeap(int trend) {
        MeldableFibonacciHeap large = arena.newHeap();
        MeldableFibonacciHeap single = arena.newHeap();
        for (int i = 0; i < ENTRIES; i++) {
            insert(single, trend * i + random.nextInt(8));
            meld(large, single);
        }
        assertHoldsAll(large);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void aLargeHeapIntoSingletons(int trend) {
        MeldableFibonacciHeap large = arena.newHeap();
        for (int i = 0; i < ENTRIES; i++) {
            MeldableFibonacciHeap single = arena.newHeap();
            insert(single, trend * i + random.nextInt(8));
            meld(single, large);
            large = single;
        }
        assertHoldsAll(large);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50, Integer.MAX_VALUE})
    void equalSizesPairwise(int keys) {
        assertHoldsAll(meldPairwise(keys));
    }

    @Test
    void emptyHeapsOnEitherSide() {
        MeldableFibonacciHeap one = arena.newHeap();
        MeldableFibonacciHeap other = arena.newHeap();
        meld(one, other);
        assertEquals(LongHeap.NO_HANDLE, one.minHandle());
        for (int i = 0; i < ENTRIES; i++) {
            insert(one, random.nextInt(50));
            meld(one, other);
            meld(other, one);
            meld(one, other);
        }
        assertHoldsAll(one);
    }

    /** Pairwise melds defer a block several times, and the first call on an entry has to find its heap through all. */
    @ParameterizedTest
    @ValueSource(strings = {"decrease", "raise", "remove"})
    void theFirstCallOnAnEntryThatWasDeferredManyTimes(String call) {
        MeldableFibonacciHeap heap = meldPairwise(50);
        for (int i = live.size() - 1; i >= 0; i -= 3) {
            Inserted entry = live.remove(i);
            if (call.equals("remove")) {
                assertTrue(heap.remove(entry.handle));
                continue;
            }
            long key = entry.key + (call.equals("raise") ? 1 : -1) * random.nextInt(60);
            if (call.equals("raise")) {
                heap.changeKey(entry.handle, key);
            } else if (worstCase) {
                heap.decreaseKeyWorstCase(entry.handle, key);
            } else {
                heap.decreaseKey(entry.handle, key);
            }
            live.add(new Inserted(entry.handle, key, entry.value));
        }
        assertHoldsAll(heap);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 19})
    void handlesFollowTheirEntriesWhicheverHeapWasLarger(int inTarget) {
        MeldableFibonacciHeap target = arena.newHeap();
        MeldableFibonacciHeap source = arena.newHeap();
        for (int i = 0; i < 2_000; i++) {
            MeldableFibonacciHeap owner = i * 7 % 20 < inTarget ? target : source;
            long handle = insert(owner, 5);
            assertFalse((owner == target ? source : target).remove(handle));
        }
        meld(target, source);
        long later = source.insert(0, -1);
        for (Inserted entry : live) {
            assertFalse(source.contains(entry.handle));
            assertEquals(entry.value, target.value(entry.handle));
        }
        assertFalse(target.contains(later));
        assertEquals(List.of(-1L), Heaps.drain(source));
        assertHoldsAll(target);
    }

    private MeldableFibonacciHeap meldPairwise(int keys) {
        List<MeldableFibonacciHeap> heaps = Stream.generate(arena::newHeap).limit(ENTRIES).toList();
        for (MeldableFibonacciHeap heap : heaps) {
            insert(heap, random.nextInt(keys));
        }
        for (int width = 1; width < ENTRIES; width *= 2) {
            for (int i = 0; i < ENTRIES; i += 2 * width) {
                meld(heaps.get(i), heaps.get(i + width));
            }
        }
        return heaps.get(0);
    }

    private long insert(LongHeap heap, long key) {
        long value = inserts++;
        long handle = worstCase ? heap.insertWorstCase(key, value) : heap.insert(key, value);
        live.add(new Inserted(handle, key, value));
        return handle;
    }

    private void meld(MeldableFibonacciHeap target, MeldableFibonacciHeap source) {
        int size = target.size() + source.size();
        if (worstCase) {
            target.meldWorstCase(source);
        } else {
            target.meld(source);
        }
        assertEquals(size, target.size());
        assertEquals(0, source.size());
    }

    private void assertHoldsAll(LongHeap heap) {
        live.sort(Comparator.comparingLong(Inserted::key).thenComparingLong(Inserted::value));
        for (Inserted entry : live) {
            assertEquals(entry, new Inserted(heap.minHandle(), heap.minKey(), heap.deleteMin()));
        }
        assertTrue(heap.isEmpty());
    }
}
