package io.steadyheap;

import static io.steadyheap.Structure.RESERVING;
import static io.steadyheap.testing.Footprint.mappedFiles;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.model.Snapshots;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Footprint;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.Scheduler;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the ways that map temporary files do when a directory or the system lets them down. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class MappingTest {
    private static final int CAPACITY = 1 << 24;
    private static final int LIMIT_MIB = 1_500;
    private static final String NO_FALLBACK = "mount -t tmpfs -o ro none /var/tmp";

    @TempDir
    private Path temporary;

    @Test
    void whereNoFileCanBeMadeLongEnoughMemoryFollowsTheEntries() throws Exception {
        child(temporary).underLimit("-f 128").run(Unmapped.class);
        assertEquals(List.of(), List.of(temporary.toFile().list()));
    }

    @Test
    void soItDoesWhereBothDirectoriesAreReadOnly() throws Exception {
        child(temporary).withMounts(NO_FALLBACK + " && mount --bind -o ro " + temporary + " " + temporary)
                .run(Unmapped.class);
    }

    /** A touch of a mapping there would fault once the megabyte is used up. */
    @Test
    void andWhereTheDirectoryIsAnOverlayOnASmallTmpfs() throws Exception {
        child(temporary.resolve("both")).withMounts(NO_FALLBACK + " && mount -t tmpfs -o size=1m none " + temporary
                + " && (cd " + temporary + " && mkdir low up work both"
                + " && mount -t overlay -o lowerdir=low,upperdir=up,workdir=work none both)").run(Unmapped.class);
    }

    @Test
    void aLoadedSchedulerThatCanMapNothingTrimsItsGroupsToo() throws Exception {
        child(temporary).underLimit("-f 128").run(UnmappedCopy.class);
    }

    @Test
    void anExecutorThatCanMapNothingKeepsItsTasksInLittleMemory() throws Exception {
        ChildJvm.on(ChildJvm.mapping(), "-XX:TieredStopAtLevel=1", "-Xmx128m", Footprint.TRACKING)
                .underLimit("-f 128").run(UnmappedExecutor.class);
    }

    @Test
    void aTemporaryDirectoryInMemoryIsNeverMapped() throws Exception {
        Path inMemory = Path.of("/dev/shm");
        assumeTrue(Files.isWritable(inMemory) && Files.getFileStore(inMemory).type().equals("tmpfs"));
        String mappings = child(inMemory).run(ListMappings.class);
        assertTrue(mappings.lines().allMatch(line -> line.contains(" /var/tmp/")), mappings);
    }

    @Test
    void aDirectoryThatWasMissingIsUsedOnceItIsThere() throws Exception {
        mappingChild().withMounts(NO_FALLBACK).run(LateDirectory.class);
    }

    @Test
    void aRefusedMappingCostsOneCollectionAndIsNotHeldAgainstLaterOnes() throws Exception {
        mappingChild().limitedTo(LIMIT_MIB).run(Refusal.class);
    }

    @Test
    void anInterruptLeaksNoMappingAndStaysSet() throws Exception {
        mappingChild().run(Interrupts.class);
    }

    @Test
    void closingStopsOtherThreadsOnceForEachRegion() throws Exception {
        assumeTrue(ChildJvm.mapping() == MemoryAccess.FOREIGN, "only segments stop other threads");
        String log = ChildJvm.on(MemoryAccess.FOREIGN, "-Xlog:handshake").run(Closes.class);
        List<Long> stops = Stream.of(log.split("closing")).skip(1).map(part -> part.substring(0, part.indexOf("closed"))
                .lines().filter(line -> line.contains("Handshake \"CloseScopedMemory\"")).count()).toList();
        assertEquals(List.of(1L, 1L, 2L, 2L, 2L, 2L, 2L, 2L), stops, "a heap has one, a scheduler with groups two");
    }

    private static ChildJvm child(Path directory) {
        return ChildJvm.on(ChildJvm.mapping(), "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + directory);
    }

    private ChildJvm mappingChild() throws Exception {
        assumeTrue(child(temporary).run(ListMappings.class).contains(temporary.toString()), "it cannot be mapped");
        return child(temporary);
    }

    static final class ListMappings {
        public static void main(String[] args) {
            try (Growable subject = new Growable(Structure.SCHEDULER, 0, 50_000).fill(50_000).shrink(10)) {
                subject.trim();
                subject.assertWhole();
                mappedFiles().forEach(System.out::println);
            }
        }
    }

    static final class Unmapped {
        private static final int ENTRIES = 200_000;

        public static void main(String[] args) throws Exception {
            for (Structure structure : Growable.STRUCTURES) {
                long needed;
                try (Growable exact = new Growable(structure.create(ENTRIES))) {
                    needed = exact.nativeBytes();
                }
                try (Growable subject = new Growable(structure, 0, CAPACITY).fill(10)) {
                    assertTrue(subject.nativeBytes() < 10_000, subject.nativeBytes() + " bytes for ten");
                    long bytes = subject.fill(ENTRIES).nativeBytes();
                    System.out.printf("%s takes %.2f times its entries' bytes%n", structure, 1.0 * bytes / needed);
                    assertTrue(bytes <= 3 * needed);
                    subject.ensureCapacity(2 * CAPACITY);
                    assertEquals(bytes, subject.nativeBytes());
                    assertEquals(List.of(), mappedFiles());
                    subject.shrink(10).group().trim();
                    assertTrue(subject.nativeBytes() < 12_000, subject.nativeBytes() + " bytes after a trim");
                    subject.fill(1_000).assertWhole();
                }
            }
        }
    }

    static final class UnmappedCopy {
        public static void main(String[] args) throws IOException {
            try (Scheduler original = new Scheduler(0, CAPACITY)) {
                for (int i = 0; i < 50_000; i++) {
                    original.groups().add(i % 7, original.schedule(i, i));
                }
                try (Scheduler copy = Snapshots.copy(original::writeTo, Scheduler::readFrom)) {
                    for (Scheduler scheduler : List.of(original, copy)) {
                        scheduler.clear();
                        scheduler.trim();
                    }
                    assertEquals(original.nativeBytes(), copy.nativeBytes());
                }
            }
        }
    }

    static final class UnmappedExecutor {
        private static final int TASKS = 200_000;

        public static void main(String[] args) {
            long before = Footprint.reservedBytes();
            TimerExecutor executor = new TimerExecutor(Threads::daemon);
            List<?> futures = IntStream.range(0, TASKS)
                    .mapToObj(minutes -> executor.schedule(() -> {}, 60 + minutes, TimeUnit.MINUTES)).toList();
            // Two schedulers, each with room for at most three times the tasks.
            Footprint.assertBackTo(before + 2 * 3 * 80L * TASKS, Footprint::reservedBytes, "the executor");
            assertEquals(List.of(), mappedFiles());
            assertEquals(futures, executor.shutdownNow());
        }
    }

    static final class LateDirectory {
        public static void main(String[] args) throws IOException {
            Path directory = Path.of(System.getProperty("java.io.tmpdir"));
            Files.delete(directory);
            try (Growable subject = new Growable(Structure.KEYED_SCHEDULER, RESERVING, CAPACITY).fill(3_000)) {
                assertEquals(List.of(), mappedFiles());
                Files.createDirectory(directory);
                subject.fill(5_000);
                assertFalse(mappedFiles().isEmpty());
                subject.assertWhole();
            }
        }
    }

    /** The scheduler takes over half of the address space that is left, so there is no room for a second. */
    static final class Refusal {
        public static void main(String[] args) {
            long left = ((long) LIMIT_MIB << 20) - Footprint.statusBytes("VmSize");
            int capacity = (int) (left / 100);
            try (Growable subject = new Growable(Structure.SCHEDULER, 10_000, capacity).fill(10)) {
                System.gc(); // The young generation now has room for all that follows.
                long before = collections();
                subject.trim();
                assertEquals(before + 1, collections());
                assertThrows(OutOfMemoryError.class, () -> subject.ensureCapacity(capacity + 1));
                assertTrue(collections() <= before + 2);
                try (FibonacciHeap smaller = new FibonacciHeap(RESERVING, 100_000)) {
                    assertTrue(smaller.nativeBytes() > 3_000_000, "a smaller reservation is made at once");
                }
                assertEquals(capacity, subject.capacity());
                subject.assertWhole();
            }
            Footprint.assertBackTo(0, () -> mappedFiles().size(), "closing");
            try (Growable next = new Growable(Structure.SCHEDULER, RESERVING, capacity)) {
                assertTrue(next.nativeBytes() > left / 2, "and so is the same one, once there is room");
            }
        }

        private static long collections() {
            return ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
        }
    }

    static final class Interrupts {
        public static void main(String[] args) throws InterruptedException {
            Thread maker = Thread.currentThread();
            for (int round = 0; round < 100; round++) {
                long delay = 10_000L * round;
                Thread interrupter = new Thread(() -> {
                    LockSupport.parkNanos(delay);
                    maker.interrupt();
                });
                interrupter.start();
                try (FibonacciHeap heap = new FibonacciHeap(RESERVING, 1 << 20)) {
                    Threads.await("the interrupt is sent", () -> !interrupter.isAlive());
                    assertTrue(Thread.interrupted());
                    assertTrue(heap.nativeBytes() > 32 << 20, "it has its whole reservation");
                }
            }
            Footprint.assertBackTo(0, () -> mappedFiles().size(), "closing");
        }
    }

    static final class Closes {
        public static void main(String[] args) {
            for (Structure structure : Growable.STRUCTURES) {
                for (int size : new int[] {10, 5_000}) {
                    Growable subject = new Growable(structure, 16, 10_000).fill(size).group();
                    System.out.println("closing");
                    subject.close();
                    System.out.println("closed");
                }
            }
        }
    }
}
