package io.steadyheap.internal.access;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotsTest {
    private static final long GENERATIONS = 1L << Slots.GENERATION_BITS;
    private static final int FIRST_SLOT = 3;
    private static final int LENGTH = 8;

    @AutoClose
    private final NativeMemory memory = new NativeMemory();

    @Test
    void aGenerationWrapsToZeroAndNotIntoTheSign() {
        Slots slots = slots(GENERATIONS - 1);
        assertEquals(FIRST_SLOT, slots.grow());
        long last = slots.take();
        slots.release(FIRST_SLOT);
        long wrapped = slots.take();

        assertEquals(Long.MAX_VALUE >>> Slots.SLOT_BITS << Slots.SLOT_BITS | FIRST_SLOT, last);
        assertEquals(FIRST_SLOT, wrapped);
        assertTrue(slots.isLive(wrapped));
        assertFalse(slots.isLive(last));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, (1L << 3) - 2, (1L << 4) - 2, (1L << 32) - 2, GENERATIONS - 10, GENERATIONS - 1})
    void onlyTheHandlesInUseAreLive(long salt) {
        Slots slots = slots(salt);
        Random random = new Random(salt);
        List<Long> live = new ArrayList<>();
        List<Long> dead = new ArrayList<>();
        for (int call = 0; call < 400; call++) {
            if (live.size() < LENGTH - FIRST_SLOT && (live.isEmpty() || random.nextBoolean())) {
                if (!slots.hasFree()) {
                    slots.grow();
                }
                live.add(slots.take());
            } else {
                long handle = live.remove(random.nextInt(live.size()));
                slots.release(Slots.slotOf(handle));
                dead.add(handle);
            }
            for (long handle : live) {
                assertTrue(handle > 0 && slots.isLive(handle));
                assertEquals(handle, slots.handleOf(Slots.slotOf(handle)));
                assertFalse(slots.isLive(handle | Long.MIN_VALUE));
            }
            assertTrue(dead.stream().noneMatch(slots::isLive));
        }
    }

    /** A free slot holds its next generation and a reserved one holds a marker. Neither may pass for a handle. */
    @ParameterizedTest
    @ValueSource(longs = {0, GENERATIONS - 1})
    void noNumberIsLiveWhileNoSlotIsInUse(long salt) {
        Slots slots = slots(salt);
        slots.grow();
        slots.grow();
        slots.release(Slots.slotOf(slots.take()));
        for (long generation : new long[] {0, 1, GENERATIONS - 1, -1}) {
            for (int slot : new int[] {0, 1, 2, 3, 4, 5, LENGTH - 1, LENGTH, (1 << Slots.SLOT_BITS) - 1}) {
                assertFalse(slots.isLive(generation << Slots.SLOT_BITS | slot), generation + ", " + slot);
            }
        }
    }

    @Test
    void theSlotFreedLastIsTakenFirst() {
        Slots slots = slots(0);
        int first = slots.grow();
        slots.take();
        int second = slots.grow();
        slots.take();
        slots.release(second);
        slots.release(first);

        assertEquals(first, Slots.slotOf(slots.take()));
        assertEquals(second, Slots.slotOf(slots.take()));
        assertFalse(slots.hasFree());
    }

    private Slots slots(long salt) {
        return new Slots(memory, new Extent(FIRST_SLOT, LENGTH), FIRST_SLOT, salt);
    }
}
