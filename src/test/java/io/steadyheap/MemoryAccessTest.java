package io.steadyheap;

import static io.steadyheap.testing.Footprint.TRACKING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.ChildJvm;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which way to native memory a JVM takes, and what that way needs and leaves behind. */
@Tag("slow")
class MemoryAccessTest {
    private static final String QUICK = "-XX:TieredStopAtLevel=1";
    private static final MemoryAccess FLAGLESS =
            Runtime.version().feature() < 24 ? MemoryAccess.UNSAFE : MemoryAccess.FOREIGN;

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
    void soDoesOneWhoseCallsDoNotLink() throws Exception {
        assertEquals(FLAGLESS.name(), child(MemoryAccess.AGRONA, temporary)
                .run(Container.class, "io.steadyheap.internal.memory.AgronaWay"));
    }

    @Test
    void byteBuffersAreLeftWhenEveryOtherWayFails() throws Exception {
        assertEquals("BUFFER", child(MemoryAccess.AGRONA, temporary).run(Container.class, "org.agrona.UnsafeApi",
                "io.steadyheap.internal.memory.UnsafeWay", "io.steadyheap.internal.memory.SegmentWay"));
    }

    /** A shrinker removes a class that is named only by a string. */
    @Test
    void noClassOfTheLibraryIsFoundByItsName() throws Exception {
        Path classes = Path.of(MemoryAccess.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (Stream<Path> files = Files.walk(classes)) {
            List<Path> all = files.filter(file -> file.toString().endsWith(".class")).toList();
            assertTrue(all.size() > 100);
            for (Path file : all) {
                String constants = Files.readString(file, StandardCharsets.ISO_8859_1);
                assertFalse(constants.contains("io.steadyheap.internal"), file::toString);
                assertEquals(file.endsWith("Preload.class"), constants.contains("forName"), file::toString);
            }
        }
    }

    /** Netty logs through the SLF4J of the tests' class path, which would complain that it has no provider. */
    private static ChildJvm child(MemoryAccess access, Path temporary) {
        return ChildJvm.on(access, QUICK, TRACKING, "-Dslf4j.internal.verbosity=ERROR",
                "-Djava.io.tmpdir=" + temporary);
    }
}
