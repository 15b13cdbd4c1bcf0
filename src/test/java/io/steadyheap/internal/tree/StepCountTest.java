package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Scratch;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the steps of a call grow with the size of the heap. */
class StepCountTest {
    private static final int CALLS = 20_000;
    private static final int LARGEST_CHECKED = 100_000;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMeldTakesTheSameStepsAtAThousandAndAtAMillionNodes(boolean worstCase) {
        assertEquals(stepsOfMeld(1_000, worstCase), stepsOfMeld(1_000_000, worstCase));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stepsGrowAsTheBoundsSayUpToAHundredThousandNodes(boolean meld) {
        compareSizes(meld, 10_000, 100_000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stepsGrowAsTheBoundsSayUpToTheLargestTree(boolean meld) {
        compareSizes(meld, 100_000, (1 << 27) / 64);
    }

    /**
     * The mean of 8 reductions holds for inserts and decreases only together with the potential that removals leave.
     * Just below a power of two, each removal splits the ranks as a binary counter borrows, and each insert carries.
     */
    @Test
    void anAmortizedInsertCanPayForEveryRemovalButAWorstCaseInsertCannot() {
        int levels = 12;
        for (boolean worstCase : new boolean[] {false, true}) {
            try (Scratch memory = new Scratch()) {
                Probe probe = new Probe(memory, 1 << levels);
                for (int node = 1; node <= 1 << levels; node++) {
                    probe.tree.insert(node, node, node, false);
                }
                for (int key = (1 << levels) + 1; key < (1 << levels) + 100; key++) {
                    int node = probe.tree.min();
                    probe.tree.remove(node);
                    long before = probe.reductions;
                    probe.tree.insert(node, key, key, worstCase);
                    assertEquals(worstCase ? 2 : levels + 1, probe.reductions - before);
                }
            }
        }
    }

    /** Melds two heaps of an even size, so that neither has a rank root of rank 0 to start a cascade of links. */
    private static long stepsOfMeld(int n, boolean worstCase) {
        try (Scratch memory = new Scratch()) {
            Probe probe = new Probe(memory, n, 2);
            probe.watchesPotential = false;
            MeldTree tree = (MeldTree) probe.tree;
            int[] heaps = {tree.makeHeap(), tree.makeHeap()};
            for (int node = 1; node <= n; node++) {
                tree.select(heaps[node <= n / 2 ? 0 : 1]);
                tree.insert(node, node, node, false);
            }
            long before = probe.steps;
            assertEquals(n, tree.sizeOf(tree.meld(heaps[0], heaps[1], worstCase)));
            return probe.steps - before;
        }
    }

    private static void compareSizes(boolean meld, int small, int large) {
        Means few = measure(meld, small);
        Means many = measure(meld, large);
        String both = few + " and " + many;
        assertTrue(many.insert() <= 1.1 * few.insert(), both);
        assertTrue(many.decrease() <= 1.1 * few.decrease(), both);
        assertTrue(many.remove() / Bounds.log2(large) <= 1.2 * few.remove() / Bounds.log2(small), both);
        assertTrue(many.hold() / Bounds.log2(large) <= 1.2 * few.hold() / Bounds.log2(small), both);
    }

    private static Means measure(boolean meld, int n) {
        try (Scratch memory = new Scratch()) {
            Probe probe = meld ? new Probe(memory, n, 2) : new Probe(memory, n);
            probe.watchesPotential = false;
            Tree tree = probe.tree;
            Bounds bounds = Bounds.of(tree);
            SplittableRandom random = new SplittableRandom(n);
            IntConsumer insert = node -> tree.insert(node, random.nextInt(), node, true);
            double inserts = fill(probe, n, insert);
            int calls = Math.min(CALLS, n / 10);
            double holds = meanSteps(probe, calls, bounds.removalReductions(n), call -> {
                int node = tree.min();
                long key = tree.key(node) + random.nextInt(Integer.MAX_VALUE);
                tree.remove(node);
                tree.insert(node, key, n + call, true);
            });
            // Each decrease makes a new minimum, so that it has to cut.
            double decreases = meanSteps(probe, calls, bounds.worstCaseReductions(), call -> {
                int node = 1 + random.nextInt(n);
                tree.decreaseKey(node, (long) Integer.MIN_VALUE - call, tree.sequence(node), true);
            });
            double removals = meanSteps(probe, calls, bounds.removalReductions(n), call -> tree.remove(call * 10));
            if (n <= LARGEST_CHECKED) {
                new TreeChecker(tree, n).check(n - calls);
            }
            return new Means(inserts, decreases, removals, holds);
        }
    }

    /** In Meld mode the heap is melded from two halves, so that half of its nodes start deferred. */
    private static double fill(Probe probe, int n, IntConsumer insert) {
        int limit = Bounds.of(probe.tree).worstCaseReductions();
        if (!(probe.tree instanceof MeldTree tree)) {
            return meanSteps(probe, n, limit, insert);
        }
        int[] heaps = {tree.makeHeap(), tree.makeHeap()};
        double mean = meanSteps(probe, n, limit, node -> {
            tree.select(heaps[node % 2]);
            insert.accept(node);
        });
        tree.meld(heaps[0], heaps[1], true);
        return mean;
    }

    /** Makes calls numbered from 1, and holds each to a number of reductions. */
    private static double meanSteps(Probe probe, int calls, double mostReductions, IntConsumer body) {
        long steps = probe.steps;
        IntSummaryStatistics reductions = new IntSummaryStatistics();
        for (int call = 1; call <= calls; call++) {
            long before = probe.reductions;
            body.accept(call);
            reductions.accept((int) (probe.reductions - before));
        }
        assertTrue(reductions.getMax() <= mostReductions, reductions::toString);
        return (double) (probe.steps - steps) / calls;
    }

    /** Steps per call. A hold deletes the minimum and inserts a later key. */
    private record Means(double insert, double decrease, double remove, double hold) {}
}
