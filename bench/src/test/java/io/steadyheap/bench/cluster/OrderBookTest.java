package io.steadyheap.bench.cluster;

import static io.steadyheap.bench.cluster.Message.Kind.EXPIRE;
import static io.steadyheap.bench.cluster.Message.Kind.PLACE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The cluster run means something only if its checks can fail. */
class OrderBookTest {
    private static final Set<Long> BOTH = Set.of(1L, 2L);

    @Test
    void aWrongExpiryIsAFault() {
        OrderBook right = expired(100, 1, 2);
        right.checkExpiries(BOTH, expired(100, 1, 2));
        assertFault("1 orders never expired", () -> expired(100, 1).checkExpiries(BOTH, right));
        assertFault("order 1 expired twice, or should not have", () -> expired(100, 1, 1).checkExpiries(BOTH, right));
        assertFault("order 2 expired twice, or should not have", () -> right.checkExpiries(Set.of(1L), right));
        assertFault("its history differs from that of node 0", () -> expired(100, 2, 1).checkExpiries(BOTH, right));
        assertFault("order 1 expired early", () -> expired(99, 1, 2).checkTimers(Map.of()));
    }

    @Test
    void aLostOrMovedTimerIsAFault() {
        OrderBook book = expired(100, 1);
        book.checkTimers(Map.of(2L, 100L));
        assertFault("its 0 timers do not match its 1 open orders", () -> book.checkTimers(Map.of()));
        assertFault("its 1 timers do not match its 1 open orders", () -> book.checkTimers(Map.of(2L, 101L)));
    }

    /** Orders 1 and 2 are due at 100, and the given ones expire at the given time. */
    private static OrderBook expired(long time, long... orders) {
        OrderBook book = new OrderBook(0);
        book.add(new Message(PLACE, 0, 1, 100));
        book.add(new Message(PLACE, 1, 2, 100));
        for (long order : orders) {
            book.add(new Message(EXPIRE, 2, order, time));
        }
        return book;
    }

    private static void assertFault(String message, Executable check) {
        assertEquals("node 0: " + message, assertThrows(IllegalStateException.class, check).getMessage());
    }
}
