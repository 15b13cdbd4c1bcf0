package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.Threads;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Parks here have no limit and the next deadline is hours away, so a lost wake-up hangs and fails. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AgentParkingTest extends AgentFixture {
    private static final long FAR = TimeUnit.HOURS.toNanos(1000);

    @Test
    void anEarlierTimerJustBeforeTheParkIsNotMissed() {
        IdleStrategy idle = withAFarTimer();
        int workCount = workAt(0);
        Threads.inParallel(1, thread -> agent.schedule(2, 10));

        idle.idle(workCount);
        assertEquals(1, workAt(9));
        idle.idle(workAt(9));
        workAt(10);
        assertLog("2@10");
    }

    @Test
    void anEarlierTimerDuringTheParkEndsIt() {
        whileParked(() -> agent.schedule(2, 10));

        workAt(10);
        assertLog("2@10");
    }

    @Test
    void aCancelDuringTheParkEndsIt() {
        whileParked(() -> agent.cancel(1));

        assertEquals(1, workAt(FAR));
        assertLog();
    }

    @Test
    void aCloseDuringTheParkEndsIt() {
        whileParked(() -> agent.onClose());

        assertTrue(agent.isClosed());
    }

    @Test
    void aRefusedTimerKeepsTheOwnerAwake() {
        IdleStrategy idle = withAFarTimer();
        onTimer = (id, deadline) -> log.size() == 4;
        for (int i = 0; i < 4; i++) {
            idle.idle(workAt(FAR));
        }
        assertEquals(4, log.size());
        assertEquals(0, workAt(FAR));
    }

    @Test
    void closingTheRunnerEndsAParkWithoutAnInterrupt() {
        open(1, 1);
        agent.schedule(1, Long.MAX_VALUE);
        AgentRunner runner = new AgentRunner(agent.parkingIdleStrategy(), onError, null, agent);
        Thread owner = AgentRunner.startOnThread(runner, Threads::daemon);
        await("the owner parks", () -> owner.getState() == Thread.State.TIMED_WAITING);

        runner.close(60_000, thread -> log.add("needed an interrupt"));
        assertLog("1@" + Long.MAX_VALUE + " SHUTDOWN");
    }

    private IdleStrategy withAFarTimer() {
        open(4, 16);
        agent.schedule(1, FAR);
        workAt(0);
        return agent.parkingIdleStrategy(Long.MAX_VALUE);
    }

    private void whileParked(Runnable action) {
        IdleStrategy idle = withAFarTimer();
        Thread owner = Threads.daemon(idle::idle);
        owner.start();
        await("the owner parks", () -> LockSupport.getBlocker(owner) != null || !owner.isAlive());
        action.run();
        await("the owner wakes", () -> !owner.isAlive());
    }
}
