package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Periods;
import io.steadyheap.internal.timer.Timers;
import io.steadyheap.model.SavedClass;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No reservation or column is overlooked when memory is given back. LifetimeTest measures the bytes. */
class GivingBackTest {
    private static final int MANY_BLOCKS = 3 << 23;
    /** Enough touched slots for a trim to be worth a move. */
    private static final int BURST = 20_000;

    private final Set<Object> openBefore = openReservations();

    @AfterEach
    void nothingIsLeftOpen() {
        assertTrue(openBefore.containsAll(openReservations()), "a reservation is left to the cleaner");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAME_CLOCK")
    void aLoadFreesWhatItNeededWhetherItEndsOrFails(SavedClass saved) throws IOException {
        byte[] snapshot = saved.sample(new SplittableRandom(2), 4_000);
        saved.loadAndCheck(new ByteArrayInputStream(snapshot), 4_000);
        assertThrows(EOFException.class,
                () -> saved.loadAndCheck(new ByteArrayInputStream(snapshot, 0, snapshot.length - 1), 4_000));
    }

    @Test
    void closingAnArenaFreesItsMemoryAtOnce() {
        HeapArena arena = new HeapArena(100, 1);
        assertFalse(openBefore.containsAll(openReservations()));
        arena.close();
        nothingIsLeftOpen();
    }

    /** The last timer's slot starts a row of entries, and every column has to take it along. */
    @ParameterizedTest
    @EnumSource
    void aTrimMovesEveryColumnWithItsCellsInUse(Kind kind) {
        Timers<String> timers = new Timers<>(kind, Capacity.of(BURST, 50_000));
        long[] names = LongStream.range(0, 64).map(id -> {
            long handle = timers.schedulePeriodic(100 + id, 200 + id, Periods.DELAY, 3, id, "payload");
            long name = kind == Kind.IDS ? id : handle;
            timers.groups().add(id, name);
            return name;
        }).toArray();

        assertTrimMoves(timers);

        for (int id = 0; id < names.length; id++) {
            int slot = timers.liveSlot(names[id]);
            assertEquals(List.of(100L + id, 200L + id, 3),
                    List.of(timers.key(slot), timers.periods.period(slot), timers.firingsLeft(slot)));
            assertEquals(1, timers.groups().cancel(id));
        }
        timers.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {511, 512, 4_095, 4_096, 8_192, 8_300})
    void aTrimOfAHeapKeepsEveryBlockInUse(int size) {
        try (FibonacciHeap heap = new FibonacciHeap(BURST, MANY_BLOCKS)) {
            LongStream.range(0, size).forEach(value -> heap.insert(-value, value));

            assertTrimMoves(Fields.read(heap, "heap", Entries.class));

            LongStream.range(size, 2L * size).forEach(value -> heap.insert(-value, value));
            for (long value = 2L * size - 1; value >= 0; value--) {
                assertEquals(value, heap.deleteMin());
            }
        }
    }

    /** Early and late deadlines alternate and close in on each other, so that most timers stray. */
    @ParameterizedTest
    @ValueSource(ints = {511, 512, 4_095, 4_096, 8_192, 8_300})
    void aTrimOfASchedulerKeepsEveryStray(int size) {
        Timers<Void> timers = new Timers<>(Kind.HANDLES, Capacity.of(BURST, MANY_BLOCKS));
        long[] deadlines = LongStream.range(0, size).map(i -> i % 2 == 0 ? i : Long.MAX_VALUE - i).toArray();
        LongStream.of(deadlines).forEach(deadline -> timers.schedule(deadline, 0, null));

        assertTrimMoves(timers);

        List<Long> fired = new ArrayList<>();
        timers.poll(Long.MAX_VALUE, fired, (list, handle, deadline, value) -> list.add(deadline), size);
        assertEquals(LongStream.of(deadlines).sorted().boxed().toList(), fired);
        timers.close();
    }

    private static void assertTrimMoves(Entries entries) {
        Reservation memory = Fields.read(entries, "memory", Reservation.class);
        Block before = memory.current;
        entries.trim();
        assertTrue(before.bytes == 0 || entries.isCommittedWhole(), "the region keeps its pages");
    }

    private static Set<Object> openReservations() {
        try {
            Field open = CleanerThread.class.getDeclaredField("OPEN");
            open.setAccessible(true);
            synchronized (CleanerThread.class) {
                return new HashSet<>((Set<?>) open.get(null));
            }
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
