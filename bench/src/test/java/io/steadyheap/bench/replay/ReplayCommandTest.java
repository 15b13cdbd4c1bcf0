package io.steadyheap.bench.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.cli.Outcome;
import io.steadyheap.bench.cli.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
    private Path file;

    @BeforeEach
    void writeOrders(@TempDir Path directory) throws IOException {
        file = Files.writeString(directory.resolve("orders.csv"), Samples.ORDERS);
    }

    @Test
    void reportsTotalsAndEveryContender() {
        Outcome outcome = Outcome.of("replay", file);
        outcome.assertPrints(Samples.ORDER_TOTALS);
        outcome.assertPrints("allocated 0 bytes");
        for (String name : new String[] {"Scheduler", "Agrona wheel", "4-ary baseline"}) {
            assertTrue(outcome.out().stream().anyMatch(line -> line.matches(name + "( +[\\d.]+){7}")), name);
        }
    }

    @Test
    void theSeededFlowIsAlwaysTheSame() {
        Outcome first = Outcome.of("replay", "--for", "0s");
        first.assertPrints("events 200000");
        assertEquals(first.out().subList(0, 6), Outcome.of("replay", "--for", "0s").out().subList(0, 6));
    }

    /** Order 13 is deleted exactly 5 s after it was placed, and the others within 3 s. */
    @ParameterizedTest
    @CsvSource({"0ns,0", "5s,2", "5000ms,2", "5000000us,2", "5000000001ns,3", "5.000000001s,3", "1m,3",
        "9223372036854775807ns,3"})
    void theTimeoutIsExact(String timeout, int cancelled) {
        Outcome.of("replay", file, "--timeout", timeout, "--for", "0s").assertPrints("cancelled " + cancelled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "s", "-5s", "5x", "1,5s", "0.5ns", "9223372037s", "five\nseconds"})
    void aBadTimeoutGetsOneLine(String timeout) {
        Outcome.of("replay", file, "--timeout=" + timeout).assertFails("--timeout");
    }
}
