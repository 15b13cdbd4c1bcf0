package io.steadyheap.concurrent;

import static io.steadyheap.timer.MissedTicks.CATCH_UP;
import static io.steadyheap.timer.MissedTicks.SKIP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.SteadyState;
import io.steadyheap.testing.Threads;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AgentPeriodsAndGroupsTest extends AgentFixture {
    @BeforeEach
    void openAgent() {
        open(4, 16);
    }

    @Test
    void aPeriodicTimerKeepsItsPolicyAndItsCount() {
        assertTrue(agent.schedulePeriodic(1, 10, 10, CATCH_UP, 3));
        assertTrue(agent.schedulePeriodic(2, 15, 10, SKIP));
        workAt(60);
        assertLog("1@10", "2@15", "1@20", "1@30");

        workAt(65);
        agent.onClose();
        assertLog("2@65", "2@75 SHUTDOWN");
    }

    @Test
    void aPeriodicTimerIsMovedReplacedAndCancelledByItsId() {
        agent.schedulePeriodic(1, 10, 10, CATCH_UP);
        agent.schedule(1, 15);
        workAt(25);
        agent.schedulePeriodic(1, 30, 2, CATCH_UP);
        workAt(33);
        agent.cancel(1);
        workAt(99);
        assertLog("1@15", "1@25", "1@30", "1@32");
    }

    @Test
    void aPeriodicTimerThatFindsNoRoomIsRejected() {
        for (int id = 1; id <= 5; id++) {
            agent.schedulePeriodic(id, 10, 10, SKIP);
        }
        agent.schedulePeriodic(4, 20, 10, SKIP);
        workAt(0);
        assertLog("5@10 FULL");
    }

    @Test
    void aBadArgumentIsRefusedOnTheCallersThread() {
        assertEquals("period must be positive: 0",
                assertThrows(IllegalArgumentException.class, () -> agent.schedulePeriodic(1, 0, 0, SKIP)).getMessage());
        assertEquals("count must be positive: 0", assertThrows(IllegalArgumentException.class,
                () -> agent.schedulePeriodic(1, 0, 1, SKIP, 0)).getMessage());
        assertEquals("missed",
                assertThrows(NullPointerException.class, () -> agent.schedulePeriodic(1, 0, 1, null)).getMessage());
        assertEquals(0, workAt(99));
    }

    @Test
    void aGroupIsCancelledFromAnotherThreadAndNoOtherTimerWithIt() {
        for (int id = 1; id <= 4; id++) {
            agent.schedule(id, 10);
            assertTrue(agent.addToGroup(id == 4 ? 8 : 7, id));
        }
        assertTrue(agent.removeFromGroup(2));
        agent.addToGroup(7, 5);
        Threads.inParallel(1, thread -> assertTrue(agent.cancelGroup(7)));

        workAt(10);
        assertLog("2@10", "4@10");
    }

    @Test
    void aClosedAgentRefusesEachCommand() {
        agent.onClose();
        assertFalse(agent.schedulePeriodic(1, 0, 1, SKIP) || agent.schedulePeriodic(1, 0, 1, SKIP, 1)
                || agent.addToGroup(1, 1) || agent.removeFromGroup(1) || agent.cancelGroup(1));
    }

    @Test
    void noCommandMakesGarbage() {
        agent.onClose();
        agent = new SchedulerAgent(4, 16, () -> now, (id, deadline) -> true, onRejected, onError);
        assertEquals(0, SteadyState.bytesAllocatedPerPass(() -> {
            agent.schedulePeriodic(1, now, 1, SKIP);
            agent.schedulePeriodic(2, now, 1, SKIP, 2);
            agent.addToGroup(7, 1);
            agent.removeFromGroup(2);
            workAt(now + 1);
            agent.cancelGroup(7);
            workAt(now + 1);
        }));
    }
}
