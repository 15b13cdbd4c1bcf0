package io.steadyheap.bench.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import io.steadyheap.bench.cli.Outcome;
import io.steadyheap.bench.cli.Samples;
import io.steadyheap.timer.Scheduler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RaceCommandTest {
    /** Fires nothing, and so does other work than any real build. */
    private static final String IDLE_SCHEDULER = """
            package io.steadyheap.timer;
            public class Scheduler {
                public Scheduler(int capacity) {}
                public long schedule(long deadline, long payload) { return 1; }
                public boolean cancel(long timer) { return true; }
                public int poll(long now, TimerHandler handler, int limit) { return 0; }
                public void close() {}
            }""";

    @TempDir
    Path directory;

    @Test
    void racesSizesAndFilesOnTwoBuilds() throws Exception {
        Path file = Files.writeString(directory.resolve("orders.csv"), Samples.ORDERS);
        Outcome outcome = Outcome.of("race", "mixed,orders", "50," + file, "baseline", "ours@" + build());
        outcome.assertPrints();
        String figures = " +baseline [\\d.]+ ns  ours@.* \\d+\\.\\d\\d";
        assertLinesMatch(List.of("timeouts-mixed, 1 in 10, 3 decades, 50" + figures, "orders, orders.csv" + figures),
                outcome.out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hold", "frames", "orders", "pause"})
    void givesTheSlowestCallOfEachLane(String workload) {
        Outcome outcome = Outcome.of("race", "--slowest", workload, "50", "baseline", "ours");
        outcome.assertPrints();
        String figures = " +p99.9 +[\\d,]+  p99.99 +[\\d,]+  slowest +[1-9][\\d,]* ns";
        assertLinesMatch(List.of(workload + ".* baseline" + figures, workload + ".* ours" + figures),
                outcome.out());
    }

    @Test
    void aLaneRunsItsOwnBuildAndNothingElse() throws Exception {
        Path source = Files.writeString(directory.resolve("Scheduler.java"), IDLE_SCHEDULER);
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null,
                "-proc:none", "-cp", build().toString(), "-d", directory.toString(), source.toString()));
        for (String name :
                List.of("FibonacciHeap", "timer/TimerHandler", "timer/KeyedHandler", "timer/ObjectHandler")) {
            String file = "io/steadyheap/" + name + ".class";
            Files.copy(build().resolve(file), directory.resolve(file));
        }
        Outcome.of("race", "random", "50", "keyed-scheduler@" + directory).assertFails("its build", "KeyedScheduler");
        Outcome.of("race", "random", "50", "ours", "ours@" + directory).assertFails("The checksums differ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "hol | Unknown workload 'hol'", "lateness | which compare gives", "hold 1 | sizes from 2",
        "hold 50,64K | '64K' is neither", "hold 50 tree | Unknown contender 'tree'",
        "hold 50 scheduler | is not a heap", "meld 50 jdk | cannot meld", "orders absent.csv | no such file",
        "hold 50 ours@absent.jar | absent.jar is not a jar",
        "hold 50 --variant 8 | has variants", "meld-deletes 50 --variant 3 | has to divide",
        "threads 50 --variant many | not a variant", "mixed 50 --variant half | not a mix",
        "pause 50 --variant jump | is not one of", "meld 50 --slowest | no single calls"})
    void refusesBadArgumentsInOneLine(String arguments, String cause) {
        Outcome.of((Object[]) ("race " + arguments).split(" ")).assertFails(cause);
    }

    private static Path build() throws Exception {
        return Path.of(Scheduler.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
