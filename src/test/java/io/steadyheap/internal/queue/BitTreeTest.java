package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitTreeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 64, 65, 4_097, 262_145, 1 << 21})
    void agreesWithABitSet(int limit) {
        SplittableRandom random = new SplittableRandom(limit);
        BitSet model = new BitSet();
        try (Bits bits = new Bits(limit)) {
            for (int call = 0; call < 5_000; call++) {
                int number = random.nextInt(limit);
                int next = model.nextSetBit(number) >= 0 ? model.nextSetBit(number) : model.nextSetBit(0);
                assertEquals(next, bits.tree.nextFrom(number));
                // It stays sparse, so that searches climb.
                if (random.nextInt(8) >= model.cardinality()) {
                    model.set(number);
                    bits.tree.add(number);
                } else {
                    model.clear(next);
                    bits.tree.remove(next);
                }
            }
        }
    }

    private static final class Bits extends Region {
        final BitTree tree = new BitTree(this);

        Bits(int limit) {
            super("bits");
            move(limit, 0, 0, false);
            for (int number = 0; number < limit; number++) {
                tree.prepare(number);
            }
        }

        @Override
        protected void layOut(Layout layout, int slots) {
            tree.layOut(layout, slots);
        }
    }
}
