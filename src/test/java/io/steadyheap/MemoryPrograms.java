package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** The programs that {@link LifetimeTest} runs. */
final class MemoryPrograms {
    private static final int CAPACITY = 100_000;
    /** Room for the JVM's own buffers and for tracking headers. It is far less than any column of that capacity. */
    private static final long SLACK = 16 * 1024;

    private MemoryPrograms() {}

    static final class GiveBack {
        public static void main(String[] args) throws Exception {
            long before = trackedBytes();
            for (Structure structure : Structure.values()) {
                AutoCloseable instance = structure.create(CAPACITY);
                assertEquals(before + structure.nativeBytes(instance), trackedBytes(), SLACK, structure.name());
                instance.close();
                assertEquals(before, trackedBytes(), SLACK, structure.name());
                Reference.reachabilityFence(instance);
                for (int forgotten = 0; forgotten < 5; forgotten++) {
                    structure.create(0, CAPACITY);
                }
                collectDownTo(before);
            }
        }
    }

    static final class HeapOutlivesArena {
        public static void main(String[] args) {
            long before = trackedBytes();
            useHeapAlone();
            collectDownTo(before);
        }

        private static void useHeapAlone() {
            MeldableFibonacciHeap heap = new HeapArena(CAPACITY, 1).newHeap();
            heap.insert(2, 20);
            long withArena = trackedBytes();
            new HeapArena(CAPACITY, 1).newHeap();
            collectDownTo(withArena);
            assertEquals(withArena, trackedBytes(), SLACK);
            heap.insert(1, 10);
            assertEquals(List.of(10L, 20L), Heaps.drain(heap));
        }
    }

    static final class Resident {
        /** Each leak that this looks for would take over 300 MiB. */
        private static final long JVM_GROWTH = 100 << 20;

        public static void main(String[] args) throws Exception {
            long before = residentBytes();
            for (Structure structure : Structure.values()) {
                for (int i = 0; i < 10_000; i++) {
                    structure.create(1_000).close();
                }
                assertEquals(before, residentBytes(), JVM_GROWTH, "after closing each " + structure);
                if (structure != Structure.ARENA) {
                    try (AutoCloseable largest = structure.create(0, 1 << 27)) {
                        assertTrue(structure.nativeBytes(largest) > Integer.MAX_VALUE);
                        assertEquals(before, residentBytes(), JVM_GROWTH, "with an untouched " + structure);
                    }
                }
            }
        }
    }

    /** At this capacity the first columns fit under the limit, and a later one does not. */
    static final class Refused {
        public static void main(String[] args) throws Exception {
            long before = trackedBytes();
            for (Structure structure : Structure.values()) {
                String message = assertThrows(OutOfMemoryError.class, () -> structure.create(0, 1 << 25)).getMessage();
                assertTrue(message.contains("native memory") && message.contains("capacity"), message);
                assertEquals(before, trackedBytes(), SLACK, structure.name());
                structure.create(CAPACITY).close();
            }
        }
    }

    private static void collectDownTo(long bytes) {
        Threads.await("the cleaner frees forgotten memory", () -> {
            System.gc();
            return trackedBytes() <= bytes + SLACK;
        });
    }

    /** Returns what native memory tracking counts as "Other", which is where Agrona's allocations go. */
    private static long trackedBytes() {
        try {
            Object summary = ManagementFactory.getPlatformMBeanServer().invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"), "vmNativeMemory",
                    new Object[] {new String[] {"summary", "scale=KB"}}, new String[] {String[].class.getName()});
            Matcher other = Pattern.compile("Other \\(reserved=(\\d+)KB").matcher(summary.toString());
            return other.find() ? 1024 * Long.parseLong(other.group(1)) : 0;
        } catch (JMException e) {
            throw new AssertionError(e);
        }
    }

    private static long residentBytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(field -> field.startsWith("VmRSS")).findFirst().orElseThrow();
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }
}
