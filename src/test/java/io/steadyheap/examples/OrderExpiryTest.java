package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderExpiryTest {
    private final List<String> events = new ArrayList<>();

    @TempDir
    private Path folder;

    @Test
    void ordersSessionsAndHeartbeatsOutlastARestart() throws IOException {
        try (OrderExpiry orders = start()) {
            orders.connect(1, 0);
            orders.connect(2, 0);
            orders.place(1, 11, 20_000);
            orders.place(1, 12, 70_000);
            orders.place(2, 23, 70_000);
            orders.place(2, 22, 70_000);
            orders.place(2, 21, 10_000);
            orders.save();
            assertTrue(orders.fill(21));
            orders.poll(30_000);
            orders.save();
        }
        assertEquals(List.of("expired 11", "heartbeat 1", "heartbeat 2"), events);

        events.clear();
        try (OrderExpiry orders = start()) {
            assertFalse(orders.fill(11));
            orders.disconnect(1);
            orders.poll(140_000);
            orders.poll(150_000);
        }
        assertEquals(List.of("heartbeat 2", "expired 23", "expired 22", "heartbeat 2"), events);
    }

    private OrderExpiry start() throws IOException {
        return new OrderExpiry(folder.resolve("timers"),
                order -> events.add("expired " + order), session -> events.add("heartbeat " + session));
    }
}
