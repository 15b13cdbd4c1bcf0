package io.steadyheap.bench.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.steadyheap.bench.cli.Samples;
import io.steadyheap.bench.compare.measure.Referee;
import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.TimerThread;
import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlanTest {
    private static final List<Contender> ALL = List.of(Contender.values());

    @Test
    void theFullRunHasEveryWorkloadAndEveryContender() throws IOException {
        Map<Task, List<Contender>> tasks =
                new Plan(List.of(), List.of(), KeyOrder.DEFAULT, 1, null).tasks(List.of(Workload.values()));

        assertEquals(EnumSet.allOf(Workload.class),
                tasks.keySet().stream().map(Task::workload).collect(Collectors.toSet()));
        Set<Contender> onThisJdk = EnumSet.allOf(Contender.class);
        onThisJdk.removeIf(contender -> contender == Contender.FORK_JOIN && !TimerThread.FORK_JOIN_SCHEDULES);
        assertEquals(onThisJdk, tasks.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
    }

    @Test
    void aWordPicksEveryWorkloadThatHasIt() {
        assertEquals(List.of(Workload.MELD_PAIRS, Workload.MELD_DELETES), Workload.named("meld"));
        assertEquals(List.of(Workload.BURST, Workload.FIRING_BURST), Workload.named("burst"));
        assertEquals(List.of(Workload.TIMEOUTS_FIXED), Workload.named("timeouts-fixed"));
    }

    @ParameterizedTest
    @EnumSource(KeyOrder.class)
    void allHeapsAgreeOnEveryOrderOfKeys(KeyOrder keys) throws IOException, InterruptedException {
        List<Workload> workloads = List.of(Workload.HOLD, Workload.CHURN, Workload.DECREASE, Workload.MELD_DELETES);
        for (var entry : new Plan(List.of(37), ALL, keys, 1, null).tasks(workloads).entrySet()) {
            long checksum = Referee.check(entry.getKey(), entry.getValue());
            assertEquals(keys == KeyOrder.EQUAL, checksum == 0, entry.getKey().title());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOLD", "CHURN", "DECREASE", "MELD_PAIRS", "TIMEOUTS_FIXED", "TIMEOUTS_RANDOM", "FIRING",
        "FRAMES", "SNAPSHOT", "THREADS"})
    void theChecksumDependsOnTheSeed(Workload workload) throws IOException, InterruptedException {
        assertNotEquals(checksum(workload, 1), checksum(workload, 2));
    }

    @Test
    void findsDataInAnyCaseAndGzipped(@TempDir Path data) throws IOException, InterruptedException {
        Files.writeString(data.resolve("ORDERS.CSV"), Samples.ORDERS);
        Files.writeString(data.resolve("room.map"), Samples.MAP);
        Files.write(data.resolve("room.scen.gz"), Samples.gzip(Samples.SCENARIOS.getBytes(UTF_8)));
        Files.write(data.resolve("roads.GR.gz"), Samples.gzip(Samples.GRAPH.getBytes(UTF_8)));
        Files.createDirectory(data.resolve("folder.csv"));
        Map<Task, List<Contender>> tasks = new Plan(List.of(), List.of(), KeyOrder.DEFAULT, 1, data)
                .tasks(List.of(Workload.ORDERS, Workload.PATHS));
        assertEquals(List.of("ORDERS.CSV", "roads.GR.gz", "room.scen.gz"),
                tasks.keySet().stream().map(Task::input).toList());
        for (var entry : tasks.entrySet()) {
            assertNotEquals(0, Referee.check(entry.getKey(), entry.getValue()));
        }
    }

    private static long checksum(Workload workload, long seed) throws IOException, InterruptedException {
        Plan plan = new Plan(List.of(50), ALL, KeyOrder.DEFAULT, seed, null);
        var entry = plan.tasks(List.of(workload)).entrySet().iterator().next();
        return Referee.check(entry.getKey(), entry.getValue());
    }
}
