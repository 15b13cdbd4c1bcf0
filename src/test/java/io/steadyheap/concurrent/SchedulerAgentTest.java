package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.Snapshots;
import io.steadyheap.timer.KeyedScheduler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerAgentTest extends AgentFixture {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100, 129})
    void theQueueHoldsExactlyItsCapacity(int queueCapacity) {
        open(256, queueCapacity);
        for (int round = 0; round < 3; round++) {
            for (int id = 0; id < queueCapacity; id++) {
                assertTrue(agent.schedule(id, 10));
            }
            assertFalse(agent.schedule(-1, 0));
            assertFalse(agent.cancel(0));
            assertFalse(agent.isClosed());
            assertEquals(queueCapacity, workAt(0));
        }
        assertEquals(queueCapacity, workAt(10));
    }

    @Test
    void aFullSchedulerRejectsNewIdsButMovesKnownOnes() {
        open(1, 4);
        agent.schedule(1, 10);
        agent.schedule(2, 10);
        agent.schedule(1, 20);

        workAt(20);
        assertLog("2@10 FULL", "1@20");
    }

    @Test
    void countsItsTimersAsOfTheLastCycle() {
        open(4, 4);
        agent.schedule(1, 10);
        agent.schedule(2, 20);
        assertEquals(0, agent.pendingTimers());
        workAt(0);
        assertEquals(2, agent.pendingTimers());
        workAt(10);
        assertEquals(1, agent.pendingTimers());
        agent.onClose();
        assertEquals(0, agent.pendingTimers());
    }

    @Test
    void takesOverASchedulerThatTheOwnerCanSaveAndClosesIt() {
        KeyedScheduler first = new KeyedScheduler(0, 1 << 23);
        open(first, 4);
        agent.schedule(1, 10);
        agent.schedule(2, 20);
        workAt(0);
        KeyedScheduler loaded = Snapshots.copy(first::writeTo, KeyedScheduler::readFrom);
        agent.onClose();
        assertLog("1@10 SHUTDOWN", "2@20 SHUTDOWN");
        assertThrows(IllegalStateException.class, first::size);

        open(loaded, 4);
        assertEquals(2, agent.pendingTimers());
        workAt(20);
        assertLog("1@10", "2@20");
    }

    @Test
    void aSchedulerThatIsRefusedStaysTheCallers() {
        KeyedScheduler timers = new KeyedScheduler(1);
        assertThrows(IllegalArgumentException.class, () -> open(timers, 0));
        assertEquals(0, timers.size());

        timers.close();
        assertThrows(IllegalStateException.class, () -> open(timers, 1));
        assertNullRefused("timers", () -> open(null, 1));
    }

    @Test
    void extremeIdsAndTimesAreOrdinary() {
        open(4, 4);
        agent.schedule(Long.MIN_VALUE, Long.MAX_VALUE);
        agent.schedule(-1, -5);
        agent.schedule(0, Long.MIN_VALUE);

        workAt(-5);
        assertLog("0@" + Long.MIN_VALUE, "-1@-5");
        assertEquals(0, workAt(Long.MAX_VALUE - 1));
        workAt(Long.MAX_VALUE);
        assertLog(Long.MIN_VALUE + "@" + Long.MAX_VALUE);
    }

    @Test
    void aCancelBeforeTheDeadlineWinsBehindAnyBacklog() {
        open(1, 10_000);
        agent.schedule(1, 10);
        workAt(0);
        for (int i = 0; i < 9_999; i++) {
            agent.cancel(2);
        }
        assertTrue(agent.cancel(1));

        assertEquals(10_000, workAt(10));
        assertLog();
    }

    @Test
    void endlessCommandsDoNotStarveATimer() {
        open(1, 4);
        onRejected = (id, deadline, reason) -> assertTrue(agent.schedule(id + 1, deadline));
        agent.schedule(1, 10);
        agent.schedule(2, 99);

        workAt(10);
        assertLog("2@99 FULL", "1@10");
    }

    @Test
    void timersFireAsFastAsCommandsBringThem() {
        open(1000, 1000);
        for (int id = 0; id < 1000; id++) {
            agent.schedule(id, 0);
        }
        assertEquals(2000, workAt(0));
    }

    @Test
    void aBurstOfTimersDoesNotStarveACommand() {
        open(1000, 1000);
        for (int id = 0; id < 1000; id++) {
            agent.schedule(id, 10);
        }
        workAt(0);
        assertEquals(256, workAt(10));
        log.clear();

        agent.schedule(-1, 5);
        workAt(10);
        assertEquals(List.of("-1@5", "256@10"), log.subList(0, 2));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void agreesWithAModel(long seed) {
        open(12, 16);
        SplittableRandom random = new SplittableRandom(seed);
        Map<Long, Long> pending = new LinkedHashMap<>();
        List<String> expected = new ArrayList<>();
        for (long time = -5000; time < 5000; time += random.nextInt(4)) {
            for (int i = random.nextInt(17); i > 0; i--) {
                long id = random.nextLong(-12, 12);
                long deadline = time + random.nextInt(-2, 20);
                boolean cancel = random.nextInt(4) == 0;
                assertTrue(cancel ? agent.cancel(id) : agent.schedule(id, deadline));
                pending.remove(id);
                if (!cancel && pending.size() == 12) {
                    expected.add(id + "@" + deadline + " FULL");
                } else if (!cancel) {
                    pending.put(id, deadline);
                }
            }
            workAt(time);
            pending.entrySet().stream().filter(timer -> timer.getValue() <= now).sorted(Map.Entry.comparingByValue())
                    .forEach(timer -> expected.add(timer.getKey() + "@" + timer.getValue()));
            pending.values().removeIf(deadline -> deadline <= now);
        }
        assertEquals(expected, log);
    }

    @Test
    void refusesBadArgumentsByName() {
        assertNullRefused("clock", () -> new SchedulerAgent(1, 1, null, onTimer, onRejected, onError));
        assertNullRefused("timerHandler", () -> new SchedulerAgent(1, 1, () -> 0, null, onRejected, onError));
        assertNullRefused("rejectionHandler", () -> new SchedulerAgent(1, 1, () -> 0, onTimer, null, onError));
        assertNullRefused("errorHandler", () -> new SchedulerAgent(1, 1, () -> 0, onTimer, onRejected, null));
        for (int bad : new int[] {Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE}) {
            assertEquals("queueCapacity must be from 1 to 4194304: " + bad,
                    assertThrows(IllegalArgumentException.class, () -> open(1, bad)).getMessage());
            assertTrue(assertThrows(IllegalArgumentException.class, () -> open(bad, 1)).getMessage()
                    .contains(String.valueOf(bad)));
        }
    }

    private static void assertNullRefused(String name, Executable call) {
        assertEquals(name, assertThrows(NullPointerException.class, call).getMessage());
    }
}
