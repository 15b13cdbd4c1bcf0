package io.steadyheap.bench.contender.heap;

import io.steadyheap.HeapArena;
import io.steadyheap.MeldableFibonacciHeap;
import io.steadyheap.bench.contender.Contender;
import java.util.ArrayList;
import java.util.List;
import org.jheaps.MergeableAddressableHeap;

/** Numbered heaps that can be melded. All start empty. */
public interface Forest extends AutoCloseable {
    /** Enough heaps to meld 2^27 singletons pairwise, depth first. */
    int HEAPS = 32;

    void insert(int heap, long key, int value);

    /** Moves all entries of the second heap to the first. */
    void meld(int into, int from);

    /** Removes a heap's first entry and returns its key. */
    long deleteMin(int heap);

    /** Empties a heap and returns the least key it had. */
    long clear(int heap);

    @Override
    default void close() {}

    static Forest of(Contender contender, int capacity) {
        return switch (contender) {
            case MELDABLE, MELDABLE_WORST_CASE -> new Ours(capacity, contender == Contender.MELDABLE_WORST_CASE);
            case JHEAPS_FIBONACCI, JHEAPS_PAIRING -> new JHeaps(contender);
            default -> throw new IllegalArgumentException(contender + " cannot meld");
        };
    }

    /** Heaps of one arena, each used again after it was melded away. */
    final class Ours implements Forest {
        private final HeapArena arena;
        private final MeldableFibonacciHeap[] heaps = new MeldableFibonacciHeap[HEAPS];
        private final boolean worstCase;

        Ours(int capacity, boolean worstCase) {
            this.worstCase = worstCase;
            arena = new HeapArena(capacity, HEAPS);
            for (int i = 0; i < HEAPS; i++) {
                heaps[i] = arena.newHeap();
            }
        }

        @Override
        public void insert(int heap, long key, int value) {
            if (worstCase) {
                heaps[heap].insertWorstCase(key, value);
            } else {
                heaps[heap].insert(key, value);
            }
        }

        @Override
        public void meld(int into, int from) {
            if (worstCase) {
                heaps[into].meldWorstCase(heaps[from]);
            } else {
                heaps[into].meld(heaps[from]);
            }
        }

        @Override
        public long deleteMin(int heap) {
            long key = heaps[heap].minKey();
            heaps[heap].deleteMin();
            return key;
        }

        @Override
        public long clear(int heap) {
            long key = heaps[heap].minKey();
            heaps[heap].clear();
            return key;
        }

        @Override
        public void close() {
            arena.close();
        }
    }

    /** JHeaps' heaps, which cannot be used again after they were melded away. */
    final class JHeaps implements Forest {
        private final Contender contender;
        private final List<MergeableAddressableHeap<Long, Integer>> heaps = new ArrayList<>();

        JHeaps(Contender contender) {
            this.contender = contender;
            for (int i = 0; i < HEAPS; i++) {
                heaps.add(JHeapsHeap.newHeap(contender));
            }
        }

        @Override
        public void insert(int heap, long key, int value) {
            heaps.get(heap).insert(key, value);
        }

        @Override
        public void meld(int into, int from) {
            heaps.get(into).meld(heaps.set(from, JHeapsHeap.newHeap(contender)));
        }

        @Override
        public long deleteMin(int heap) {
            return heaps.get(heap).deleteMin().getKey();
        }

        @Override
        public long clear(int heap) {
            long key = heaps.get(heap).findMin().getKey();
            heaps.get(heap).clear();
            return key;
        }
    }
}
