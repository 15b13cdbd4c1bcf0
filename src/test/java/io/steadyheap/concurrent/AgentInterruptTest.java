package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.agrona.concurrent.AgentRunner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each handler here logs an interrupt that it meets, and leaves one behind. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AgentInterruptTest extends AgentFixture {
    @BeforeEach
    void scheduleFour() {
        open(4, 4);
        for (int id = 1; id <= 4; id++) {
            agent.schedule(id, id);
        }
        now = 2;
        onTimer = (id, deadline) -> interrupt();
        onRejected = (id, deadline, reason) -> interrupt();
        onError = failure -> interrupt();
    }

    @Test
    void anInterruptSkipsTheHandlersAndReturnsToTheThread() {
        onTimer = (id, deadline) -> {
            interrupt();
            throw new ArithmeticException("failed");
        };
        Thread.currentThread().interrupt();
        agent.doWork();
        assertTrue(Thread.interrupted());
        assertLog("1@1", "failed", "2@2", "failed");

        agent.doWork();
        assertFalse(Thread.interrupted());
    }

    @Test
    void anInterruptThatCameBeforeTheCycleOrTheShutdownIsKept() {
        onTimer = (id, deadline) -> true;
        onRejected = (id, deadline, reason) -> {};
        Thread.currentThread().interrupt();
        agent.doWork();
        assertTrue(Thread.currentThread().isInterrupted());
        agent.onClose();
        assertTrue(Thread.interrupted());
    }

    @Test
    void aRunnerStopsAtAnInterruptAndEveryPendingTimerIsReported() {
        new AgentRunner(agent.parkingIdleStrategy(), onError, null, agent).run();

        assertTrue(Thread.interrupted() && agent.isClosed());
        assertLog("1@1", "2@2", "3@3 SHUTDOWN", "4@4 SHUTDOWN");
    }

    private boolean interrupt() {
        if (Thread.currentThread().isInterrupted()) {
            log.add("met an interrupt");
        }
        Thread.currentThread().interrupt();
        return true;
    }
}
