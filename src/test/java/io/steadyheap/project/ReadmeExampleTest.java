package io.steadyheap.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each Java block of the README is imports and then statements, with a {@code // prints} for each line of output. */
class ReadmeExampleTest {
    @TempDir
    private Path folder;

    static List<String> examples() throws IOException {
        return matches("(?s)```java\\R(.*?)```", Files.readString(Path.of("README.md")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("examples")
    void printsWhatItsCommentsSay(String example) throws IOException, ReflectiveOperationException {
        List<String> promised = matches("// prints (.*)", example);
        assertFalse(promised.isEmpty(), "the example has no '// prints' comment");
        compile(example);
        assertEquals(promised, run());
    }

    private void compile(String example) throws IOException {
        String imports = "(?m)^(import .*)";
        Path source = Files.writeString(folder.resolve("Example.java"), """
                %s
                public class Example {
                    public static void run() throws Exception {
                %s
                    }
                }
                """.formatted(String.join("\n", matches(imports, example)), example.replaceAll(imports, "")));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, "--release", "17", "-proc:none",
                "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), source.toString());
        assertEquals(0, status, errors::toString);
    }

    private List<String> run() throws IOException, ReflectiveOperationException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            System.setOut(new PrintStream(output, true, UTF_8));
            loader.loadClass("Example").getMethod("run").invoke(null);
        } finally {
            System.setOut(console);
        }
        return output.toString(UTF_8).lines().toList();
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
    }
}
