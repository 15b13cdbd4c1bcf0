package io.steadyheap;

import static io.steadyheap.testing.StepCounter.stepsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.StepCounter;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

/** How the branches that public calls of Meld mode take grow with the size of the heap. */
class MeldStepsTest {
    private static final StepCounter COUNTER = new StepCounter();
    private static final int SMALL = 1 << 12;
    private static final int LARGE = 1 << 20;

    @Test
    void aWorstCaseMeldTakesTheSameStepsAtEitherSize() throws Exception {
        IntToLongFunction steps = counted(Meld.class);
        long small = steps.applyAsLong(SMALL);
        assertTrue(small > 0);
        assertEquals(small, steps.applyAsLong(LARGE));
    }

    /** Lookups that left their chains alone would take about twice the steps in the large heap. */
    @Test
    void ownerLookupsAfterPairwiseMeldsHardlyGrow() throws Exception {
        IntToLongFunction steps = counted(OwnerLookups.class);
        long small = steps.applyAsLong(SMALL);
        long large = steps.applyAsLong(LARGE);
        assertTrue(small > 0 && large <= 1.4 * small, small + " and " + large + " steps");
    }

    @Test
    void aMeldPoursTheEmptierOpenBlockWhicheverHeapHasIt() throws Exception {
        IntToLongFunction steps = counted(Pour.class);
        long oneKey = steps.applyAsLong(63);
        long eachMore = steps.applyAsLong(62) - oneKey;

        assertTrue(eachMore > 0);
        assertEquals(oneKey, steps.applyAsLong(1));
        assertEquals(oneKey + 31 * eachMore, steps.applyAsLong(32));
    }

    @Test
    void aDeleteSearchesOnlyTheRowsThatChanged() throws Exception {
        IntToLongFunction steps = counted(SecondDelete.class);

        assertEquals(steps.applyAsLong(24), steps.applyAsLong(64));
        assertTrue(steps.applyAsLong(10) < steps.applyAsLong(24), "one row needs no search among rows");
    }

    private static IntToLongFunction counted(Class<? extends IntToLongFunction> type) throws Exception {
        return (IntToLongFunction) COUNTER.copyOf(type).getConstructor().newInstance();
    }

    /** Melds two heaps that each have a tree of n / 2 entries, and open blocks that overflow. */
    public static final class Meld implements IntToLongFunction {
        @Override
        public long applyAsLong(int n) {
            int each = n / 2 + 40;
            try (HeapArena arena = new HeapArena(2 * each, 2)) {
                MeldableFibonacciHeap heap = arena.newHeap();
                MeldableFibonacciHeap other = arena.newHeap();
                for (int i = 0; i < 2 * each; i++) {
                    (i < each ? heap : other).insert(2L * i, 0);
                }
                return stepsOf(() -> heap.meldWorstCase(other));
            }
        }
    }

    /** Melds a heap of n entries with one that just fills its block. Neither block is the arena's first. */
    public static final class Pour implements IntToLongFunction {
        @Override
        public long applyAsLong(int n) {
            try (HeapArena arena = new HeapArena(64, 3)) {
                arena.newHeap();
                MeldableFibonacciHeap heap = arena.newHeap();
                MeldableFibonacciHeap other = arena.newHeap();
                for (int i = 0; i < 64; i++) {
                    (i < n ? heap : other).insert(2L * i, 0);
                }
                return stepsOf(() -> heap.meld(other));
            }
        }
    }

    /** Deletes twice from an open block of n entries, which is not the arena's first, and counts the second time. */
    public static final class SecondDelete implements IntToLongFunction {
        @Override
        public long applyAsLong(int n) {
            try (HeapArena arena = new HeapArena(n, 2)) {
                arena.newHeap();
                MeldableFibonacciHeap heap = arena.newHeap();
                for (int i = 0; i < n; i++) {
                    heap.insert(2L * i, 0);
                }
                heap.deleteMin();
                return stepsOf(heap::deleteMin);
            }
        }
    }

    /** Melds n singletons pairwise and lowers every key twice. Returns what the first time adds for 1,000 entries. */
    public static final class OwnerLookups implements IntToLongFunction {
        private final MeldableFibonacciHeap[] heaps = new MeldableFibonacciHeap[Integer.SIZE];

        @Override
        public long applyAsLong(int n) {
            try (HeapArena arena = new HeapArena(n, heaps.length)) {
                for (int i = 0; i < heaps.length; i++) {
                    heaps[i] = arena.newHeap();
                }
                long[] handles = new long[n];
                int top = 0;
                for (int i = 0; i < n; i++) {
                    handles[i] = heaps[top++].insert(4L * i, 0);
                    for (int carry = i; (carry & 1) != 0; carry >>= 1) {
                        heaps[top - 2].meld(heaps[--top]);
                    }
                }
                return (decreaseAll(handles, 1) - decreaseAll(handles, 2)) * 1_000 / n;
            }
        }

        private long decreaseAll(long[] handles, int amount) {
            return stepsOf(() -> {
                for (int i = 0; i < handles.length; i++) {
                    heaps[0].decreaseKey(handles[i], 4L * i - amount);
                }
            });
        }
    }
}
