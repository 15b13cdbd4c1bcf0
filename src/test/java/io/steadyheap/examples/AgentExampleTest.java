package io.steadyheap.examples;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.steadyheap.concurrent.RejectionHandler;
import io.steadyheap.concurrent.RejectionHandler.Reason;
import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.ErrorHandler;
import org.agrona.LangUtil;
import org.agrona.concurrent.NanoClock;
import org.junit.jupiter.api.Test;

class AgentExampleTest {
    @Test
    void unfilledOrdersExpireInOrderOfDeadlineAndOutliveAShutdown() {
        AtomicLong clock = new AtomicLong();
        List<Object> events = new CopyOnWriteArrayList<>();
        AgentExample orders = new AgentExample(clock::get, events::add, events::add);
        try (orders) {
            assertTrue(orders.place(1, Duration.ofMillis(30)));
            assertTrue(orders.place(2, Duration.ofMillis(20)));
            assertTrue(orders.place(3, Duration.ofMillis(10)));
            assertTrue(orders.place(4, Duration.ofHours(8)));
            assertTrue(orders.fill(2));

            clock.set(Duration.ofMillis(30).toNanos());
            await("two orders expire", () -> events.size() >= 2);
            assertEquals(List.of(3L, 1L), events);
            assertFalse(orders.fill(1));
        }
        assertEquals(List.of(3L, 1L), events);
        assertEquals(Map.of(4L, Duration.ofHours(8).toNanos()), orders.carriedOver);
    }

    @Test
    void anAgentGoesOnFromASnapshot() throws IOException {
        NanoClock clock = () -> 0;
        KeyedHandler onTimer = (id, deadline) -> fail("none is due");
        RejectionHandler onRejected = (id, deadline, reason) -> assertEquals(Reason.SHUTDOWN, reason);
        ErrorHandler errors = LangUtil::rethrowUnchecked;
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        KeyedScheduler timers = new KeyedScheduler(1024, 1 << 23); // or KeyedScheduler.readFrom(in)
        SchedulerAgent agent = new SchedulerAgent(timers, 4096, clock, onTimer, onRejected, errors);
        agent.schedule(7, 100);
        agent.doWork();
        timers.writeTo(out); // on the owner, between two cycles
        agent.onClose();

        KeyedScheduler loaded = KeyedScheduler.readFrom(new ByteArrayInputStream(out.toByteArray()));
        agent = new SchedulerAgent(loaded, 4096, clock, onTimer, onRejected, errors);
        assertEquals(1, agent.pendingTimers());
        agent.onClose();
    }
}
