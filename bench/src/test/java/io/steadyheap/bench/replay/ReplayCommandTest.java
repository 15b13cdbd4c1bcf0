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
        assertEquals(first.out().subList(0, 8), Outcome.of("replay", "--for", "0s").out().subList(0, 8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "timestamp | | seconds, assumed (see --time-unit) | 16m 40s | 0",
        "time_us | | microseconds, from the header | 0.001s | 1",
        "timestamp | --time-unit=ms | milliseconds, from --time-unit | 1s | 1",
        "time (s) | --time-unit=nanos | nanoseconds, from --time-unit | 0.000001s | 1"})
    void saysWhichUnitItTookAndWhatSpanThatGives(String heading, String option, String unit, String span, int cancelled)
            throws IOException {
        Files.writeString(file, heading + ",type,id,size\n34200000,1,7,100\n34201000,3,7,100");
        Outcome.of("replay", file, "--for=0s", option == null ? "--timeout=5s" : option)
                .assertPrints("time unit " + unit, "time span " + span, "cancelled " + cancelled);
    }

    @Test
    void asksForTheUnitOfTimesThatCannotBeSeconds() throws IOException {
        Files.writeString(file, "1700000000000,1,7,100\n1700090060000,3,7,100");
        Outcome.of("replay", file).assertFails("line 1", "too large for seconds", "--time-unit");
        Outcome.of("replay", file, "--for=0s", "--time-unit=ms").assertPrints("time span 1d 1h 1m");
        Outcome.of("replay", file, "--time-unit=min").assertFails("'min' is not s, ms, us or ns");
        Outcome.of("replay", "--time-unit=ms").assertFails("needs a file");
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
