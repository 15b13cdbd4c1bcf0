package io.steadyheap.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.steadyheap.MemoryAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a program of the tests in a small JVM of its own, which may crash without harm. */
public final class ChildJvm {
    private static final long PATIENCE_MINUTES = 5;
    private static final int UNSAFE_WARNS_SINCE = 24;

    private final List<String> launcher = new ArrayList<>();
    private final List<String> flags = new ArrayList<>(List.of("-Xmx32m", "-XX:+UseSerialGC",
            "-XX:-CreateCoredumpOnCrash", "-XX:+ErrorFileToStdout",
            "-Dsteadyheap.checked=" + Boolean.getBoolean("steadyheap.checked")));
    /** With these, glibc reserves little for threads and unmaps a freed column at once, so that a late use crashes. */
    private final Map<String, String> environment =
            new HashMap<>(Map.of("MALLOC_ARENA_MAX", "1", "MALLOC_MMAP_THRESHOLD_", "65536"));

    private ChildJvm() {}

    /** Returns the ways to native memory that a JVM of this JDK can take. */
    public static List<MemoryAccess> accesses() {
        return Runtime.version().feature() < 22
                ? List.of(MemoryAccess.AGRONA, MemoryAccess.UNSAFE, MemoryAccess.BUFFER)
                : List.of(MemoryAccess.AGRONA, MemoryAccess.UNSAFE, MemoryAccess.FOREIGN);
    }

    /** Returns the way of this JDK that maps temporary files. */
    public static MemoryAccess mapping() {
        return accesses().get(2);
    }

    /** The child reaches native memory as this JVM does. */
    public static ChildJvm with(String... flags) {
        return on(MemoryAccess.current(), flags);
    }

    public static ChildJvm on(MemoryAccess access, String... flags) {
        ChildJvm child = new ChildJvm();
        if (access == MemoryAccess.AGRONA) {
            child.flags.add("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
        } else if (access == MemoryAccess.UNSAFE && Runtime.version().feature() >= UNSAFE_WARNS_SINCE) {
            child.flags.add("--sun-misc-unsafe-memory-access=allow");
        } else if (access != MemoryAccess.UNSAFE && Runtime.version().feature() < UNSAFE_WARNS_SINCE) {
            child.flags.add("--limit-modules=java.se,jdk.management,jdk.jfr"); // Diagnostic commands need jdk.jfr.
            child.flags.add("-XX:MaxDirectMemorySize=1g");
        }
        child.flags.addAll(List.of(flags));
        return child;
    }

    /** Limits the address space, which only Linux enforces. */
    public ChildJvm limitedTo(long mebibytes) {
        flags.addAll(List.of("-XX:CompressedClassSpaceSize=32m", "-XX:ReservedCodeCacheSize=32m"));
        return underLimit("-v " + mebibytes * 1024);
    }

    /** Starts the child under a limit that is given as the arguments of the shell's {@code ulimit}. */
    public ChildJvm underLimit(String limit) {
        return after("ulimit " + limit);
    }

    /** Starts the child after some mounts that only it sees, or skips the test where Linux does not allow them. */
    public ChildJvm withMounts(String commands) throws IOException, InterruptedException {
        Process trial = new ProcessBuilder("sh", "-c", "unshare -rm sh -c \"$0\"", commands).start();
        assumeTrue(trial.waitFor() == 0, "cannot mount in a namespace of its own");
        launcher.addAll(List.of("unshare", "-rm"));
        return after(commands);
    }

    private ChildJvm after(String commands) {
        launcher.addAll(List.of("sh", "-c", commands + " && exec \"$@\"", "sh"));
        return this;
    }

    /** Leaves glibc's allocator to adapt its thresholds, as it does for users. */
    public ChildJvm withDefaultMalloc() {
        environment.clear();
        return this;
    }

    /** Returns what the program printed on either stream, and fails with that unless it exits with 0. */
    public String run(Class<?> program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile("steadyheap", ".log");
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "the child JVM hangs");
            assertEquals(0, process.exitValue(), Files.readString(output));
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }
}
