package io.steadyheap.adapter;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.agrona.DeadlineTimerWheel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One seeded program on Agrona's wheel and on ours. */
class WheelDifferentialTest {
    @ParameterizedTest
    @CsvSource({"0, 1, 64, 1", "-5000, 16, 8, 3", "1700000000123, 64, 1, 20", "77, 4, 1024, 2147483647"})
    void bothFireTheSameTimersInEveryStepAndNoneEarly(long start, int resolution, int ticks, int limit) {
        Program theirs = new Program(new DeadlineTimerWheel(MILLISECONDS, start, resolution, ticks));
        Program ours = new Program(new ExactTimerWheel(MILLISECONDS, start, resolution, ticks));
        int total = 0;
        for (int step = 0; step < 3000; step++) {
            Set<Long> fired = theirs.step(limit);
            assertEquals(fired, ours.step(limit), "step " + step);
            assertEquals(theirs.wheel.timerCount(), ours.wheel.timerCount());
            assertEquals(theirs.wheel.currentTickTime(), ours.wheel.currentTickTime());
            total += fired.size();
        }
        assertTrue(total > 5000, "fired " + total);
    }

    /** Timers have names of their own, and what a handler does depends on the name alone, not on the order. */
    private static final class Program implements DeadlineTimerWheel.TimerHandler {
        private record Timer(long name, long deadline) {}

        private final DeadlineTimerWheel wheel;
        private final SplittableRandom random = new SplittableRandom(4);
        private final Map<Long, Timer> timerById = new HashMap<>();
        private final Map<Long, Long> idByName = new HashMap<>();
        private final Set<Long> refused = new TreeSet<>();
        private Set<Long> fired;
        private long time;
        private long names;

        Program(DeadlineTimerWheel wheel) {
            this.wheel = wheel;
            time = wheel.startTime();
        }

        Set<Long> step(int limit) {
            fired = new TreeSet<>();
            for (int i = random.nextInt(12); i > 0; i--) {
                schedule(new Timer(++names, time + random.nextInt(-20, 2000)));
                Long id = idByName.remove(names - random.nextInt(400));
                if (id != null) {
                    assertEquals(timerById.remove(id).deadline, wheel.deadline(id));
                    assertTrue(wheel.cancelTimer(id));
                }
            }

            // The last moment of a tick, which is when both wheels have fired all of it.
            long ticks = random.nextInt(50) == 0 ? 100 : random.nextInt(1, 4);
            time = wheel.currentTickTime() + ticks * wheel.tickResolution() - 1;
            while (wheel.currentTickTime() <= time) {
                wheel.poll(time, this, limit);
            }
            int attempts;
            do {
                attempts = fired.size() + refused.size();
                wheel.poll(time, this, limit);
            } while (attempts < fired.size() + refused.size());
            return fired;
        }

        @Override
        public boolean onTimerExpiry(TimeUnit unit, long now, long id) {
            Timer timer = timerById.get(id);
            assertTrue(timer.deadline <= now, "early");
            if (timer.name % 5 == 0 && refused.add(timer.name)) {
                return false;
            }
            timerById.remove(id);
            idByName.remove(timer.name);
            if (timer.name > 0 && timer.name % 3 == 0) {
                // Not at or before now: Agrona's wheel can miss for a whole turn what is added to the tick it polls.
                schedule(new Timer(-timer.name, now + 1 + timer.name % 150));
            }
            return fired.add(timer.name);
        }

        private void schedule(Timer timer) {
            long id = wheel.scheduleTimer(timer.deadline);
            timerById.put(id, timer);
            idByName.put(timer.name, id);
        }
    }
}
