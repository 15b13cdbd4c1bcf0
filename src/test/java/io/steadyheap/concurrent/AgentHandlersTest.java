package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.agrona.LangUtil;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentTerminationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AgentHandlersTest extends AgentFixture {
    @BeforeEach
    void scheduleTwo() {
        open(2, 8);
        agent.schedule(1, 10);
        agent.schedule(2, 10);
    }

    @Test
    void whatHandlersThrowStopsNothing() {
        onTimer = (id, deadline) -> {
            throw new StackOverflowError("timer " + id);
        };
        onRejected = (id, deadline, reason) -> {
            throw new IllegalStateException("rejection " + id);
        };
        agent.schedule(3, 10);
        agent.schedule(4, 10);

        assertEquals(6, workAt(10));
        assertLog("3@10 FULL", "rejection 3", "4@10 FULL", "rejection 4", "1@10", "timer 1", "2@10", "timer 2");
        assertEquals(0, workAt(20));
    }

    @Test
    void whatTheErrorHandlerThrowsReachesTheRunnerAfterTheCycle() {
        onTimer = (id, deadline) -> {
            throw new ArithmeticException("timer " + id);
        };
        onError = LangUtil::rethrowUnchecked;

        Throwable thrown = assertThrows(ArithmeticException.class, () -> workAt(10));
        assertEquals("timer 1", thrown.getMessage());
        assertEquals("timer 2", thrown.getSuppressed()[0].getMessage());
        assertLog("1@10", "timer 1", "2@10", "timer 2");
        assertEquals(0, workAt(20));
    }

    @Test
    void aRequestToTerminateIsNotHiddenByAnEarlierFailure() {
        AgentTerminationException termination = new AgentTerminationException();
        onTimer = (id, deadline) -> {
            throw id == 1 ? new ArithmeticException() : termination;
        };
        onError = LangUtil::rethrowUnchecked;

        assertSame(termination, assertThrows(AgentTerminationException.class, () -> workAt(10)));
    }

    @Test
    void aHandlerCanTerminateTheInvoker() {
        onTimer = (id, deadline) -> {
            throw new AgentTerminationException("asked for by a handler");
        };
        agent.schedule(2, 20);
        now = 10;
        try (AgentInvoker invoker = new AgentInvoker(termination -> {}, null, agent)) {
            invoker.start();
            invoker.invoke();
            assertTrue(invoker.isClosed());
        }
        assertLog("1@10", "2@20 SHUTDOWN");
    }

    @Test
    void aRefusedTimerIsOfferedAgainBeforeTheOthers() {
        workAt(0);
        onTimer = (id, deadline) -> false;
        assertEquals(0, workAt(10));
        assertLog("1@10");

        onTimer = (id, deadline) -> true;
        assertEquals(2, workAt(10));
        assertLog("1@10", "2@10");
    }

    @Test
    void aHandlersCommandsApplyInTheNextCycle() {
        onTimer = (id, deadline) -> id == 1 ? agent.schedule(1, deadline + 5) && agent.cancel(2) : agent.cancel(1);
        agent.schedule(2, 15);

        workAt(10);
        assertLog("1@10");
        workAt(15);
        assertLog("1@15");
    }

    @Test
    void aNestedCycleIsRefused() {
        onTimer = (id, deadline) -> log.add(assertThrows(IllegalStateException.class, agent::doWork).getMessage());
        agent.cancel(2);

        workAt(10);
        assertLog("1@10", "doWork is running already, in a handler's caller or on another thread");
    }
}
