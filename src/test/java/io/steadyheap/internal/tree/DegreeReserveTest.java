package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.testing.Scratch;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that random calls hardly reach: they need a rank child that has deferred children. */
class DegreeReserveTest {
    private static final int HEAP_SIZE = 1 << 12;
    private static final int CAPACITY = 32 * HEAP_SIZE;

    @AutoClose
    private final Scratch memory = new Scratch();
    private final Probe probe = new Probe(memory, CAPACITY, 2);
    private final MeldTree tree = (MeldTree) probe.tree;

    @Test
    void aParentWhoseChildStaysUnderItReducesItsDegreeAtItsFirstLoss() {
        meldManyHeaps();
        int node = IntStream.rangeClosed(1, CAPACITY)
                .filter(this::isRankChildWithoutLoss)
                .filter(child -> State.rank(tree.nodes.state(child)) >= 2)
                .filter(child -> isRankChildWithoutLoss(tree.nodes.parent(child)))
                .filter(child -> probe.deferredChildren(tree.nodes.parent(child)) >= 3)
                .findFirst().orElseThrow();
        int parent = tree.nodes.parent(node);

        for (int loss = 1; loss <= 2; loss++) {
            int child = tree.nodes.child(node);
            while (!isRankChildWithoutLoss(child)) {
                child = tree.nodes.right(child);
            }
            probe.reducedNodes.clear();
            tree.decreaseKey(child, -loss, child, false);
        }

        assertEquals(List.of(parent), probe.reducedNodes.stream().filter(reduced -> reduced == parent).toList());
        new TreeChecker(tree, CAPACITY).check(CAPACITY);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFreedRankChildHasAReserveUnlessItHasADeferredChild(boolean hasDeferredChild) {
        meldManyHeaps();
        int node = IntStream.rangeClosed(1, CAPACITY)
                .filter(this::isRankChildWithoutLoss)
                .filter(child -> probe.deferredChildren(child) > 0 == hasDeferredChild)
                .findFirst().orElseThrow();

        tree.forest.cut(node);
        tree.adopt(Tree.NIL, node);

        assertEquals(hasDeferredChild ? State.ROOT : State.ROOT_WITH_RESERVE, State.type(tree.nodes.state(node)));
    }

    /** The roots of the melded heaps turn solid, keep their deferred children, and link with one another. */
    private void meldManyHeaps() {
        SplittableRandom random = new SplittableRandom(1);
        probe.watchesPotential = false;
        int all = tree.makeHeap();
        int next = tree.makeHeap();
        for (int node = 1; node <= CAPACITY; node++) {
            tree.select(node <= HEAP_SIZE ? all : next);
            tree.insert(node, random.nextInt(Integer.MAX_VALUE), node, false);
            if (node % HEAP_SIZE == 0) {
                tree.meld(all, next, false);
                next = tree.makeHeap();
            }
        }
        tree.select(all);
        probe.watchesPotential = true;
    }

    private boolean isRankChildWithoutLoss(int node) {
        return !tree.members.isDeferred(node) && State.type(tree.nodes.state(node)) == State.NONE;
    }
}
