package io.steadyheap.bench.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One node's replicated state. It records every timer event as it came, so that a wrong one shows in the checks.
 * The service's thread writes it and the drill's thread reads it.
 */
final class OrderBook {
    private final int node;
    private final List<Message> journal = new ArrayList<>();
    private int commandCount;

    OrderBook(int node) {
        this.node = node;
    }

    synchronized void add(Message entry) {
        journal.add(entry);
        if (entry.kind() != Message.Kind.EXPIRE) {
            commandCount++;
        }
    }

    synchronized List<Message> journal() {
        return List.copyOf(journal);
    }

    synchronized int commandCount() {
        return commandCount;
    }

    synchronized int expiredCount() {
        return journal.size() - commandCount;
    }

    /** Checks that the node's timer service holds the deadlines of the open orders and nothing else. */
    void checkTimers(Map<Long, Long> timers) {
        Map<Long, Long> open = openOrders();
        if (!open.equals(timers)) {
            throw fault("its " + timers.size() + " timers do not match its " + open.size() + " open orders");
        }
    }

    /** Checks that just these orders expired, and that the other node saw the same history. */
    void checkExpiries(Set<Long> expected, OrderBook other) {
        Set<Long> missing = new HashSet<>(expected);
        for (Message entry : journal()) {
            if (entry.kind() == Message.Kind.EXPIRE && !missing.remove(entry.order())) {
                throw fault("order " + entry.order() + " expired twice, or should not have");
            }
        }
        if (!missing.isEmpty()) {
            throw fault(missing.size() + " orders never expired");
        }
        if (!journal().equals(other.journal())) {
            throw fault("its history differs from that of node " + other.node);
        }
    }

    private Map<Long, Long> openOrders() {
        Map<Long, Long> deadlines = new HashMap<>();
        for (Message entry : journal()) {
            if (entry.kind() == Message.Kind.PLACE) {
                deadlines.put(entry.order(), entry.time());
                continue;
            }
            Long deadline = deadlines.remove(entry.order());
            if (deadline == null) {
                throw fault("order " + entry.order() + " ended twice");
            }
            if (entry.kind() == Message.Kind.EXPIRE && entry.time() < deadline) {
                throw fault("order " + entry.order() + " expired early");
            }
        }
        return deadlines;
    }

    private IllegalStateException fault(String what) {
        return new IllegalStateException("node " + node + ": " + what);
    }
}
