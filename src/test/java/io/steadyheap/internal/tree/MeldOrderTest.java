package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard orders of melding. Each call is checked in full, and each test ends by draining its heaps. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class MeldOrderTest {
    private static final int LEVELS = 8;
    private static final int CAPACITY = 1 << LEVELS;

    @Parameter
    boolean worstCase;

    private final Rig rig = Rig.meld(CAPACITY, LEVELS + 2);
    private final Random random = new Random(3);

    @AfterEach
    void drain() {
        try (rig) {
            rig.heaps.forEach(CheckedHeap::drain);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void singletonsIntoOneLargeHeap(int keyStep) {
        CheckedHeap large = rig.newHeap();
        CheckedHeap single = rig.newHeap();
        for (int i = 0; i < CAPACITY; i++) {
            single.insert((long) i * keyStep, worstCase);
            large.meld(single, worstCase);
        }
        assertEquals(0, rig.idChecker.mostDeadIds, "a singleton's id is freed at once");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void oneLargeHeapIntoSingletons(int keyStep) {
        List<CheckedHeap> pair = List.of(rig.newHeap(), rig.newHeap());
        for (int i = 0; i < CAPACITY; i++) {
            pair.get(i % 2).insert((long) i * keyStep, worstCase);
            pair.get(i % 2).meld(pair.get(1 - i % 2), worstCase);
        }
        assertEquals(0, rig.idChecker.mostDeadIds, "the larger heap keeps its id, whichever was asked");
    }

    @Test
    void meldsWithEmptyHeapsTakeNoStep() {
        CheckedHeap heap = pairwise(4);
        CheckedHeap empty = rig.newHeap();
        CheckedHeap otherEmpty = rig.newHeap();
        long steps = rig.probe.steps;
        heap.meld(empty, worstCase);
        empty.meld(otherEmpty, worstCase);
        empty.meld(heap, worstCase);
        assertEquals(steps, rig.probe.steps);
    }

    @Test
    void equalSizesPairwiseMakeLongChains() {
        pairwise(LEVELS);
        assertTrue(rig.idChecker.longestChain >= LEVELS - 2, "longest chain: " + rig.idChecker.longestChain);
    }

    @Test
    void aNodeThatWasDeferredManyTimesCanBeDecreased() {
        CheckedHeap heap = pairwise(LEVELS);
        for (int i = 1; i <= 20; i++) {
            heap.decreaseKey(mostDeferred(heap), -i, worstCase);
        }
        assertTrue(rig.probe.reached.contains(Case.DEFERRED_THROUGH_CHAIN));
    }

    @Test
    void aNodeThatWasDeferredManyTimesCanBeRemovedOrIncreased() {
        CheckedHeap heap = pairwise(LEVELS);
        for (int i = 1; i <= 20; i++) {
            heap.increaseKey(mostDeferred(heap), Long.MAX_VALUE);
            heap.remove(mostDeferred(heap));
        }
        assertTrue(rig.probe.reached.contains(Case.DEFERRED_THROUGH_CHAIN));
    }

    /** Removing the large heap's nodes walks the duty of a size decrement along the deferred nodes, from their root. */
    @Test
    void removalsReduceTheDegreeOfDeferredNodes() {
        CheckedHeap heap = filled(CAPACITY / 2);
        List<Integer> solid = List.copyOf(heap.members);
        heap.meld(filled(CAPACITY / 2), worstCase);
        solid.stream().filter(node -> node != heap.min()).forEach(heap::remove);
        assertTrue(rig.probe.reached.contains(Case.DEGREE_REDUCTION_OF_DEFERRED_NODE));
    }

    /**
     * A heap is melded, as the smaller, again and again, and shrunk in between so that a partner of the same size will
     * do. Without the duty of a size decrement the chain of the node that is spared would grow by one in every round.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 50})
    void deletesBetweenMeldsCannotLengthenAChainForEver(int size) {
        CheckedHeap heap = filled(size);
        for (int round = 0; round < 20; round++) {
            CheckedHeap partner = filled(size);
            partner.meld(heap, worstCase);
            heap.discard();
            heap = partner;
            int spared = mostDeferred(heap);
            while (heap.size() > size) {
                int last = heap.size() - 1;
                heap.remove(heap.members.get(heap.members.get(last) == spared ? last - 1 : last));
            }
        }
        assertEquals(1, rig.idChecker.longestChain);
    }

    /** With fewer deletes the spared node does stay deferred, but only as long as its heap keeps growing. */
    @Test
    void aChainThatSurvivesDeletesNeedsAGrowingHeap() {
        CheckedHeap heap = pairwise(2);
        while (2 * heap.size() <= CAPACITY) {
            CheckedHeap partner = filled(heap.size());
            partner.meld(heap, worstCase);
            heap.discard();
            heap = partner;
            for (int left = heap.size() / 32; left > 0; left--) {
                heap.remove(heap.members.get(heap.size() - 1));
            }
        }
        int chain = rig.idChecker.longestChain;
        assertTrue(chain > 3 && chain <= Bounds.log2(2 * CAPACITY), "longest chain: " + chain);
    }

    /** Each meld of a pair leaves a dead id, and no order of melds leaves one for fewer than two nodes. */
    @Test
    void aFullArenaOfMeldedPairsReusesItsIds() {
        CheckedHeap heap = rig.newHeap();
        CheckedHeap pair = rig.newHeap();
        for (int round = 0; round < 3; round++) {
            while (!rig.isFull()) {
                pair.insert(random.nextInt(), worstCase);
                pair.insert(random.nextInt(), worstCase);
                heap.meld(pair, worstCase);
            }
            heap.clear();
        }
        assertTrue(rig.idChecker.mostDeadIds > CAPACITY / 4, "dead ids: " + rig.idChecker.mostDeadIds);
        assertTrue(rig.idChecker.idsUsed() <= CAPACITY / 2 + 2, "ids used: " + rig.idChecker.idsUsed());
    }

    /** The column of ids is tightest for few nodes and many heaps, all of them open. */
    @Test
    void theSmallestArenasNeverRunOutOfIds() {
        for (int capacity = 1; capacity <= 8; capacity++) {
            try (Rig small = Rig.meld(capacity, 4)) {
                List<CheckedHeap> heaps = List.of(small.newHeap(), small.newHeap(), small.newHeap(), small.newHeap());
                for (int round = 0; round < 50; round++) {
                    for (int i = 0; !small.isFull(); i++) {
                        heaps.get(i / 2 % 4).insert(random.nextInt(), worstCase);
                    }
                    heaps.get(0).meld(heaps.get(1), worstCase);
                    heaps.get(2).meld(heaps.get(3), worstCase);
                    heaps.get(0).meld(heaps.get(2), worstCase);
                    if (round % 2 == 0) {
                        heaps.get(0).drain();
                    } else {
                        heaps.get(0).clear();
                    }
                }
                assertTrue(small.idChecker.idsUsed() <= capacity + 4);
            }
        }
    }

    private CheckedHeap filled(int size) {
        CheckedHeap heap = rig.newHeap();
        for (int i = 0; i < size; i++) {
            heap.insert(random.nextInt(1000), worstCase);
        }
        return heap;
    }

    /** Returns a heap of 2^levels nodes, melded from singletons in pairs of equal size. */
    private CheckedHeap pairwise(int levels) {
        if (levels == 0) {
            return filled(1);
        }
        CheckedHeap heap = pairwise(levels - 1);
        CheckedHeap other = pairwise(levels - 1);
        heap.meld(other, worstCase);
        other.discard();
        return heap;
    }

    private int mostDeferred(CheckedHeap heap) {
        return heap.members.stream().max(Comparator.comparingInt(rig.idChecker::chainOf)).orElseThrow();
    }
}
