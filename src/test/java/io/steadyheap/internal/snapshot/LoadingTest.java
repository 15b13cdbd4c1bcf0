package io.steadyheap.internal.snapshot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.internal.access.BareEntries;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.model.SavedClass;
import io.steadyheap.model.Snapshots;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What loading does to its stream and to memory, for every class. */
class LoadingTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void snapshotsCanFollowEachOtherInOneStream() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (SavedClass saved : SavedClass.values()) {
            file.write(saved.sample(random, 3_000));
        }
        InputStream in = new ByteArrayInputStream(file.toByteArray()) {
            @Override
            public void close() {
                throw new AssertionError("the stream was closed");
            }
        };
        for (SavedClass saved : SavedClass.values()) {
            saved.loadAndCheck(in, 3_000);
        }
        assertEquals(-1, in.read());
    }

    @ParameterizedTest
    @EnumSource
    void eachClassRefusesTheOthers(SavedClass reader) {
        for (SavedClass writer : EnumSet.complementOf(EnumSet.of(reader))) {
            String message = refusal(reader, writer.sample(random, 4), 4);
            assertTrue(message.startsWith("snapshot is of kind "), message);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAME_CLOCK")
    void aCallerCanCapTheCapacity(SavedClass saved) throws IOException {
        byte[] snapshot = saved.sample(random, 10);
        saved.loadAndCheck(new ByteArrayInputStream(snapshot), 10);
        saved.loadAndCheck(new ByteArrayInputStream(snapshot), Integer.MAX_VALUE);
        assertEquals("snapshot has a capacity of 10, above the maxCapacity of 9", refusal(saved, snapshot, 9));
        assertThrows(IllegalArgumentException.class, () -> saved.loadAndCheck(new ByteArrayInputStream(snapshot), 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 12, 13, 24, 36, 37, 48, 63})
    void tiesFollowOrderNumbersOfAnyWidth(int bits) throws IOException {
        long[] orders = random.longs().map(order -> order >>> (Long.SIZE - bits)).distinct().limit(1_000).toArray();
        Forgery file = new Forgery(SavedClass.HEAP);
        file.capacity = orders.length;
        file.slots = orders.length;
        for (int i = 0; i < orders.length; i++) {
            file.entry(orders.length - i, 7, orders[i], orders[i]);
        }
        Arrays.sort(orders);
        try (FibonacciHeap heap = FibonacciHeap.readFrom(file.stream())) {
            for (long order : orders) {
                assertEquals(order, heap.deleteMin());
            }
        }
    }

    @Test
    void entriesAreInsertedByAge() throws IOException {
        assertEquals(List.of(4, 2, 1, 3), slotsInLoadOrder(SavedClass.HEAP, SnapshotKind.HEAP));
        assertEquals(List.of(4, 2, 1, 3), slotsInLoadOrder(SavedClass.SCHEDULER, SnapshotKind.SCHEDULER));
    }

    @Test
    void aCopyTouchesWhatTheOriginalHadTouchedAndForgetsABurstOnceTrimmed() throws IOException {
        try (FibonacciHeap heap = new FibonacciHeap(10, 1_000); Scheduler timers = new Scheduler(10, 1_000)) {
            assertCapacities(new Capacity(10, 1_000), heap, timers);
            for (int i = 0; i < 500; i++) {
                heap.insert(i, i);
                timers.schedule(i, i);
            }
            timers.schedule(0, 0); // A scheduler's memory has a spare slot.
            heap.clear();
            timers.clear();
            try (FibonacciHeap heapCopy = Snapshots.copy(heap::writeTo, FibonacciHeap::readFrom);
                    Scheduler timersCopy = Snapshots.copy(timers::writeTo, Scheduler::readFrom)) {
                assertCapacities(new Capacity(500, 1_000), heapCopy, timersCopy);
                heapCopy.trim();
                timersCopy.trim();
                assertCapacities(new Capacity(10, 1_000), heapCopy, timersCopy);
            }
        }
    }

    /** No collector runs, so a leak would keep the cleaner's thread alive. The largest capacity would not fit. */
    @Test
    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    void aRefusedLoadLeavesNothingAndAShortOneReservesNothing() throws IOException, InterruptedException {
        ChildJvm.with("-XX:-UseSerialGC", "-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx128m")
                .limitedTo(2_048).run(RefusedLoads.class);
    }

    static final class RefusedLoads {
        private RefusedLoads() {}

        public static void main(String[] args) {
            for (SavedClass saved : EnumSet.complementOf(EnumSet.of(SavedClass.GAME_CLOCK))) {
                byte[] sample = saved.sample(new SplittableRandom(2), 4_000);
                assertCut(saved, sample, sample.length - 1);
                refusal(saved, new Forgery(saved).entry(1, 0, 1, 0).entry(2, 0, 2, 0).bytes(), 4);

                Forgery huge = new Forgery(saved);
                huge.capacity = 1 << 27;
                huge.initialCapacity = huge.capacity;
                huge.slots = huge.capacity;
                for (int slot = 1; slot <= 3_000; slot++) {
                    huge.entry(slot, 0, slot, slot);
                }
                assertCut(saved, huge.bytes(), Snapshots.BLOCK_BYTES);
            }
            InputStream oneTimer = new Forgery(SavedClass.OBJECT_SCHEDULER).entry(1, 0, 0, 0).group(1).stream();
            assertThrows(ArithmeticException.class, () -> ObjectScheduler.readFrom(oneTimer, code -> 1 / code));
            Threads.await("all memory is freed", () -> Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals("steadyheap-cleaner")));
        }

        private static void assertCut(SavedClass saved, byte[] snapshot, int length) {
            InputStream in = new ByteArrayInputStream(snapshot, 0, length);
            assertThrows(EOFException.class, () -> saved.loadAndCheck(in, Integer.MAX_VALUE));
        }
    }

    private static List<Integer> slotsInLoadOrder(SavedClass saved, SnapshotKind kind) throws IOException {
        Forgery file = new Forgery(saved)
                .entry(1, 5, 0, 2).entry(2, 5, 0, 1).entry(3, Long.MIN_VALUE, 0, 3).entry(4, Long.MAX_VALUE, 0, 0);
        List<Integer> inserted = new ArrayList<>();
        try (BareEntries entries = new BareEntries(4)) {
            new EntryReader(file.stream(), kind, 4).restore(entries, inserted::add);
            assertEquals(List.of(1, 2, 3, 4), entries.prepared);
        }
        return inserted;
    }

    private static void assertCapacities(Capacity expected, FibonacciHeap heap, Scheduler timers) throws IOException {
        assertEquals(expected, capacityOf(heap::writeTo, SnapshotKind.HEAP));
        assertEquals(expected, capacityOf(timers::writeTo, SnapshotKind.SCHEDULER));
    }

    private static Capacity capacityOf(Snapshots.Saver saver, SnapshotKind kind) throws IOException {
        return new EntryReader(new ByteArrayInputStream(Snapshots.save(saver)), kind, 1_000).summary().toLoad();
    }

    private static String refusal(SavedClass saved, byte[] snapshot, int maxCapacity) {
        InputStream in = new ByteArrayInputStream(snapshot);
        return String.valueOf(assertThrows(IOException.class, () -> saved.loadAndCheck(in, maxCapacity)).getMessage());
    }
}
