package io.steadyheap.internal.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.testing.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdIndexTest {
    private static final int IDS = 20_000;

    /** About a third of the ids come second or later to their bucket. The margin is many standard deviations. */
    @ParameterizedTest
    @ValueSource(longs = {1, -1, 1 << 16, 1L << 32, 1L << 48})
    void chainsStayShortAsTheTableGrows(long stride) {
        try (Scratch memory = new Scratch()) {
            IdIndex index = memory.hold(new IdIndex(memory, 0, slot -> slot * stride),
                    (part, layout) -> part.layOut(layout, IDS + 1));
            for (int slot = 1; slot <= IDS; slot++) {
                index.add(slot);
            }

            long next = Fields.read(index, "nextInBucket", Long.class);
            int chained = 0;
            for (int slot = 1; slot <= IDS; slot++) {
                chained += memory.getInt(next, slot) == 0 ? 0 : 1;
            }
            assertTrue(chained < IDS * 2 / 5, chained + " ids are ahead of another in their bucket");
        }
    }

    @Test
    void growthAndTrimsKeepTwoBucketsForEachIdAndFindThemAll() {
        try (Scratch memory = new Scratch()) {
            IdIndex index = memory.hold(new IdIndex(memory, 0, slot -> -slot),
                    (part, layout) -> part.layOut(layout, 301));
            for (int slot = 1; slot <= 300; slot++) {
                index.add(slot);
                assertEquals(2 * slot + 2, Fields.read(index, "bucketCount", Integer.class));
            }
            for (int size = 299; size >= 0; size--) {
                index.remove(size + 1);
                index.trim();
                assertEquals(2 * size + 2, Fields.read(index, "bucketCount", Integer.class));
                for (int slot = 1; slot <= 300; slot++) {
                    assertEquals(slot <= size ? slot : 0, index.find(-slot));
                }
            }
        }
    }
}
