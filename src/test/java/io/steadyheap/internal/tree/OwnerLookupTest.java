package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Scratch;
import java.util.IntSummaryStatistics;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps of owner lookups in the bare tree, where no block shares one among its entries. */
class OwnerLookupTest {
    /** Lookups that left their chains alone would take about levels / 2 steps each. */
    @ParameterizedTest
    @ValueSource(ints = {10, 20})
    void decreasingEveryKeyAfterPairwiseMeldsTakesAFewStepsEach(int levels) {
        int n = 1 << levels;
        try (Scratch memory = new Scratch()) {
            MeldTree tree = memory.hold(
                    new MeldTree(memory, n, levels + 1, LongUnaryOperator.identity()), MeldTree::layOut);
            HeapIdChecker ids = new HeapIdChecker(tree, n, levels + 1);
            tree.select(meldPairwise(tree, 1, n));
            IntSummaryStatistics steps = new IntSummaryStatistics();
            for (int i = 0; i < n; i++) {
                int node = 1 + (i * 0x9E3779B1 & n - 1); // Each node once, in a scattered order.
                steps.accept(ids.chainOf(node));
                assertTrue(tree.owns(node));
                assertEquals(0, ids.chainOf(node));
                tree.decreaseKey(node, tree.key(node) - 1, node, false);
            }
            assertTrue(steps.getAverage() < 3 && steps.getMax() <= levels, steps::toString);
        }
    }

    private static int meldPairwise(MeldTree tree, int first, int count) {
        if (count == 1) {
            int heap = tree.makeHeap();
            tree.insert(first, first, first, false);
            return heap;
        }
        int half = count / 2;
        return tree.meld(meldPairwise(tree, first, half), meldPairwise(tree, first + half, half), false);
    }
}
