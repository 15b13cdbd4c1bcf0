package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import org.agrona.LangUtil;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentShutdownTest extends AgentFixture {
    @BeforeEach
    void scheduleTwo() {
        open(3, 8);
        agent.schedule(1, 10);
        agent.schedule(2, 20);
    }

    @Test
    void appliesQueuedCommandsInOrderAndReportsWhatIsLeft() {
        workAt(0);
        agent.schedule(3, 5);
        agent.schedule(4, 5);
        agent.cancel(1);
        agent.schedule(5, 40);
        agent.schedule(5, 15);

        agent.onClose();
        assertLog("4@5 FULL", "3@5 SHUTDOWN", "5@15 SHUTDOWN", "2@20 SHUTDOWN");
    }

    @Test
    void aClosedAgentRefusesWorkAndClosesAgainHarmlessly() {
        new AgentRunner(agent.parkingIdleStrategy(), onError, null, agent).close();
        assertLog("1@10 SHUTDOWN", "2@20 SHUTDOWN");

        assertTrue(agent.isClosed());
        assertFalse(agent.schedule(3, 0));
        assertFalse(agent.cancel(1));
        assertThrows(AgentTerminationException.class, agent::doWork);
        agent.parkingIdleStrategy(Long.MAX_VALUE).idle();
        agent.onClose();
        assertLog();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCloseDuringAHandlerTakesEffectAfterIt(boolean fromAnotherThread) {
        onTimer = (id, deadline) -> {
            agent.schedule(3, 30);
            if (fromAnotherThread) {
                Threads.inParallel(1, thread -> agent.onClose());
            } else {
                agent.onClose();
            }
            return log.add("handler returns");
        };

        assertEquals(3, workAt(99));
        assertLog("1@10", "handler returns", "2@20 SHUTDOWN", "3@30 SHUTDOWN");
    }

    @Test
    void theRejectionHandlerMayCallBackDuringShutdown() {
        onRejected = (id, deadline, reason) -> {
            agent.onClose();
            assertFalse(agent.schedule(id, deadline));
        };

        agent.onClose();
        assertLog("1@10 SHUTDOWN", "2@20 SHUTDOWN");
    }

    @Test
    void timersOutliveARunnerThatDiedWithoutClosingTheAgent() {
        onTimer = (id, deadline) -> {
            throw new LinkageError("fatal");
        };
        onError = LangUtil::rethrowUnchecked;
        now = 10;
        try (AgentRunner runner = new AgentRunner(agent.parkingIdleStrategy(), onError, null, agent)) {
            assertThrows(LinkageError.class, runner::run);
        }
        assertFalse(agent.isClosed());

        agent.onClose();
        assertLog("1@10", "fatal", "2@20 SHUTDOWN");
    }

    @Test
    void everyTimerIsReportedEvenIfAllHandlersThrow() {
        onRejected = (id, deadline, reason) -> {
            throw new ArithmeticException("failed " + id);
        };
        onError = LangUtil::rethrowUnchecked;

        assertThrows(ArithmeticException.class, agent::onClose);
        assertLog("1@10 SHUTDOWN", "failed 1", "2@20 SHUTDOWN", "failed 2");
    }
}
