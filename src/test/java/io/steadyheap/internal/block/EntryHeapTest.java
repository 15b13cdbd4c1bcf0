package io.steadyheap.internal.block;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.CallMode;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.KeyPattern;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.tree.Tree;
import io.steadyheap.internal.tree.TreeChecker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EntryHeapTest {
    private static final int BLOCK = RowHeap.BLOCK_SIZE;

    private final List<EntryHeap> heaps = new ArrayList<>();

    @AfterEach
    void close() {
        heaps.forEach(EntryHeap::close);
    }

    @ParameterizedTest
    @MethodSource("io.steadyheap.internal.tree.TreeModelTest#inputs")
    void agreesWithTheModel(KeyPattern keys, CallMode mode) {
        for (int capacity : new int[] {1, 7, 8, 70, BLOCK - 1, BLOCK, 2 * BLOCK + 9}) {
            new Run(capacity, keys, mode).play();
        }
    }

    @ParameterizedTest
    @EnumSource(KeyPattern.class)
    void manyBlocksAgreeWithTheModel(KeyPattern keys) {
        new Run(20 * BLOCK, keys, CallMode.MIXED).play();
    }

    @Test
    void theSurvivorsOfABurstCrowdIntoOneBlockAsTheyAreReplaced() {
        Run run = new Run(64 * BLOCK, KeyPattern.RANDOM, CallMode.MIXED);
        run.fill();
        while (run.sorted.size() > 200) {
            run.remove(run.sorted.first());
        }
        assertTrue(run.treeSize() > 50);

        for (int survivor : run.members.stream().toArray()) {
            run.remove(survivor);
            run.insert();
        }
        run.checkAll();
        assertEquals(1, run.treeSize());
        assertTrue(run.members.length() <= 256);
    }

    @Test
    void keysThatEachBecomeTheMinimumLeaveTheShapeOfTheTreeAlone() {
        Run run = new Run(32 * BLOCK - 1, KeyPattern.REVERSED, CallMode.AMORTIZED);
        run.fill();
        int root = run.tree.min();
        for (int i = 0; i < 1_000; i++) {
            run.lower(run.anyMember(), run.heap.minKey() - 1);
            assertEquals(root, run.tree.min());
            run.check();
        }
        run.checkAll();
    }

    /** A heap beside its model, which is a sorted set of slots. */
    private final class Run {
        final EntryHeap heap;
        final Tree tree;
        final BitSet members = new BitSet();
        final TreeSet<Integer> sorted;

        private final BlockTree blocks;
        private final TreeChecker checker;
        private final int capacity;
        private final KeyPattern pattern;
        private final CallMode mode;
        private final Random random;
        private final long[] keys;
        private final int[] births;
        private int call;

        Run(int capacity, KeyPattern pattern, CallMode mode) {
            this.heap = new EntryHeap(Capacity.of(0, capacity));
            heaps.add(heap);
            this.blocks = Fields.read(Fields.read(heap, "rows", RowHeap.class), "blocks", BlockTree.class);
            this.tree = Fields.read(blocks, "tree", Tree.class);
            this.checker = new TreeChecker(tree, capacity / BLOCK + 1);
            this.capacity = capacity;
            this.pattern = pattern;
            this.mode = mode;
            this.random = new Random(capacity);
            this.keys = new long[capacity + 1];
            this.births = new int[capacity + 1];
            this.sorted = new TreeSet<>(Comparator.<Integer>comparingLong(s -> keys[s]).thenComparing(s -> births[s]));
        }

        void play() {
            calls(90);
            calls(50);
            heap.clear();
            members.clear();
            sorted.clear();
            checkAll();
            for (int round = 0; round < 3; round++) {
                fill();
                removeRanges();
                calls(30);
                heap.trim();
                assertEquals(Math.max(1, members.length()), heap.limit());
                checkAll();
            }
            calls(80);
            while (!sorted.isEmpty()) {
                remove(sorted.first());
            }
            checkAll();
        }

        void fill() {
            while (sorted.size() < capacity) {
                insert();
            }
        }

        void insert() {
            if (!heap.hasFree()) {
                heap.grow();
            }
            int slot = heap.takeSlot();
            births[slot] = ++call;
            heap.setPlace(slot, 0);
            members.set(slot);
            setKey(slot, pattern.key(random, call));
            heap.add(slot, keys[slot], mode.nextIsWorstCase(random));
            check();
        }

        void lower(int slot, long key) {
            setKey(slot, key);
            heap.lower(slot, key, mode.nextIsWorstCase(random));
            check();
        }

        void remove(int slot) {
            sorted.remove(slot);
            members.clear(slot);
            heap.remove(slot);
            check();
        }

        int anyMember() {
            int slot = members.nextSetBit(random.nextInt(capacity + 1));
            return slot < 0 ? sorted.first() : slot;
        }

        int treeSize() {
            return Fields.read(blocks, "size", Integer.class);
        }

        void check() {
            assertEquals(sorted.isEmpty() ? Tree.NIL : sorted.first(), heap.min());
            assertEquals(sorted.isEmpty() ? Long.MAX_VALUE : keys[sorted.first()], heap.minKey());
        }

        void checkAll() {
            check();
            BitSet walked = new BitSet();
            for (int slot = heap.first(); slot != Tree.NIL; slot = heap.next(slot)) {
                assertTrue(!walked.get(slot) && heap.key(slot) == keys[slot], "a walk meets each slot once");
                walked.set(slot);
            }
            assertEquals(members, walked);
            assertEquals(Math.max(1, members.stream().map(slot -> slot / BLOCK).distinct().count()), treeSize());
            checker.check(treeSize());
        }

        /** Makes calls that steer towards a heap with this share of its slots in use. */
        private void calls(int percentFull) {
            for (int i = 0; i < 200 + capacity; i++) {
                boolean tooFew = 100L * sorted.size() < (long) percentFull * capacity;
                if (sorted.isEmpty() || (sorted.size() < capacity && random.nextInt(8) < (tooFew ? 5 : 1))) {
                    insert();
                } else if (random.nextInt(4) < (tooFew ? 1 : 2)) {
                    remove(random.nextBoolean() ? sorted.first() : anyMember());
                } else {
                    change(random.nextInt(4) == 0 ? sorted.first() : anyMember());
                }
                if (random.nextInt(1 + capacity / 16) == 0) {
                    checkAll();
                }
            }
        }

        /** Empties whole blocks, the highest among them. */
        private void removeRanges() {
            int from = random.nextInt(capacity + 1);
            int to = from + random.nextInt(capacity + 1 - from);
            members.stream().filter(slot -> slot < from || slot > to).boxed().toList().forEach(this::remove);
            checkAll();
        }

        private void change(int slot) {
            int choice = random.nextInt(20);
            call++;
            if (choice == 0) {
                heap.settle();
                checker.checkSettled();
            } else if (choice % 2 == 0) {
                setKey(slot, Math.max(keys[slot], pattern.key(random, call)));
                heap.raise(slot, keys[slot]);
                check();
            } else {
                lower(slot, choice == 1 ? heap.minKey() : pattern.keyAtMost(keys[slot], random, call));
            }
        }

        private void setKey(int slot, long key) {
            sorted.remove(slot);
            keys[slot] = key;
            sorted.add(slot);
        }
    }
}
