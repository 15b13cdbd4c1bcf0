package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.CallMode;
import io.steadyheap.internal.KeyPattern;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Random calls on both trees, with the model and the checkers consulted after every one. */
class TreeModelTest {
    /** Set {@code -Dsteadyheap.seed} to try other sequences. */
    private static final long SEED = Long.getLong("steadyheap.seed", 1);

    static Stream<Arguments> inputs() {
        return Stream.of(KeyPattern.values())
                .flatMap(keys -> Stream.of(CallMode.values()).map(mode -> Arguments.of(keys, mode)));
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void noMeldTreeAgreesWithTheModel(KeyPattern keys, CallMode mode) {
        for (int capacity : new int[] {1, 2, 3, 9, 40, 200}) {
            run(Rig.noMeld(capacity), 1, keys, mode, 300 + 10 * capacity);
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void meldHeapsAgreeWithTheModel(KeyPattern keys, CallMode mode) {
        for (int capacity : new int[] {1, 2, 5, 30, 200}) {
            int heaps = 2 + capacity / 20;
            run(Rig.meld(capacity, heaps), heaps, keys, mode, 300 + 10 * capacity);
        }
    }

    @Test
    void largerHeapsAgreeWithTheModel() {
        run(Rig.noMeld(1000), 1, KeyPattern.RANDOM, CallMode.MIXED, 2000);
        run(Rig.meld(1000, 12), 12, KeyPattern.RANDOM, CallMode.MIXED, 2000);
    }

    @Test
    void noMeldRunsReachEveryCase() {
        runUntilReached(Case.ofNoMeld(), () -> Rig.noMeld(150), 1);
    }

    @Test
    void meldRunsReachEveryCase() {
        runUntilReached(Case.ofMeld(), () -> Rig.meld(200, 3), 3);
    }

    /** Some cases are rare, and which run meets them changes with any change to the order of links. */
    private static void runUntilReached(Set<Case> missed, Supplier<Rig> rigs, int heaps) {
        for (int round = 0; round < 100 && !missed.isEmpty(); round++) {
            missed.removeAll(run(rigs.get(), heaps, KeyPattern.RANDOM, CallMode.WORST_CASE, 3000 + round));
        }
        assertEquals(Set.of(), missed);
    }

    private static Set<Case> run(Rig rig, int heaps, KeyPattern keys, CallMode mode, int calls) {
        try (rig) {
            for (int i = 0; i < heaps; i++) {
                rig.newHeap();
            }
            new RandomCalls(rig, keys, mode, SEED * 31 + calls).fill().run(calls);
            rig.heaps.forEach(CheckedHeap::drain);
            double mean = (double) rig.quickReductions / rig.quickCalls;
            assertTrue(mean <= Bounds.of(rig.tree).amortizedReductions(), "mean reductions per call: " + mean);
            return rig.probe.reached;
        }
    }
}
