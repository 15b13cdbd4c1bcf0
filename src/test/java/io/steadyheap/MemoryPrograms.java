package io.steadyheap;

import static io.steadyheap.Structure.RESERVING;
import static io.steadyheap.testing.Footprint.assertBackTo;
import static io.steadyheap.testing.Footprint.collectDownTo;
import static io.steadyheap.testing.Footprint.reservedBytes;
import static io.steadyheap.testing.Footprint.residentBytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.testing.Footprint;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.Scheduler;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** The programs that {@link LifetimeTest} runs. */
final class MemoryPrograms {
    private static final int CAPACITY = 100_000;
    /** Room for the JVM's own buffers and for tracking headers. It is far less than any column of that capacity. */
    private static final long SLACK = 16 * 1024;

    private MemoryPrograms() {}

    static final class GiveBack {
        public static void main(String[] args) throws Exception {
            long before = reservedBytes();
            for (Structure structure : Structure.values()) {
                AutoCloseable instance = structure.create(CAPACITY);
                assertEquals(before + structure.nativeBytes(instance), reservedBytes(), SLACK, structure.name());
                instance.close();
                assertBackTo(before + SLACK, Footprint::reservedBytes, structure);
                Reference.reachabilityFence(instance);
                for (int forgotten = 0; forgotten < 5; forgotten++) {
                    structure.create(RESERVING, CAPACITY);
                }
                collectDownTo(before + SLACK, Footprint::reservedBytes);
            }
        }
    }

    static final class HeapOutlivesArena {
        public static void main(String[] args) {
            long before = reservedBytes();
            useHeapAlone();
            collectDownTo(before + SLACK, Footprint::reservedBytes);
        }

        private static void useHeapAlone() {
            MeldableFibonacciHeap heap = new HeapArena(CAPACITY, 1).newHeap();
            heap.insert(2, 20);
            long withArena = reservedBytes();
            new HeapArena(CAPACITY, 1).newHeap();
            collectDownTo(withArena + SLACK, Footprint::reservedBytes);
            assertEquals(withArena, reservedBytes(), SLACK);
            heap.insert(1, 10);
            assertEquals(List.of(10L, 20L), Heaps.drain(heap));
        }
    }

    static final class Resident {
        /** Each leak that this looks for would take over 200 MiB. */
        private static final long JVM_GROWTH = 100 << 20;
        private static final int SMALL_SCHEDULERS = 1_000;

        public static void main(String[] args) throws Exception {
            smallSchedulersStayUnder64KiB();
            long before = residentBytes();
            for (Structure structure : Structure.values()) {
                // Byte buffers wait for the collection that ends each batch, and glibc keeps what they piled up.
                for (int batch = 0; batch < 15; batch++) {
                    for (int i = 0; i < 200; i++) {
                        structure.create(2_000).close();
                    }
                    assertBackTo(before + JVM_GROWTH, Footprint::residentBytes, "closing each " + structure);
                }
                if (structure != Structure.ARENA) {
                    try (AutoCloseable largest = structure.create(RESERVING, 1 << 27)) {
                        assertTrue(structure.nativeBytes(largest) > Integer.MAX_VALUE);
                        assertBackTo(before + JVM_GROWTH, Footprint::residentBytes, "an untouched " + structure);
                    }
                }
            }
        }

        private static void smallSchedulersStayUnder64KiB() {
            List<Scheduler> schedulers = new ArrayList<>(List.of(new Scheduler(1)));
            long before = residentBytes();
            for (int i = 0; i < SMALL_SCHEDULERS; i++) {
                schedulers.add(new Scheduler(256));
            }
            assertBackTo(before + SMALL_SCHEDULERS * 64 * 1024, Footprint::residentBytes, "a small scheduler");
            schedulers.forEach(Scheduler::close);
        }
    }

