package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.testing.SteadyState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderExpiryTest implements OrderExpiry.Engine {
    private final List<String> events = new ArrayList<>();
    private boolean logs = true;
    private int removed;

    @TempDir
    private Path folder;

    @Test
    void ordersSessionsAndHeartbeatsOutlastARestart() throws IOException {
        try (OrderExpiry orders = start(16)) {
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
        assertEquals(List.of("removed 11", "heartbeat 1", "heartbeat 2"), events);

        events.clear();
        try (OrderExpiry orders = start(16)) {
            assertFalse(orders.fill(11) || orders.amend(11, 90_000));
            orders.disconnect(1);
            assertEquals(List.of("removed 12"), events);
            orders.poll(140_000);
            orders.poll(150_000);
        }
        assertEquals(List.of("removed 12", "heartbeat 2", "removed 23", "removed 22", "heartbeat 2"), events);
    }

    @Test
    void aRestartTakesALargerCapacity() throws IOException {
        try (OrderExpiry orders = start(1)) {
            orders.place(1, 11, 10);
            assertThrows(IllegalStateException.class, () -> orders.place(1, 12, 20));
            orders.save();
        }
        try (OrderExpiry orders = start(2)) {
            orders.place(1, 12, 20);
            assertTrue(orders.amend(11, 30));
            orders.poll(30);
        }
        assertEquals(List.of("removed 12", "removed 11"), events);
    }

    @Test
    void aDisconnectAllocatesNothing() throws IOException {
        try (OrderExpiry orders = start(128)) {
            logs = false;
            assertEquals(0, SteadyState.bytesAllocatedPerPass(() -> {
                removed = 0;
                orders.connect(1, 0);
                for (int id = 1; id <= 100; id++) {
                    orders.place(1, id, Long.MAX_VALUE);
                }
                orders.disconnect(1);
            }));
        }
        assertEquals(100, removed);
    }

    @Override
    public void removeFromBook(long orderId) {
        removed++;
        if (logs) {
            events.add("removed " + orderId);
        }
    }

    @Override
    public void sendHeartbeat(long session) {
        events.add("heartbeat " + session);
    }

    private OrderExpiry start(int capacity) throws IOException {
        return new OrderExpiry(folder.resolve("timers"), capacity, this);
    }
}
