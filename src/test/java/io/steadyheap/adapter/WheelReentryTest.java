package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.agrona.DeadlineTimerWheel.NULL_DEADLINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Seeded calls from inside handlers and consumers, nested in each other, against a map of the pending timers. */
class WheelReentryTest {
    private final SplittableRandom random = new SplittableRandom(11);
    private final ExactTimerWheel wheel = new ExactTimerWheel(NANOSECONDS, 0, 4, 8);
    private final List<Long> issued = new ArrayList<>(List.of(0L));
    /** Deadlines by id, in the order of scheduling. */
    private final Map<Long, Long> pending = new LinkedHashMap<>();
    private long time;
    private int depth;

    @Test
    void noTimerIsLostOrFiresTwice() {
        for (int step = 0; step < 40_000; step++) {
            time += random.nextInt(2);
            act();
            if (step % 100 == 0) {
                // Whatever was held back or restored on the way is due again.
                long due = pending.values().stream().filter(deadline -> deadline <= time).count();
                assertEquals(due, wheel.poll(time, (unit, now, id) -> pending.remove(id) <= now, Integer.MAX_VALUE));
            }
        }
    }

    @Test
    void timersThatWaitedForTheNextPollFireByDeadlineAndThenByAge() {
        for (int round = 0; round < 500; round++) {
            time += 100;
            for (int i = 0; i < 20; i++) {
                schedule();
            }
            wheel.poll(time, (unit, now, id) -> pending.remove(id) <= now && schedule(), random.nextInt(20));

            List<Long> expected = new ArrayList<>(pending.keySet());
            expected.sort(Comparator.comparing(pending::get));
            List<Long> listed = new ArrayList<>();
            wheel.forEach((deadline, id) -> listed.add(id));
            List<Long> fired = new ArrayList<>();
            wheel.poll(time + 100, (unit, now, id) -> fired.add(id), Integer.MAX_VALUE);
            assertEquals(expected, listed);
            assertEquals(expected, fired);
            pending.clear();
        }
    }

    private void act() {
        int action = random.nextInt(200);
        if (action < 110 || depth > 3) {
            schedule();
        } else if (action < 140) {
            long id = issued.get(Math.max(0, issued.size() - 1 - random.nextInt(30)));
            assertEquals(pending.getOrDefault(id, NULL_DEADLINE), wheel.deadline(id));
            assertEquals(pending.remove(id) != null, wheel.cancelTimer(id));
        } else if (action < 190) {
            poll();
        } else if (action < 199) {
            forEach();
        } else {
            wheel.clear();
            pending.clear();
        }
        assertEquals(pending.size(), wheel.timerCount());
    }

    private boolean schedule() {
        long deadline = time + random.nextInt(-6, 6);
        long id = wheel.scheduleTimer(deadline);
        pending.put(id, deadline);
        return issued.add(id);
    }

    private void poll() {
        int[] consumed = {0};
        try {
            int count = wheel.poll(time, (unit, now, id) -> {
                Long deadline = pending.remove(id);
                assertNotNull(deadline);
                assertTrue(deadline <= now);
                actInside(2);
                int outcome = random.nextInt(20);
                if (outcome == 0) {
                    throw new ArithmeticException();
                } else if (outcome == 1) {
                    pending.put(id, deadline);
                    return false;
                }
                consumed[0]++;
                return true;
            }, random.nextBoolean() ? Integer.MAX_VALUE : 3);
            assertEquals(consumed[0], count);
        } catch (ArithmeticException fromHandler) {
            assertEquals(pending.size(), wheel.timerCount());
        }
    }

    private void forEach() {
        Set<Long> unvisited = new HashSet<>(pending.keySet());
        wheel.forEach((deadline, id) -> {
            assertTrue(unvisited.remove(id));
            assertEquals(pending.get(id), deadline);
            actInside(10);
        });
        unvisited.forEach(id -> assertFalse(pending.containsKey(id)));
    }

    private void actInside(int odds) {
        depth++;
        while (random.nextInt(odds) == 0) {
            act();
        }
        depth--;
    }
}
