package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.BlockHeap.BLOCK_SIZE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.CallMode;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.KeyPattern;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;
import io.steadyheap.internal.tree.Tree;
import io.steadyheap.internal.tree.TreeChecker;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BlockHeapTest {
    @ParameterizedTest
    @MethodSource("io.steadyheap.internal.tree.TreeModelTest#inputs")
    void agreesWithTheModel(KeyPattern keys, CallMode mode) {
        for (int capacity : new int[] {1, 2, 9, BLOCK_SIZE, BLOCK_SIZE + 1, 400}) {
            run(capacity, keys, mode);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "HEAVY_TIES"})
    void manyBlocksAgreeWithTheModel(KeyPattern keys) {
        run(25 * BLOCK_SIZE, keys, CallMode.MIXED);
    }

    private static void run(int capacity, KeyPattern keys, CallMode mode) {
        try (NativeMemory memory = new NativeMemory()) {
            Run run = new Run(memory, capacity, keys, mode);
            int calls = 200 + capacity;
            run.calls(calls, 90);
            run.calls(calls, 50);
            run.clear();
            run.calls(calls, 70);
            run.calls(calls, 10);
            run.drain();
        }
    }

    /** A block heap beside its model, which is two arrays and a scan. */
    private static final class Run {
        private final BlockHeap heap;
        private final Tree tree;
        private final TreeChecker checker;
        private final KeyPattern pattern;
        private final CallMode mode;
        private final Random random;
        private final BitSet members = new BitSet();
        private final long[] keys;
        private final long[] births;
        private int call;

        Run(NativeMemory memory, int capacity, KeyPattern pattern, CallMode mode) {
            this.heap = new BlockHeap(memory, new Extent(0, capacity).plus(BLOCK_SIZE));
            this.tree = Fields.read(heap, "tree", Tree.class);
            this.checker = new TreeChecker(tree, capacity / BLOCK_SIZE + 1);
            this.pattern = pattern;
            this.mode = mode;
            this.random = new Random(capacity);
            this.keys = new long[BLOCK_SIZE + capacity];
            this.births = new long[BLOCK_SIZE + capacity];
            for (int slot = BLOCK_SIZE; slot < keys.length; slot++) {
                heap.prepare(slot);
            }
        }

        /** Makes calls that steer towards a heap with this share of its slots in use. */
        void calls(int calls, int percentFull) {
            for (int i = 0; i < calls; i++, call++) {
                int slot = BLOCK_SIZE + random.nextInt(keys.length - BLOCK_SIZE);
                boolean wanted = random.nextInt(100) < percentFull;
                if (!members.get(slot) && wanted) {
                    insert(slot);
                } else if (!members.isEmpty()) {
                    int member = members.get(slot) ? slot : min();
                    if (wanted) {
                        change(member);
                    } else {
                        remove(member);
                    }
                }
                check();
            }
        }

        void clear() {
            heap.clear();
            members.clear();
            check();
        }

        void drain() {
            while (!members.isEmpty()) {
                remove(min());
                check();
            }
            assertTrue(heap.isEmpty());
        }

        private void insert(int slot) {
            keys[slot] = pattern.key(random, call);
            // The scheduler inserts a slot with a sequence older than others in the heap, so these do not just rise.
            births[slot] = (long) random.nextInt(-1000, 1000) * keys.length + slot;
            members.set(slot);
            heap.setSequence(slot, Order.FIRST_SEQUENCE + births[slot]);
            assertEquals(slot == min(), heap.wouldLead(slot, keys[slot]));
            heap.insert(slot, keys[slot], mode.nextIsWorstCase(random));
        }

        private void change(int slot) {
            int choice = random.nextInt(20);
            if (choice == 0) {
                heap.settle();
                checker.checkSettled();
            } else if (choice % 2 == 0) {
                keys[slot] = Math.max(keys[slot], pattern.key(random, call));
                heap.increaseKey(slot, keys[slot]);
            } else {
                keys[slot] = pattern.keyAtMost(keys[slot], random, call);
                heap.decreaseKey(slot, keys[slot], mode.nextIsWorstCase(random));
            }
        }

        private void remove(int slot) {
            members.clear(slot);
            heap.remove(slot);
        }

        private void check() {
            int min = min();
            assertEquals(min == 0, heap.isEmpty());
            assertTrue(min == 0 || (heap.min() == min && heap.minKey() == keys[min]), "the smallest slot and key");
            BitSet walked = new BitSet();
            for (int slot = heap.first(); slot != 0; slot = heap.next(slot)) {
                assertTrue(!walked.get(slot) && heap.key(slot) == keys[slot], "a walk meets each slot once");
                walked.set(slot);
            }
            assertEquals(members, walked);
            int blocks = 0;
            for (int base = BLOCK_SIZE; base < keys.length; base += BLOCK_SIZE) {
                int leader = smallest(base, base + BLOCK_SIZE);
                if (leader != 0) {
                    blocks++;
                    assertEquals(keys[leader], tree.key(base / BLOCK_SIZE));
                    assertEquals(heap.sequence(leader), tree.sequence(base / BLOCK_SIZE));
                }
            }
            checker.check(blocks);
        }

        private int min() {
            return smallest(0, keys.length);
        }

        private int smallest(int from, int to) {
            int best = 0;
            for (int slot = members.nextSetBit(from); slot >= 0 && slot < to; slot = members.nextSetBit(slot + 1)) {
                if (best == 0 || keys[slot] < keys[best] || (keys[slot] == keys[best] && births[slot] < births[best])) {
                    best = slot;
                }
            }
            return best;
        }
    }
}
