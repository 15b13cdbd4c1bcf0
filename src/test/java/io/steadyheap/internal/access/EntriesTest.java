package io.steadyheap.internal.access;

import static io.steadyheap.internal.access.Entries.FIRST_SLOT;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntriesTest {
    private static final long GENERATIONS = 1L << Entries.GENERATION_BITS;
    private static final int LENGTH = 6;

    @AutoClose
    private final BareEntries entries = new BareEntries(100);

    @Test
    void aGenerationWrapsToZeroAndNotIntoTheSign() {
        startAt(GENERATIONS - 1);
        long last = entries.take();
        entries.release(FIRST_SLOT);
        long wrapped = entries.take();

        assertEquals(Long.MAX_VALUE >>> Entries.SLOT_BITS << Entries.SLOT_BITS | FIRST_SLOT, last);
        assertEquals(FIRST_SLOT, wrapped);
        assertTrue(entries.isLive(wrapped));
        assertFalse(entries.isLive(last));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, (1L << 3) - 2, (1L << 4) - 2, (1L << 32) - 2, GENERATIONS - 10, GENERATIONS - 1})
    void onlyTheHandlesInUseAreLive(long salt) {
        startAt(salt);
        Random random = new Random(salt);
        List<Long> live = new ArrayList<>();
        List<Long> dead = new ArrayList<>();
        for (int call = 0; call < 400; call++) {
            if (live.size() < LENGTH - FIRST_SLOT && (live.isEmpty() || random.nextBoolean())) {
                live.add(entries.take());
            } else {
                long handle = live.remove(random.nextInt(live.size()));
                entries.release(Entries.slotOf(handle));
                dead.add(handle);
            }
            for (long handle : live) {
                assertTrue(handle > 0 && entries.isLive(handle));
                assertEquals(handle, entries.handleOf(Entries.slotOf(handle)));
                assertFalse(entries.isLive(handle | Long.MIN_VALUE));
            }
            assertTrue(dead.stream().noneMatch(entries::isLive));
        }
    }

    /** A free slot holds its next generation and a reserved one holds a marker. Neither may pass for a handle. */
    @ParameterizedTest
    @ValueSource(longs = {0, GENERATIONS - 1})
    void noNumberIsLiveWhileNoSlotIsInUse(long salt) {
        startAt(salt);
        entries.grow();
        entries.grow();
        entries.release(Entries.slotOf(entries.take()));
        for (long generation : new long[] {0, 1, GENERATIONS - 1, -1}) {
            for (int slot : new int[] {0, 1, 2, 3, 4, LENGTH - 1, LENGTH, (1 << Entries.SLOT_BITS) - 1}) {
                assertFalse(entries.isLive(generation << Entries.SLOT_BITS | slot), generation + ", " + slot);
            }
        }
    }

    @Test
    void theLowestListGivesFirstAndEachItsLastFreed() {
        fill(100);
        for (int slot : new int[] {70, 5, 6, 99, 33, 3, 4}) {
            entries.release(slot);
        }
        for (int slot : new int[] {3, 4, 6, 5, 33, 99, 70}) {
            assertEquals(slot, entries.takeSlot());
        }
        assertFalse(entries.hasFree());
    }

    @Test
    void aPlaceLeavesTheHandleAlone() {
        fill(10);
        long handle = entries.handleOf(7);
        assertEquals(0, entries.place(7));
        entries.setPlace(7, (1 << Entries.SLOT_BITS) - 1);
        entries.setPlace(7, 12_345);

        assertEquals(12_345, entries.place(7));
        assertEquals(handle, entries.handleOf(7));
        assertTrue(entries.isLive(handle));
        assertFalse(entries.isInUse(0));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, GENERATIONS / 2 - 3, GENERATIONS - 3})
    void handlesThatDiedBeforeATrimStayDead(long salt) {
        startAt(salt);
        Random random = new Random(salt);
        List<Long> live = new ArrayList<>();
        Set<Long> issued = new HashSet<>();
        for (int call = 0; call < 2_000; call++) {
            if (live.size() < LENGTH - FIRST_SLOT && (live.isEmpty() || random.nextBoolean())) {
                live.add(entries.take());
                assertTrue(issued.add(live.get(live.size() - 1)), "no handle is issued twice");
            } else {
                entries.release(Entries.slotOf(live.remove(random.nextInt(live.size()))));
            }
            if (random.nextInt(10) == 0) {
                entries.trim();
                assertEquals(live.stream().mapToInt(Entries::slotOf).max().orElse(0) + 1, entries.limit());
                assertEquals(Set.copyOf(live), issued.stream().filter(entries::isLive).collect(toSet()));
            }
        }
    }

    @Test
    void aRestoreTakesEachPossibleHandleOnce() {
        long handle = 77L << Entries.SLOT_BITS | 4;
        entries.beginRestore(6, 90, 0);

        assertFalse(entries.restore(handle | Long.MIN_VALUE));
        assertFalse(entries.restore(handle - 4));
        assertFalse(entries.restore(handle + 2));
        assertTrue(entries.restore(handle));
        assertFalse(entries.restore(4));
        entries.listFreeSlots();

        assertTrue(entries.isLive(handle));
        for (int slot : new int[] {1, 2, 3, 5, 6}) {
            assertEquals(90L << Entries.SLOT_BITS | slot, entries.take());
        }
    }

    private void fill(int limit) {
        while (entries.limit() < limit) {
            entries.take();
        }
    }

    private void startAt(long generation) {
        entries.beginRestore(FIRST_SLOT, generation, 0);
    }
}
