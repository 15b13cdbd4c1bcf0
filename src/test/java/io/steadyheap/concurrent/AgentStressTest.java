package io.steadyheap.concurrent;

import static io.steadyheap.testing.Allocations.bytesAllocatedBy;
import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.testing.Threads;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.AgentTerminationException;
import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The clock stands at 0, so a timer at DUE has to fire and one at LATE cannot, however the threads interleave. */
class AgentStressTest {
    private static final int PRODUCERS = 4;
    private static final long DUE = 0;
    private static final long LATE = Long.MAX_VALUE;
    private static final long CANCEL = -1;
    /** The commands for an id, by its remainder: fire, cancel, move and fire, and cancel and then fire anew. */
    private static final long[][] PLANS = {{DUE}, {LATE, CANCEL}, {LATE, DUE}, {LATE, CANCEL, DUE}};

    private final List<Throwable> errors = new CopyOnWriteArrayList<>();

    @AfterEach
    void noHandlerFailed() {
        assertEquals(List.of(), errors.stream().limit(3).toList());
    }

    @Test
    void tenMillionCommandsFromFourProducersEachCountOnce() {
        int idsEach = 1_250_000;
        byte[] outcomes = new byte[PRODUCERS * idsEach];
        long[] lastFired = {-1, -1, -1, -1};
        long[] rejected = new long[1];
        SchedulerAgent agent = new SchedulerAgent(1 << 12, 1 << 14, () -> 0, (id, deadline) -> {
            assertTrue(id > lastFired[(int) (id / idsEach)], "one producer's timers fire in its order");
            lastFired[(int) (id / idsEach)] = id;
            outcomes[(int) id]++;
            return true;
        }, (id, deadline, reason) -> {
            if (deadline == DUE) {
                outcomes[(int) id]++;
            } else {
                assertEquals(Reason.FULL, reason, "every late timer was cancelled or moved");
            }
            rejected[0]++;
        }, errors::add);
        LongAdder accepted = new LongAdder();

        AgentRunner runner = start(agent);
        Threads.inParallel(PRODUCERS, producer -> {
            for (long id = (long) producer * idsEach; id < (producer + 1L) * idsEach; id++) {
                for (long step : PLANS[(int) id % PLANS.length]) {
                    while (!send(agent, id, step)) {
                        Thread.yield();
                    }
                    accepted.increment();
                }
            }
        });
        runner.close();

        assertEquals(10_000_000, accepted.sum());
        assertTrue(rejected[0] < accepted.sum() && lastFired[0] >= 0, "timers fired as well");
        for (int id = 0; id < outcomes.length; id++) {
            long[] plan = PLANS[id % PLANS.length];
            assertEquals(plan[plan.length - 1] == DUE ? 1 : 0, outcomes[id]);
        }
    }

    @Test
    void aCommandThatRacesWithShutdownIsRefusedOrAccountedFor() {
        int idsEach = 2000;
        for (int round = 0; round < 100; round++) {
            byte[] accepted = new byte[PRODUCERS * idsEach];
            byte[] outcomes = new byte[accepted.length];
            SchedulerAgent agent = new SchedulerAgent(64, 256, () -> 0, (id, deadline) -> ++outcomes[(int) id] > 0,
                    (id, deadline, reason) -> outcomes[(int) id]++, errors::add);
            AgentRunner runner = start(agent);
            int closingId = 7 * round;

            Threads.inParallel(PRODUCERS, producer -> {
                for (int id = producer * idsEach; id < (producer + 1) * idsEach; id++) {
                    if (id == closingId) {
                        agent.onClose();
                    }
                    if (agent.schedule(id, id % 8 == 0 ? LATE : DUE)) {
                        accepted[id]++;
                    } else if (!agent.isClosed()) {
                        Thread.yield();
                    }
                }
            });
            runner.close();
            assertArrayEquals(accepted, outcomes);
        }
    }

    /** The owner parks, wakes, applies, rejects and fires, while a producer also meets a full queue. */
    @Test
    void neitherProducerNorOwnerAllocates() {
        AtomicLong ended = new AtomicLong();
        SchedulerAgent agent = new SchedulerAgent(16, 64, () -> 0, (id, deadline) -> ended.incrementAndGet() > 0,
                (id, deadline, reason) -> ended.addAndGet(deadline == DUE ? 1 : 0), errors::add);
        IdleStrategy idle = agent.parkingIdleStrategy();
        int ids = 40_000;
        Runnable producer = () -> {
            for (int id = 0; id < ids; id++) {
                for (long step : PLANS[id % PLANS.length]) {
                    while (!send(agent, id, step)) {
                        Thread.yield();
                    }
                }
            }
        };
        Runnable owner = () -> {
            while (ended.get() < ids / 4 * 3) {
                idle.idle(agent.doWork());
            }
        };
        long[] bytes = new long[2];

        // The first rounds link and compile, which allocates once. What every operation allocated would never stop.
        int rounds = 0;
        do {
            ended.set(0);
            Threads.inParallel(2, side -> bytes[side] = bytesAllocatedBy(side == 0 ? producer : owner));
        } while (bytes[0] + bytes[1] > 0 && ++rounds < 10);
        agent.onClose();
        assertArrayEquals(new long[2], bytes);
    }

    private AgentRunner start(SchedulerAgent agent) {
        AgentRunner runner = new AgentRunner(agent.parkingIdleStrategy(), failure -> {
            if (!(failure instanceof AgentTerminationException && agent.isClosed())) {
                errors.add(failure);
            }
        }, null, agent);
        AgentRunner.startOnThread(runner, Threads::daemon);
        await("the owner starts", () -> runner.thread() != null);
        return runner;
    }

    private static boolean send(SchedulerAgent agent, long id, long step) {
        return step == CANCEL ? agent.cancel(id) : agent.schedule(id, step);
    }
}
