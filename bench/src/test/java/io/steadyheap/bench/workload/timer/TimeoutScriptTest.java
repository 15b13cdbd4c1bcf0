package io.steadyheap.bench.workload.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TimeoutScriptTest {
    private static final int SIZE = 1000;

    @ParameterizedTest
    @EnumSource(names = "TIMEOUTS_.*", mode = EnumSource.Mode.MATCH_ALL)
    void keepsItsSizePendingAndCancelsNineInTenBeforeTheyFire(Workload workload) {
        Task task = Task.of(workload, "", SIZE, 7);
        TimeoutScript script = TimeoutScript.of(task);
        Model model = new Model(script.ids, workload == Workload.TIMEOUTS_GRID ? TimeoutPattern.GRID : 1);
        try (Driver driver = new TimeoutsDriver(task, script, (needs, listener) -> model)) {
            assertEquals(SIZE, model.pending.size(), SIZE * 0.3, "it starts in the steady state");
            while (model.polls < script.gaps.length * 5 / 4) {
                driver.runBatch();
            }
        }
        assertEquals(script.capacity, model.most);
        assertEquals(SIZE, model.sizes / model.polls, SIZE * 0.08);
        assertEquals(0.1, model.fired / model.polls, 0.005);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"''|1000|0.1", "''|65536|0.1", "''|1048576|0.1",
        "1 in 100, 4 decades|65536|0.01", "1 in 2, 2 decades|1000|0.5"})
    void aMixKeepsItsShareAndSizeOnFewIds(String variant, int size, double share) {
        Task task = Task.of(Workload.TIMEOUTS_MIXED, variant, size, 7);
        TimeoutScript script = TimeoutScript.of(task);
        Model model = new Model(script.ids, 1);
        try (Driver driver = new TimeoutsDriver(task, script, (needs, listener) -> model)) {
            while (model.polls < 300_000) {
                driver.runBatch();
            }
        }
        double far = Arrays.stream(script.timeouts).filter(timeout -> timeout > script.longestNear).count();
        assertEquals(share, far / script.timeouts.length, share * 0.1);
        assertEquals(size, model.sizes / model.polls, size * 0.08);
        assertTrue(model.most <= script.capacity && script.ids < 5 * size, script.ids + " ids");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"1 in 0, 3 decades|not a mix", "half|not a mix",
        "1 in 9999, 6 decades|smaller size"})
    void refusesAMixThatItCannotPlay(String variant, String cause) {
        Task task = Task.of(Workload.TIMEOUTS_MIXED, variant, 1 << 20, 7);
        assertTrue(assertThrows(CommandException.class, () -> TimeoutScript.of(task)).getMessage().contains(cause));
    }

    /** Refuses a call that a workload may not make, and counts the others. */
    private static final class Model extends Timers {
        private final long[] deadlines;
        private final TreeSet<Integer> pending;
        private final int grid;
        private int most;
        private int polls;
        private double sizes;
        private double fired;

        Model(int ids, int grid) {
            super(id -> {});
            this.grid = grid;
            deadlines = new long[ids];
            pending = new TreeSet<>(Comparator.comparingLong((Integer id) -> deadlines[id]).thenComparing(id -> id));
        }

        @Override
        public void schedule(int id, long deadline) {
            assertFalse(pending.contains(id), "an id is free when it is used again");
            assertTrue(deadline > 0 && deadline % grid == 0);
            deadlines[id] = deadline;
            pending.add(id);
            most = Math.max(most, pending.size());
        }

        @Override
        public void cancel(int id) {
            assertTrue(pending.remove(id), "a cancel finds its timer");
        }

        @Override
        public int poll(long now, int limit) {
            int count = 0;
            for (; !pending.isEmpty() && deadlines[pending.first()] <= now; count++) {
                pending.pollFirst();
            }
            polls++;
            fired += count;
            sizes += pending.size();
            return count;
        }
    }
}
