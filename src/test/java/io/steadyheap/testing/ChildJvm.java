package io.steadyheap.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program of the tests in a small JVM of its own, which may crash without harm. */
public final class ChildJvm {
    private static final long PATIENCE_MINUTES = 5;

    private final List<String> launcher = new ArrayList<>();
    private final List<String> flags = new ArrayList<>(List.of("-Xmx32m", "-XX:+UseSerialGC",
            "-XX:-CreateCoredumpOnCrash", "-XX:+ErrorFileToStdout",
            "-Dsteadyheap.checked=" + Boolean.getBoolean("steadyheap.checked")));

    private ChildJvm() {}

    public static ChildJvm withoutAgronaFlag() {
        return new ChildJvm();
    }

    public static ChildJvm with(String... flags) {
        ChildJvm child = new ChildJvm();
        child.flags.add("--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED");
        child.flags.addAll(List.of(flags));
        return child;
    }

    /** Limits the address space, which only Linux enforces. */
    public ChildJvm limitedTo(long mebibytes) {
        launcher.addAll(List.of("sh", "-c", "ulimit -v " + mebibytes * 1024 + " && exec \"$@\"", "sh"));
        flags.addAll(List.of("-XX:CompressedClassSpaceSize=32m", "-XX:ReservedCodeCacheSize=32m"));
        return this;
    }

    /** Fails with the program's output unless it exits with 0. */
    public void run(Class<?> program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile("steadyheap", ".log");
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        // With these, glibc reserves little for threads and unmaps a freed column at once, so that a late use crashes.
        builder.environment().put("MALLOC_ARENA_MAX", "1");
        builder.environment().put("MALLOC_MMAP_THRESHOLD_", "65536");
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "the child JVM hangs");
            assertEquals(0, process.exitValue(), Files.readString(output));
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }
}