    /** Keeps a number of growable schedulers of each class, each with a few timers and a group. */
    static final class Crowd {
        public static void main(String[] args) throws InterruptedException {
            int count = Integer.parseInt(args[0]);
            List<AutoCloseable> kept = new ArrayList<>(3 * count);
            for (Structure structure : Growable.STRUCTURES.subList(1, 4)) {
                long before = bytesInAll();
                for (int i = 0; i < count; i++) {
                    kept.add(new Growable(structure, 16, 1_000_000).fill(5).group().target);
                }
                assertBackTo(before + 16_000L * count, Crowd::bytesInAll, structure);
                long each = (bytesInAll() - before) / count;
                System.out.println(structure + " takes " + each + " bytes");
                assertTrue(each > 4_000, "the measure sees them");
            }
            assertEquals(List.of(), Footprint.mappedFiles());
            assertTrue(Footprint.linesOf("maps").size() < 1_000);
            Threads.inParallel(2, thread -> assertEquals(5, AnyScheduler.of(kept.get(thread)).size()));
        }

        private static long bytesInAll() {
            System.gc();
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory() + reservedBytes();
        }
    }

    /** Neither call has a reason to touch a page that was not touched before. */
    static final class NoRise {
        private static final int ENTRIES = 300_000;
        /** What the JVM itself takes now and then. It is less than the narrowest column. */
        private static final long NOISE = 1 << 20;

        public static void main(String[] args) {
            // The first round is for the JVM, which takes memory to compile the calls.
            Growable.STRUCTURES.forEach(structure -> keepOnly(structure, ENTRIES / 10, ENTRIES / 20));
            for (Structure structure : Growable.STRUCTURES) {
                for (int survivor : new int[] {ENTRIES - 1, ENTRIES - 5_000}) {
                    long rise = keepOnly(structure, ENTRIES, survivor);
                    assertTrue(rise <= NOISE, structure + " took " + rise + " bytes more");
                }
            }
        }

        private static long keepOnly(Structure structure, int size, int survivor) {
            try (Growable subject = new Growable(structure, 0, 1 << 22).fill(size)) {
                IntStream.range(0, size).filter(i -> i != survivor).forEach(i -> subject.remove(subject.nameOf(i)));
                long rise = Math.max(riseDuring(subject::trim), riseDuring(() -> subject.ensureCapacity(1 << 23)));
                assertTrue(subject.remove(subject.nameOf(survivor)));
                return rise;
            }
        }

        private static long riseDuring(Runnable call) {
            LongSupplier mappings = () -> Footprint.mappedFiles().size();
            assertBackTo(1, mappings, "the last call");
            long before = residentBytes();
            call.run();
            assertBackTo(1, mappings, "this call");
            return residentBytes() - before;
        }
    }

    static final class Refused {
        public static void main(String[] args) throws Exception {
            long before = reservedBytes();
            for (Structure structure : EnumSet.complementOf(EnumSet.of(Structure.OBJECT_SCHEDULER))) {
                String message = assertThrows(OutOfMemoryError.class, () -> structure.create(1 << 25)).getMessage();
                assertTrue(message.contains("native memory") && message.contains("capacity"), message);
                assertBackTo(before + SLACK, Footprint::reservedBytes, structure);
                structure.create(CAPACITY).close();
            }
            // What can grow does without its reservation, so its snapshot loads too.
            for (Structure structure : Growable.STRUCTURES) {
                try (Growable original = new Growable(structure, RESERVING, 1 << 25).fill(5_000).group();
                        Growable copy = original.copy()) {
                    copy.fill(20_000).group().assertWhole();
                }
            }
        }
    }

    /** The second burst shows that a trimmed scheduler grows again, and that the allocator does not start to hoard. */
    static final class Trim {
        private static final int BURST = 3_000_000;
        private static final long ALLOWED = 32 << 20;

        public static void main(String[] args) {
            long before = residentBytes();
            try (Scheduler scheduler = new Scheduler(BURST + 1)) {
                long survivor = scheduler.schedule(Long.MAX_VALUE, 7);
                for (int burst = 0; burst < 2; burst++) {
                    for (int id = 0; id < BURST; id++) {
                        scheduler.schedule(id, id);
                    }
                    assertTrue(residentBytes() > before + 3 * ALLOWED);
                    assertEquals(BURST, scheduler.poll(BURST, (timer, deadline, id) -> id == deadline, BURST));
                    scheduler.trim();
                    assertBackTo(before + ALLOWED, Footprint::residentBytes, "burst " + burst);
                    assertEquals(7, scheduler.payload(survivor));
                }
            }
        }
    }
}
