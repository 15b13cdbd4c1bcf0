package io.steadyheap.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A Java block right below {@code <!-- excerpt: PATH -->} must stand in that source file, apart from indentation and
 * blank lines. The path is relative to the page, and a line {@code // ...} skips ahead in the source.
 */
class DocExcerptsTest {
    private static final Pattern MARK = Pattern.compile("<!--\\s*excerpt");
    private static final Pattern EXCERPT = Pattern.compile("(?s)<!-- excerpt: (\\S+) -->\\s*```java\\R(.*?)```");
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java");
    private static final Pattern GAP = Pattern.compile("(?m)^ *// \\.\\.\\.$");
    /** Where a page explains the mark. */
    private static final Pattern CODE_SPAN = Pattern.compile("`[^`\\n]+`");

    @ParameterizedTest
    @MethodSource("io.steadyheap.project.DocLinksTest#pages")
    void excerptsStandInTheirSources(Path page) throws IOException {
        String text = CODE_SPAN.matcher(Files.readString(page)).replaceAll("");
        List<MatchResult> excerpts = EXCERPT.matcher(text).results().toList();
        assertEquals(MARK.matcher(text).results().count(), excerpts.size(), page + " has a mark with no Java block");
        if (page.startsWith("docs")) {
            assertEquals(JAVA_BLOCK.matcher(text).results().count(), excerpts.size(), page + " has an untested sample");
        }
        for (MatchResult excerpt : excerpts) {
            Path source = page.resolveSibling(excerpt.group(1));
            assertTrue(standsIn(excerpt.group(2), Files.readString(source)),
                    page + " differs from " + source + " in:\n" + excerpt.group(2));
        }
    }

    @Test
    void onlyAMarkedGapMaySkipLines() {
        String source = "  a();\n  b();\n\n  c();\n";
        assertTrue(standsIn("b();\nc();\n", source));
        assertTrue(standsIn("a();\n// ...\nc();\n", source));
        assertFalse(standsIn("a();\nc();\n", source));
        assertFalse(standsIn("c();\n// ...\na();\n", source));
    }

    private static boolean standsIn(String excerpt, String source) {
        List<String> rest = linesOf(source);
        for (String part : GAP.split(excerpt)) {
            List<String> lines = linesOf(part);
            int start = Collections.indexOfSubList(rest, lines);
            if (start < 0) {
                return false;
            }
            rest = rest.subList(start + lines.size(), rest.size());
        }
        return true;
    }

    private static List<String> linesOf(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }
}
