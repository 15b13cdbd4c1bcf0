package io.steadyheap.bench.workload.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Comparator;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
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
