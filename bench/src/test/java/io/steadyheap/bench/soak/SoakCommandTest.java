package io.steadyheap.bench.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Outcome;
import io.steadyheap.model.Expect;
import io.steadyheap.model.Plan;
import io.steadyheap.model.SnapshotFuzzer;
import io.steadyheap.model.Subject;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoakCommandTest {
    @Test
    void oneOperationPlaysTheEpisodeOfItsSeedAlone() {
        long operations = Subject.SCHEDULER.play(Plan.of(-8));
        Outcome.of("soak", "--seed", -8, "--operations", 1)
                .assertPrints("seed -8", "episodes 1", "operations " + operations, "  scheduler " + operations);
    }

    @Test
    void theFirstLimitEndsTheRun() {
        Outcome.of("soak", "--for", "1ns", "--operations", Long.MAX_VALUE).assertPrints("episodes 1");
        Outcome.of("soak", "--for", "1h", "--operations", 1).assertPrints("episodes 1");
    }

    @Test
    void aFailureGivesItsCauseAndTheCommandThatReproducesIt() {
        Soak soak = new Soak((subject, plan) -> {
            Expect.that("the seed is not 11", plan.seed() != 11);
            return 1;
        }, Long.MAX_VALUE, 100);
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        assertEquals("the meldable heap failed with seed 11; to reproduce it: bench/run soak --seed 11 --operations 1",
                assertThrows(CommandException.class, () -> soak.run(10, writer, writer)).getMessage());
        assertTrue(text.toString().contains("the seed is not 11"));
    }

    @Test
    void someSeedsAlsoFuzzSnapshots() {
        Outcome.of("soak", "--seed", 14, "--operations", 1)
                .assertPrints("damaged snapshots " + SnapshotFuzzer.play(14));
    }

    @Test
    void fillsEveryStructure() {
        Outcome outcome = Outcome.of("soak", "--fill", 5_000);
        outcome.assertPrints();
        assertEquals(4, outcome.out().stream().filter(line -> line.contains("5000 entries in")).count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"heap", "meldable-heap", "scheduler", "keyed-scheduler"})
    void fillsJustOne(String name) {
        Outcome outcome = Outcome.of("soak", "--fill", 1, "--only", name);
        outcome.assertPrints();
        assertEquals(2, outcome.out().size());
        assertTrue(outcome.out().get(1).startsWith(name.replace('-', ' ') + ": 1 entries in order"));
    }

    @Test
    void refusesBadOptionsInOneLine() {
        Outcome.of("soak", "--fill", 0).assertFails("--fill must be from 1 to 134217728: 0");
        Outcome.of("soak", "--fill", Fill.MAX + 1).assertFails("134217729");
        Outcome.of("soak", "--fill", 1, "--for", "1s").assertFails("--fill", "--for");
        Outcome.of("soak", "--only", "heap").assertFails("--only needs --fill");
        Outcome.of("soak", "--operations", 0).assertFails("--operations");
        Outcome.of("soak", "--for", "0s").assertFails("--for");
        Outcome.of("soak", "--for", "soon").assertFails("soon");
    }
}
