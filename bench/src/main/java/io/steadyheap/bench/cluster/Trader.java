package io.steadyheap.bench.cluster;

import io.aeron.cluster.client.AeronCluster;
import io.aeron.exceptions.AeronException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * The cluster's client. Two orders in three are left to expire within seconds, many at the same moment. The third
 * rests for an hour and is cancelled in the next round, so that no cancel races with an expiry and the right outcome
 * is known however slow the machine is.
 */
final class Trader {
    private static final int ORDERS_PER_ROUND = 1500;
    private static final long RESEND_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final LocalCluster cluster;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Message> sent = new ArrayList<>();
    private final List<Long> resting = new ArrayList<>();
    private final Set<Long> expectedExpiries = new HashSet<>();
    private long placed;
    private long cancelled;

    Trader(LocalCluster cluster) {
        this.cluster = cluster;
    }

    /** Cancels the last round's resting orders and places a new round. */
    void trade() throws InterruptedException {
        queueCancels();
        for (int i = 0; i < ORDERS_PER_ROUND; i++) {
            long order = ++placed;
            boolean rests = order % 3 == 0;
            (rests ? resting : expectedExpiries).add(order);
            long lifeMillis = rests ? TimeUnit.HOURS.toMillis(1) : 50L * random.nextInt(50);
            sent.add(new Message(Message.Kind.PLACE, sent.size(), order, lifeMillis));
        }
        deliver();
    }

    void cancelResting() throws InterruptedException {
        queueCancels();
        deliver();
    }

    void awaitExpiries() throws InterruptedException {
        cluster.awaitAll("the orders to expire", node -> node.book().expiredCount() >= expectedExpiries.size());
    }

    Set<Long> expectedExpiries() {
        return expectedExpiries;
    }

    long placed() {
        return placed;
    }

    long cancelled() {
        return cancelled;
    }

    private void queueCancels() {
        for (long order : resting) {
            sent.add(new Message(Message.Kind.CANCEL, sent.size(), order, 0));
            cancelled++;
        }
        resting.clear();
    }

    /** An election drops messages on their way in, so this sends again until the leader has them all. */
    private void deliver() throws InterruptedException {
        Node leader = cluster.awaitLeader();
        while (leader.book().commandCount() < sent.size()) {
            try (AeronCluster client = leader.connect()) {
                send(client, leader.book());
            } catch (AeronException e) {
                cluster.onError(e);
            }
            leader = cluster.awaitLeader();
        }
        cluster.awaitAll("the orders to be replicated", node -> node.book().commandCount() == sent.size());
    }

    private void send(AeronCluster client, OrderBook book) throws InterruptedException {
        long giveUp = System.nanoTime() + RESEND_NANOS;
        int next = book.commandCount();
        while (book.commandCount() < sent.size() && System.nanoTime() - giveUp < 0) {
            if (next < sent.size() && client.offer(sent.get(next).encode(), 0, Message.LENGTH) > 0) {
                next++;
            } else {
                client.pollEgress();
                Thread.sleep(1);
            }
        }
    }
}
