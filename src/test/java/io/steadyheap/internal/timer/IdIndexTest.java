package io.steadyheap.internal.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdIndexTest {
    private static final int IDS = 20_000;

    /** About a third of the ids come second or later to their bucket. The margin is many standard deviations. */
    @ParameterizedTest
    @ValueSource(longs = {1, -1, 1 << 16, 1L << 32, 1L << 48})
    void chainsStayShortAsTheTableGrows(long stride) {
        try (NativeMemory memory = new NativeMemory()) {
            Extent slots = Extent.whole(IDS + 1);
            Entries ids = new Entries(memory, slots, 1);
            IdIndex index = new IdIndex(memory, new Extent(1, IDS + 1), ids::value);
            for (int slot = 1; slot <= IDS; slot++) {
                ids.setValue(slot, slot * stride);
                index.add(slot);
            }

            IntColumn next = Fields.read(index, "nextInBucket", IntColumn.class);
            int chained = 0;
            for (int slot = 1; slot <= IDS; slot++) {
                chained += next.get(slot) == 0 ? 0 : 1;
            }
            assertTrue(chained < IDS * 2 / 5, chained + " ids are ahead of another in their bucket");
        }
    }

    @Test
    void growthAndTrimsKeepFiveBucketsForFourIdsAndFindThemAll() {
        try (NativeMemory memory = new NativeMemory()) {
            IdIndex index = new IdIndex(memory, new Extent(1, 301), slot -> -slot);
            for (int slot = 1; slot <= 300; slot++) {
                index.add(slot);
                assertEquals(slot + slot / 4 + 2, Fields.read(index, "bucketCount", Integer.class));
            }
            for (int size = 299; size >= 0; size--) {
                index.remove(size + 1);
                index.trim(size + 1);
                assertEquals(size + size / 4 + 2, Fields.read(index, "bucketCount", Integer.class));
                for (int slot = 1; slot <= 300; slot++) {
                    assertEquals(slot <= size ? slot : 0, index.find(-slot));
                }
            }
        }
    }
}
