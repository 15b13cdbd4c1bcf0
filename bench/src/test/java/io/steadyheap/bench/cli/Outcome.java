package io.steadyheap.bench.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** What a user sees of one command. */
public record Outcome(int status, List<String> out, List<String> err) {
    public static Outcome of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err))
                .execute(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Outcome(status, out.toString().lines().toList(), err.toString().lines().toList());
    }

    public void assertPrints(String... lines) {
        assertEquals(List.of(), err);
        assertEquals(0, status);
        assertTrue(out.containsAll(List.of(lines)), () -> List.of(lines) + " in " + out);
    }

    public void assertFails(String... parts) {
        assertNotEquals(0, status, this::toString);
        assertEquals(List.of(), out);
        assertEquals(1, err.size(), this::toString);
        for (String part : parts) {
            assertTrue(err.get(0).contains(part), () -> "'" + part + "' in " + err);
        }
    }
}
