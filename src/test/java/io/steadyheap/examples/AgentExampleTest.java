package io.steadyheap.examples;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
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
}
