package io.steadyheap.bench.compare.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.bench.compare.trial.KeyOrder;
import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Workload;
import java.util.Comparator;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TimeoutScriptTest {
    private static final int SIZE = 1000;

    @ParameterizedTest
    @EnumSource(names = {"TIMEOUTS_FIXED", "TIMEOUTS_THREE", "TIMEOUTS_RANDOM"})
    void keepsItsSizePendingAndCancelsNineInTenBeforeTheyFire(Workload workload) {
        TimeoutScript script = new TimeoutScript(new Task(workload, "", SIZE, KeyOrder.DEFAULT, 7, ""));
        int length = script.gaps.length;
        int arrivals = length * 3 / 2;
        long[] deadlines = new long[arrivals];
        TreeSet<Integer> pending =
                new TreeSet<>(Comparator.comparingLong((Integer id) -> deadlines[id]).thenComparing(id -> id));
        long now = 0;
        double sizes = 0;
        double fired = 0;
        for (int arrival = 0; arrival < arrivals; arrival++) {
            int step = arrival % length;
            for (int cancel = script.firstCancel[step]; cancel < script.firstCancel[step + 1]; cancel++) {
                int started = arrival - script.ages[cancel];
                assertTrue(started < 0 || pending.remove(started), "a cancel must find its timer");
                assertTrue(script.ages[cancel] < script.ids);
            }
            now += script.gaps[step];
            for (; !pending.isEmpty() && deadlines[pending.first()] <= now; fired++) {
                assertTrue(arrival - pending.pollFirst() < script.ids);
            }
            deadlines[arrival] = now + script.timeouts[step];
            pending.add(arrival);
            sizes += pending.size();
        }
        assertEquals(SIZE, sizes / arrivals, SIZE * 0.02);
        assertEquals(0.1, fired / arrivals, 0.005);
    }
}
