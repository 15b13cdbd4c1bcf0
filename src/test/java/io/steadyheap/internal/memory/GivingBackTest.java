package io.steadyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Capacity;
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
        NativeMemory memory = Fields.read(arena, "memory", NativeMemory.class);
        arena.close();
        assertTrue(memory.isClosed());
    }

    @Test
    void aMoveFreesTheOutgrownReservationOrElseTheNewOne() {
        Timers<String> timers = Timers.startingSmall(Kind.OBJECTS, 1_000);
        timers.reserveGroups();
        long uncopyable = timers.schedule(0, 0, null);
        Runnable grow = () -> LongStream.range(0, 300).forEach(deadline -> timers.schedule(deadline, 0, "payload"));
        assertThrows(NullPointerException.class, grow::run);
        assertTrue(timers.cancel(uncopyable));
        int size = timers.size();
        grow.run();
        assertEquals(size + 300, timers.size());
        timers.close();
    }

    /** The last timer's slot starts a row of entries, and every column has to take it along. */
    @ParameterizedTest
    @EnumSource
    void aTrimMovesEveryLongColumnWithItsCellsInUse(Kind kind) {
        Timers<String> timers = new Timers<>(kind, Capacity.of(0, 50_000));
        long[] names = LongStream.range(0, 64).map(id -> {
            long handle = timers.schedulePeriodic(100 + id, 200 + id, Periods.DELAY, 3, id, "payload");
            long name = kind == Kind.IDS ? id : handle;
            timers.addToGroup(id, name);
            return name;
        }).toArray();
        Object store = Fields.read(timers, "store", Object.class);

        assertMovesLongColumns(8, timers::trim, store, Fields.read(store, "groups", Object.class));

        for (int id = 0; id < names.length; id++) {
            long name = names[id];
            assertEquals(List.of(100L + id, 200L + id, 3),
                    List.of(timers.deadline(name), timers.period(name), timers.firingsLeft(name)));
            assertEquals(1, timers.cancelGroup(id));
        }
        timers.close();
    }

    /** The capacity makes long even the columns that have one cell for each block. */
    @ParameterizedTest
    @ValueSource(ints = {511, 512, 1_024, 1_100})
    void aTrimOfAHeapKeepsEveryBlockInUse(int size) {
        try (FibonacciHeap heap = new FibonacciHeap(0, MANY_BLOCKS)) {
            LongStream.range(0, size).forEach(value -> heap.insert(-value, value));

            assertMovesLongColumns(6, heap::trim, heap);

            LongStream.range(size, 2L * size).forEach(value -> heap.insert(-value, value));
            for (long value = 2L * size - 1; value >= 0; value--) {
                assertEquals(value, heap.deleteMin());
            }
        }
    }

    /** Early and late deadlines alternate and close in on each other, so that most timers stray. */
    @ParameterizedTest
    @ValueSource(ints = {511, 512, 1_024, 1_100})
    void aTrimOfASchedulerKeepsEveryStray(int size) {
        Timers<Void> timers = new Timers<>(Kind.HANDLES, Capacity.of(0, MANY_BLOCKS));
        long[] deadlines = LongStream.range(0, size).map(i -> i % 2 == 0 ? i : Long.MAX_VALUE - i).toArray();
        LongStream.of(deadlines).forEach(deadline -> timers.schedule(deadline, 0));

        assertMovesLongColumns(8, timers::trim, Fields.read(timers, "store", Object.class));

        List<Long> fired = new ArrayList<>();
        timers.poll(Long.MAX_VALUE, fired, (list, handle, deadline, value) -> list.add(deadline), size);
        assertEquals(LongStream.of(deadlines).sorted().boxed().toList(), fired);
        timers.close();
    }

    private static void assertMovesLongColumns(int fewest, Runnable trim, Object... owners) {
        List<Column> columns = new ArrayList<>();
        for (Object owner : owners) {
            columns.addAll(Fields.read(owner, "memory", NativeMemory.class).columns());
        }
        columns.removeIf(column -> column.region.shape.bytes() < Region.LARGE * 5 / 4);
        assertTrue(columns.size() >= fewest);
        List<Object> places = columns.stream().map(GivingBackTest::placeOf).toList();
        trim.run();
        for (int i = 0; i < columns.size(); i++) {
            assertTrue(!places.get(i).equals(placeOf(columns.get(i))) || !NativeMemory.commitsOnUse(),
                    "column '" + columns.get(i).name + "' keeps its pages");
        }
    }

    private static Object placeOf(Column column) {
        return List.of(System.identityHashCode(column.base), column.address);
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
