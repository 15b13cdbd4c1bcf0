package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.MeldableFibonacciHeap;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.block.RowHeap;
import io.steadyheap.model.KeyPattern;
import io.steadyheap.model.Plan;
import io.steadyheap.model.Subject;
import io.steadyheap.testing.ChildJvm;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Blocks keep most calls from the paper's trees. These seeded runs go through the public API alone, agree with a model
 * after each call, and count that they have made every kind of reduction, in trees of rank 8 or more.
 */
class PublicCallsTest {
    private static final int RANK = 8;
    private static final int MOST_ROUNDS = 1_000;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("steadyheap.seed", 1));

    @Test
    void fibonacciHeapMakesEveryReductionOfNoMeldMode() {
        reachNoMeldCases(withoutRare(Case.ofNoMeld()));
    }

    /** With blocks of one row, even a small heap or scheduler has a deep tree. */
    @Test
    @Tag("slow")
    void withTinyBlocksItReachesTheRareCasesTooAndTheModelsAgree() throws Exception {
        ChildJvm.with("-Dsteadyheap.internal.blockSize=8", "-Xmx128m").run(PublicCallsTest.class);
    }

    public static void main(String[] args) {
        assertEquals(8, RowHeap.BLOCK_SIZE);
        new PublicCallsTest().reachNoMeldCases(Case.ofNoMeld());
        for (Subject subject : Subject.values()) {
            for (KeyPattern keys : KeyPattern.values()) {
                for (int capacity : new int[] {9, 70, 1_500}) {
                    Plan plan = Plan.of(capacity + keys.ordinal(), keys, capacity);
                    assertTrue(subject.play(plan) >= plan.steps());
                }
            }
        }
    }

    private void reachNoMeldCases(Set<Case> cases) {
        int blockSize = RowHeap.BLOCK_SIZE;
        int size = ModelledHeap.NODES * blockSize;
        try (FibonacciHeap heap = new FibonacciHeap(size)) {
            Object blocks = Fields.read(Fields.read(Fields.read(heap, "heap", Object.class), "rows", Object.class),
                    "blocks", Object.class);
            Probe probe = probe(blocks, "tree");
            TreeChecker checker = new TreeChecker(probe.tree, ModelledHeap.NODES + 1); // Slot 0 is not used.
            ModelledHeap model = new ModelledHeap(heap, probe, random);
            model.resize(size);
            runUntilReached(probe, cases, () -> {
                model.mix(1_000);
                checker.check(Fields.read(blocks, "size", Integer.class));
            });
            model.drain();
        }
    }

    @Test
    void meldableHeapsMakeEveryReductionOfMeldMode() {
        int size = 24_000;
        try (HeapArena arena = new HeapArena(2 * size, 3)) {
            Probe probe = probe(arena, "blocks", "trees");
            ModelledHeap all = new ModelledHeap(arena.newHeap(), probe, random);
            ModelledHeap side = new ModelledHeap(arena.newHeap(), probe, random);
            ModelledHeap other = new ModelledHeap(arena.newHeap(), probe, random);
            all.resize(size);
            runUntilReached(probe, withoutRare(Case.ofMeld()), () -> {
                for (int part = random.nextInt(4); part >= 0; part--) {
                    other.resize(random.nextInt(64 << random.nextInt(7)));
                    side.meld(other);
                }
                all.meld(side);
                all.mix(500);
                all.resize(size);
            });
            all.drain();
        }
    }

    /** Each call must hand its kind on to the tree: only a worst-case call may leave work in the caches. */
    @Test
    void meldableHeapsPutOffWorkInWorstCaseCallsAlone() {
        for (boolean worstCase : new boolean[] {false, true}) {
            try (HeapArena arena = new HeapArena(1 << 15, 2)) {
                Forest forest = probe(arena, "blocks", "trees").tree.forest;
                MeldableFibonacciHeap heap = arena.newHeap();
                MeldableFibonacciHeap side = arena.newHeap();
                long[] handles = new long[1 << 13];
                assertEquals(worstCase, leavesWork(heap, forest, handles.length,
                        i -> handles[i] = worstCase ? heap.insertWorstCase(i, i) : heap.insert(i, i)));
                assertEquals(worstCase, leavesWork(heap, forest, 200, i -> {
                    long handle = handles[random.nextInt(handles.length)];
                    if (worstCase) {
                        heap.decreaseKeyWorstCase(handle, -i);
                    } else {
                        heap.decreaseKey(handle, -i);
                    }
                }));
                assertEquals(worstCase, leavesWork(heap, forest, 100, i -> {
                    while (side.size() < 65) {
                        side.insert(i, i);
                    }
                    if (worstCase) {
                        heap.meldWorstCase(side);
                    } else {
                        heap.meld(side);
                    }
                }));
            }
        }
    }

    private static boolean leavesWork(MeldableFibonacciHeap heap, Forest forest, int calls, IntConsumer call) {
        boolean left = false;
        for (int i = 0; i < calls; i++) {
            call.accept(i);
            left |= !forest.isSettled();
            heap.settle();
            assertTrue(forest.isSettled());
        }
        return left;
    }

    /** These are the reductions of other cases in a rarer setting, which TreeModelTest reaches. */
    private static Set<Case> withoutRare(Set<Case> cases) {
        cases.removeAll(EnumSet.of(Case.LOSS_ABOVE_TWO, Case.LOSER_IS_CHILD_OF_WINNER, Case.MIDDLE_HAS_SOLID_CHILD));
        return cases;
    }

    /** Some cases are rare, and which round meets them changes with any change to the order of links. */
    private static void runUntilReached(Probe probe, Set<Case> cases, Runnable round) {
        Set<Case> missed = EnumSet.copyOf(cases);
        for (int i = 0; i < MOST_ROUNDS && !missed.isEmpty(); i++) {
            round.run();
            missed.removeAll(probe.reached);
        }
        assertEquals(Set.of(), missed);
        assertTrue(probe.highestRank >= RANK, "highest rank: " + probe.highestRank);
    }

    private static Probe probe(Object owner, String... fields) {
        Object found = owner;
        for (String field : fields) {
            found = Fields.read(found, field, Object.class);
        }
        return new Probe((Tree) found);
    }
}
