package io.steadyheap.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the class files with jdeps, which also sees a use that has no import line. */
class LayersTest {
    private static final String ROOT = "io.steadyheap";

    /** From the top down, as they follow {@link #ROOT}. The packages of one layer may not use each other. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of(".adapter"),
            Set.of(".internal.netty"),
            Set.of(".concurrent"),
            Set.of(".internal.concurrent"),
            Set.of(".timer"),
            Set.of(".internal.timer"),
            Set.of(".internal.queue"),
            Set.of(""),
            Set.of(".internal.snapshot"),
            Set.of(".internal.block"),
            Set.of(".internal.access"),
            Set.of(".internal.tree"),
            Set.of(".internal.memory"));

    /** Only those between packages. */
    private static List<Use> uses;

    private record Use(String user, String used) {}

    @BeforeAll
    static void findUses() {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        int status = ToolProvider.findFirst("jdeps").orElseThrow()
                .run(writer, writer, "-verbose:class", Library.CLASSES.toString());
        assertEquals(0, status, output::toString);
        uses = Pattern.compile("(?m)^ +(\\S+) +-> (\\S+)").matcher(output.toString()).results()
                .map(match -> new Use(match.group(1), match.group(2)))
                .toList();
    }

    @Test
    void everyClassIsInALayer() throws IOException {
        assertEquals(List.of(), Library.classNames().stream().filter(name -> depthOf(name) < 0).toList());
    }

    @Test
    void importsPointDown() {
        assertEveryUseOf("io.steadyheap.", use -> depthOf(use.user()) < depthOf(use.used()));
    }

    @ParameterizedTest
    @CsvSource({
        "io.aeron., .adapter",
        "io.netty., .adapter .internal.netty",
        "org.agrona.UnsafeApi, .internal.memory"})
    void onlyItsOwnPackagesUse(String prefix, String packages) {
        assertEveryUseOf(prefix, use -> List.of(packages.split(" ")).contains(packageOf(use.user())));
    }

    private static void assertEveryUseOf(String prefix, Predicate<Use> allowed) {
        List<Use> found = uses.stream().filter(use -> use.used().startsWith(prefix)).toList();
        assertFalse(found.isEmpty(), "jdeps found no use of " + prefix);
        assertEquals(List.of(), found.stream().filter(allowed.negate()).toList());
    }

    private static int depthOf(String className) {
        return IntStream.range(0, LAYERS.size())
                .filter(depth -> LAYERS.get(depth).contains(packageOf(className)))
                .findFirst().orElse(-1);
    }

    private static String packageOf(String className) {
        return className.substring(ROOT.length(), className.lastIndexOf('.'));
    }
}
