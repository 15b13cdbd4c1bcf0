package io.steadyheap.adapter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.timer.Scheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class TimeoutStoreTest {
    private final List<Scheduler> schedulers = new ArrayList<>();
    private final TimeoutStore store = new TimeoutStore(capacity -> {
        schedulers.add(new Scheduler(capacity));
        return schedulers.get(schedulers.size() - 1);
    });

    @Test
    void startsSmallAndIsFreedByClose() {
        assertTrue(schedulers.get(0).nativeBytes() < 256 * 1024);
        store.close();
        assertThrows(IllegalStateException.class, () -> schedulers.get(0).schedule(0, 0));
    }

    @Test
    void keepsTheOrderOfAModelAsItGrowsAndFreesWhatItOutgrew() {
        SplittableRandom random = new SplittableRandom(1);
        List<NettyTimeout> all = new ArrayList<>();
        TreeSet<Integer> model = new TreeSet<>(
                Comparator.<Integer>comparingLong(index -> all.get(index).deadline).thenComparing(index -> index));
        for (int step = 0; step < 60_000; step++) {
            long now = step / 100;
            all.add(new NettyTimeout(null, null, step % 50 == 0 ? Long.MAX_VALUE : now + random.nextInt(400)));
            store.ensureRoom();
            store.add(all.get(step));
            model.add(step);
            if (random.nextBoolean()) {
                int victim = random.nextInt(all.size());
                store.remove(all.get(victim));
                model.remove(victim);
            }
            assertDrains(all, model, now);
        }
        assertDrains(all, model, Long.MAX_VALUE);

        assertEquals(4, schedulers.size());
        schedulers.subList(0, 3).forEach(old -> assertThrows(IllegalStateException.class, () -> old.schedule(0, 0)));
        store.close();
    }

    private void assertDrains(List<NettyTimeout> all, TreeSet<Integer> model, long now) {
        while (!model.isEmpty() && all.get(model.first()).deadline <= now) {
            assertSame(all.get(model.pollFirst()), store.pollDue(now));
        }
        assertNull(store.pollDue(now));
        assertEquals(model.isEmpty() ? Long.MAX_VALUE : all.get(model.first()).deadline, store.nextDeadline());
    }
}
