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
        assertEquals(List.of(), new Referee(1, 1, 1_000_000).measure(task, List.of(Contender.WHEEL)));
    }

    @Test
    void refusesResultsOfDifferentWork() {
        Task task = new Task(Workload.HOLD, "", 1000, KeyOrder.DEFAULT, 1, "");
        List<Result> results = List.of(
                new Result(new Trial(task, Contender.FIBONACCI), 1, 0, 0, 0xa, List.of()),
                new Result(new Trial(task, Contender.JDK), 1, 0, 0, 0xb, List.of()));
        assertEquals("The checksums differ on hold, 1,000: fibonacci a, jdk b",
                assertThrows(CommandException.class, () -> Referee.agreed(results)).getMessage());
    }
}
