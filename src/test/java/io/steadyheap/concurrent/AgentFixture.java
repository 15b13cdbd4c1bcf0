package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import java.util.ArrayList;
import java.util.List;
import org.agrona.ErrorHandler;
import org.junit.jupiter.api.AfterEach;

/** An agent that the test's thread drives by a clock of its own, and a log of what the handlers heard. */
abstract class AgentFixture {
    final List<String> log = new ArrayList<>();
    long now;
    KeyedHandler onTimer = (id, deadline) -> true;
    RejectionHandler onRejected = (id, deadline, reason) -> {};
    ErrorHandler onError = failure -> {};
    SchedulerAgent agent;

    void open(int capacity, int queueCapacity) {
        agent = new SchedulerAgent(capacity, queueCapacity, () -> now, this::fired, this::rejected, this::failed);
    }

    void open(KeyedScheduler timers, int queueCapacity) {
        agent = new SchedulerAgent(timers, queueCapacity, () -> now, this::fired, this::rejected, this::failed);
    }

    private boolean fired(long id, long deadline) {
        log.add(id + "@" + deadline);
        return onTimer.onTimer(id, deadline);
    }

    private void rejected(long id, long deadline, RejectionHandler.Reason reason) {
        log.add(id + "@" + deadline + " " + reason);
        onRejected.onRejected(id, deadline, reason);
    }

    private void failed(Throwable failure) {
        log.add(failure.getMessage());
        onError.onError(failure);
    }

    int workAt(long time) {
        now = time;
        return agent.doWork();
    }

    /** Checks what was logged since the last check. */
    void assertLog(String... expected) {
        assertEquals(List.of(expected), log);
        log.clear();
    }

    @AfterEach
    void closeAgent() {
        if (agent != null) {
            agent.onClose();
        }
    }
}
