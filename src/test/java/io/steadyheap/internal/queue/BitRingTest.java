package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The ring of bits agrees with a {@link BitSet} at every height, whatever its words held before. */
class BitRingTest {
    private static final int LONGEST = 1 << 20;
    private static final int POSITIONS_PER_WIPE = 1 << 14;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void findsTheNearestMemberDownTheRing() {
        NativeMemory memory = new NativeMemory();
        BitRing ring = new BitRing(memory, Extent.whole(LONGEST));
        for (int length = LONGEST; length >= BitRing.MIN_LENGTH; length /= 2) {
            ring.reset(length);
            int wipes = 1;
            while (!ring.wipeSome()) {
                wipes++;
            }
            assertEquals(Math.max(1, length / POSITIONS_PER_WIPE), wipes);
            play(ring, length);
        }
        memory.close();
    }

    private void play(BitRing ring, int length) {
        BitSet model = new BitSet();
        for (int step = 0; step < 600; step++) {
            int position = random.nextInt(length) >> random.nextInt(2) * random.nextInt(20);
            int floor = model.previousSetBit(position) < 0 ? model.length() - 1 : model.previousSetBit(position);
            assertEquals(floor, ring.floor(position));
            assertEquals(model.isEmpty(), ring.isEmpty());
            assertEquals(model.get(position), (ring.wordOf(position) & 1L << position) != 0);
            if (floor == BitRing.NONE || random.nextInt(600) < 200 + step / 2) {
                model.set(position);
                ring.add(position);
            } else {
                model.clear(floor);
                ring.remove(floor);
            }
        }
    }
}
