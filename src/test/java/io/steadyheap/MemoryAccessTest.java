package io.steadyheap;

import static io.steadyheap.testing.Footprint.TRACKING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Footprint;
import io.steadyheap.timer.Scheduler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which way to native memory a JVM takes, and what that way needs and leaves behind. */
@Tag("slow")
class MemoryAccessTest {
    private static final String QUICK = "-XX:TieredStopAtLevel=1";
    private static final MemoryAccess FLAGLESS =
            Runtime.version().feature() < 24 ? MemoryAccess.UNSAFE : MemoryAccess.FOREIGN;
    private static final MemoryAccess MAPPING = ChildJvm.mapping();

    @TempDir
    private Path temporary;

    /** The output would show a warning. */
    @ParameterizedTest
    @MethodSource("io.steadyheap.testing.ChildJvm#accesses")
    void anApplicationRunsSilentlyAndCanBeUnloaded(MemoryAccess access) throws Exception {
        assertEquals(access.name(), child(access, temporary).run(Container.class, "org.jctools.util.UnsafeAccess"));
    }

    @Test
    void anAgronaThatIsTooOldGetsTheWayWithoutTheFlag() throws Exception {
        assertEquals(FLAGLESS.name(), child(MemoryAccess.AGRONA, temporary)
                .run(Container.class, "org.agrona.UnsafeApi", "org.agrona.concurrent.UnsafeBuffer"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTemporaryDirectoryInMemoryIsNeverMapped() throws Exception {
        Path inMemory = Path.of("/dev/shm");
        assumeTrue(Files.isWritable(inMemory) && Files.getFileStore(inMemory).type().equals("tmpfs"));
        String mappings = child(MAPPING, inMemory).run(Grow.class);
        assertTrue(mappings.lines().allMatch(line -> line.contains(" /var/tmp/")), mappings);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void whereNoFileCanBeMadeLongEnoughTheMemoryIsAllocated() throws Exception {
        assertEquals("", child(MAPPING, temporary).underLimit("-f 128").run(Grow.class));
        assertEquals(List.of(), List.of(temporary.toFile().list()));
    }

    /** Netty logs through the SLF4J of the tests' class path, which would complain that it has no provider. */
    private static ChildJvm child(MemoryAccess access, Path temporary) {
        return ChildJvm.on(access, QUICK, TRACKING, "-Dslf4j.internal.verbosity=ERROR",
                "-Djava.io.tmpdir=" + temporary);
    }

    /** Fills and trims a scheduler, and prints the files that it has mapped. */
    static final class Grow {
        public static void main(String[] args) {
            try (Scheduler scheduler = new Scheduler(0, 50_000)) {
                long kept = scheduler.schedule(Long.MAX_VALUE, 7);
                while (!scheduler.isFull()) {
                    scheduler.schedule(scheduler.size(), 0);
                }
                assertEquals(49_999, scheduler.poll(50_000, (timer, deadline, payload) -> true, 50_000));
                scheduler.trim();
                assertEquals(7, scheduler.payload(kept));
                Footprint.mappedFiles().forEach(System.out::println);
            }
        }
    }
}
