package io.steadyheap.bench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.compare.measure.Referee;
import io.steadyheap.bench.compare.trial.Contender;
import io.steadyheap.bench.compare.trial.KeyOrder;
import io.steadyheap.bench.compare.trial.Target;
import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Workload;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlanTest {
    @Test
    void theFullRunMeasuresBothSidesOfEveryTargetAndEveryContender() throws IOException {
        Map<Task, List<Contender>> tasks =
                new Plan(List.of(), List.of(), KeyOrder.DEFAULT, 1, null).tasks(List.of(Workload.values()));
        tasks.forEach((task, contenders) -> Target.of(task).forEach(target ->
                assertTrue(contenders.containsAll(List.of(target.ours(), target.peer())), task + " " + target)));
        assertEquals(EnumSet.allOf(Contender.class),
                tasks.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @EnumSource(KeyOrder.class)
    void allHeapsAgreeOnEveryOrderOfKeys(KeyOrder keys) throws IOException, InterruptedException {
        List<Workload> workloads = List.of(Workload.HOLD, Workload.CHURN, Workload.DECREASE, Workload.MELD_DELETES);
        for (var entry : new Plan(List.of(37), List.of(), keys, 1, null).tasks(workloads).entrySet()) {
            long checksum = Referee.check(entry.getKey(), entry.getValue());
            assertEquals(keys == KeyOrder.EQUAL, checksum == 0, entry.getKey().title());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOLD", "CHURN", "DECREASE", "MELD_PAIRS", "TIMEOUTS_FIXED", "TIMEOUTS_RANDOM", "FRAMES"})
    void theChecksumDependsOnTheSeed(Workload workload) throws IOException, InterruptedException {
        assertNotEquals(checksum(workload, 1), checksum(workload, 2));
    }

    private static long checksum(Workload workload, long seed) throws IOException, InterruptedException {
        Plan plan = new Plan(List.of(50), List.of(), KeyOrder.DEFAULT, seed, null);
        var entry = plan.tasks(List.of(workload)).entrySet().iterator().next();
        return Referee.check(entry.getKey(), entry.getValue());
    }
}
