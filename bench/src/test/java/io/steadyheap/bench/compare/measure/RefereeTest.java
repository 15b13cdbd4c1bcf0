package io.steadyheap.bench.compare.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.compare.result.Result;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefereeTest {
    @Test
    void leavesOutAWheelThatCannotDoTheTask(@TempDir Path directory) throws Exception {
        Path file = Files.writeString(directory.resolve("far.csv"), "9000000000,1,1,100,1,1\n");
        Task task = new Task(Workload.ORDERS, "far.csv", 0, KeyOrder.DEFAULT, 1, file.toString());
        assertEquals(List.of(), new Referee(1_000_000).measure(task, List.of(Contender.WHEEL), 1));
    }

    @Test
    void measuresOursWithTheFlagAndWithoutAndAPeerOnce() throws Exception {
        List<Result> results = new Referee(1_000_000)
                .measure(Task.of(Workload.HOLD, "", 50, 1), List.of(Contender.FIBONACCI, Contender.BASELINE), 1);
        assertEquals(List.of("fibonacci false", "fibonacci true", "baseline true"),
                results.stream().map(result -> result.contender() + " " + result.flag()).toList());
    }

    @Test
    void oneStallMovesNoFigure() {
        Trial trial = new Trial(Task.of(Workload.HOLD, "", 1000, 1), Contender.FIBONACCI);
        Result pooled = Result.pooled(List.of(Result.ofSamples(trial, List.of(10.0, 900.0, 12.0), 0, 7),
                Result.ofSamples(trial, List.of(11.0, 13.0), 0, 7)), "");

        assertEquals(List.of(12.0, 1.0), List.of(pooled.nanos(), pooled.error()));
    }

    @Test
    void refusesResultsOfDifferentWork() {
        Task task = new Task(Workload.HOLD, "", 1000, KeyOrder.DEFAULT, 1, "");
        List<Result> results = List.of(
                Result.ofSamples(new Trial(task, Contender.FIBONACCI), List.of(1.0), 0, 0xa),
                Result.ofSamples(new Trial(task, Contender.JDK), List.of(1.0), 0, 0xb));
        assertEquals("The checksums differ on hold, 1,000: fibonacci a, jdk b",
                assertThrows(CommandException.class, () -> Referee.agreed(results)).getMessage());
    }
}
