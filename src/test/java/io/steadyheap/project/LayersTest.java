package io.steadyheap.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the class files with jdeps, which also sees a use that has no import line. */
class LayersTest {
    private static final Map<String, Integer> HEIGHTS = Map.of(
            "io.steadyheap.adapter", 7,
            "io.steadyheap.concurrent", 6,
            "io.steadyheap.timer", 5,
            "io.steadyheap", 4,
            "io.steadyheap.internal.concurrent", 3,
            "io.steadyheap.internal.access", 3,
            "io.steadyheap.internal.block", 2,
            "io.steadyheap.internal.tree", 1,
            "io.steadyheap.internal.memory", 0);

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
        assertEquals(List.of(),
                Library.classNames().stream().filter(name -> !HEIGHTS.containsKey(packageOf(name))).toList());
    }

    @Test
    void importsPointDown() {
        assertEveryUseOf("io.steadyheap.", use -> heightOf(use.user()) > heightOf(use.used()));
    }

    @ParameterizedTest
    @CsvSource({
        "io.aeron., io.steadyheap.adapter",
        "io.netty., io.steadyheap.adapter",
        "org.agrona.UnsafeApi, io.steadyheap.internal.memory"})
    void onlyOneLayerUses(String prefix, String layer) {
        assertEveryUseOf(prefix, use -> packageOf(use.user()).equals(layer));
    }

    private static void assertEveryUseOf(String prefix, Predicate<Use> allowed) {
        List<Use> found = uses.stream().filter(use -> use.used().startsWith(prefix)).toList();
        assertFalse(found.isEmpty(), "jdeps found no use of " + prefix);
        assertEquals(List.of(), found.stream().filter(allowed.negate()).toList());
    }

    private static int heightOf(String className) {
        return HEIGHTS.get(packageOf(className));
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('.'));
    }
}
