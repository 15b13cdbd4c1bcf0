package io.steadyheap.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.MemoryAccess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** Measures the memory of this process outside the Java heap. */
public final class Footprint {
    /** The flag that {@link #reservedBytes} needs. */
    public static final String TRACKING = "-XX:NativeMemoryTracking=summary";

    private Footprint() {}

    /** Returns the bytes of mapped files, and what native memory tracking counts as "Other", as it does columns. */
    public static long reservedBytes() {
        long mapped = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("mapped")).mapToLong(BufferPoolMXBean::getTotalCapacity).sum();
        try {
            Object summary = ManagementFactory.getPlatformMBeanServer().invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"), "vmNativeMemory",
                    new Object[] {new String[] {"summary", "scale=KB"}}, new String[] {String[].class.getName()});
            Matcher other = Pattern.compile("Other \\(reserved=(\\d+)KB").matcher(summary.toString());
            return mapped + (other.find() ? 1024 * Long.parseLong(other.group(1)) : 0);
        } catch (JMException e) {
            throw new AssertionError(e);
        }
    }

    /** Works on Linux alone. */
    public static long residentBytes() {
        return statusBytes("VmRSS");
    }

    /** Returns a size from Linux's status of this process. */
    public static long statusBytes(String field) {
        String line = linesOf("status").stream().filter(each -> each.startsWith(field)).findFirst().orElseThrow();
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    }

    /** Returns the lines of Linux's list of mappings that name a temporary file of the library. */
    public static List<String> mappedFiles() {
        return linesOf("maps").stream().filter(line -> line.matches(".*/steadyheap-\\p{XDigit}+( .*)?")).toList();
    }

    /** Fails unless memory that was just given back is gone. Only byte buffers may wait for a collection. */
    public static void assertBackTo(long bytes, LongSupplier measure, Object what) {
        if (MemoryAccess.current() == MemoryAccess.BUFFER) {
            collectDownTo(bytes, measure);
        }
        long excess = measure.getAsLong() - bytes;
        assertTrue(excess <= 0, what + " leaves " + excess + " bytes too many");
    }

    public static void collectDownTo(long bytes, LongSupplier measure) {
        Threads.await("unreachable memory is freed", () -> {
            System.gc();
            return measure.getAsLong() <= bytes;
        });
    }

    public static List<String> linesOf(String file) {
        try {
            return Files.readAllLines(Path.of("/proc/self", file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
