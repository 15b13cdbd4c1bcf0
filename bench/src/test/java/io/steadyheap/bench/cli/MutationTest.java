package io.steadyheap.bench.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutationTest {
    @TempDir
    Path directory;

    @Test
    void damagedFilesGiveAResultOrOneLine() throws Exception {
        inSmallHeap(Mutations.class, directory.toString()).assertPrints();
    }

    @Test
    void aFileThatOutgrowsTheHeapGetsOneLine() throws Exception {
        Path file = directory.resolve("large.csv.gz");
        Files.write(file, Samples.gzip("1,1,1,1,1,1\n".repeat(3_000_000).getBytes(UTF_8)));
        inSmallHeap(Main.class, "replay", file.toString()).assertFails("large.csv.gz", "not enough memory");
    }

    private Outcome inSmallHeap(Class<?> main, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx32m",
                "-XX:TieredStopAtLevel=1", "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        Path out = directory.resolve("out");
        Path err = directory.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "it hangs");
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), Files.readAllLines(out, ISO_8859_1),
                Files.readAllLines(err, ISO_8859_1));
    }
}
