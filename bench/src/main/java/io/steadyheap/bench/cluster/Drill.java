package io.steadyheap.bench.cluster;

import io.aeron.cluster.TimerServiceSupplier;
import io.aeron.cluster.WheelTimerServiceSupplier;
import io.steadyheap.adapter.AeronTimerServiceSupplier;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What happens to the cluster, step by step, and what has to hold afterwards. */
final class Drill {
    private static final TimerServiceSupplier OURS = new AeronTimerServiceSupplier();
    private static final TimerServiceSupplier AERONS = new WheelTimerServiceSupplier(TimeUnit.MILLISECONDS, 0, 8, 128);

    private final LocalCluster cluster;
    private final Trader trader;
    private final long start = System.nanoTime();

    Drill(LocalCluster cluster) {
        this.cluster = cluster;
        trader = new Trader(cluster);
    }

    void run() throws InterruptedException {
        cluster.startAll(OURS);
        report("started three nodes on Steadyheap's timer service");
        failOver();
        switchTo(AERONS, "Aeron's wheel service");
        switchTo(OURS, "Steadyheap's timer service");

        trader.cancelResting();
        List<Node> nodes = shutDown();
        for (Node node : nodes) {
            node.book().checkExpiries(trader.expectedExpiries(), nodes.get(0).book());
        }
        report("shut down with no timer left");
        System.out.printf("scheduled %d%ncancelled %d%nexpired %d, each once and in the same order on all %d nodes%n",
                trader.placed(), trader.cancelled(), nodes.get(0).book().expiredCount(), nodes.size());
    }

    private void failOver() throws InterruptedException {
        trader.trade();
        cluster.snapshot();
        report("took a snapshot");

        trader.trade();
        Node leader = cluster.awaitLeader();
        cluster.stop(leader);
        report("stopped the leader, node " + leader.id() + ", with " + leader.timers().size() + " timers pending");
        report("node " + cluster.awaitLeader().id() + " leads");

        trader.trade();
        Node restarted = cluster.start(leader.id(), OURS);
        trader.awaitExpiries();
        if (!restarted.startedFromSnapshot()) {
            throw new IllegalStateException("node " + leader.id() + " did not load the snapshot");
        }
        report("restarted node " + leader.id() + " from the snapshot, and it caught up");
    }

    /** Restarts every node, so that the timers in the snapshot can only be fired by the other kind of service. */
    private void switchTo(TimerServiceSupplier service, String name) throws InterruptedException {
        trader.trade();
        int pending = shutDown().get(0).timers().size();
        cluster.startAll(service);
        trader.awaitExpiries();
        report("restarted all nodes on " + name + ", from a snapshot with " + pending + " timers");
    }

    private List<Node> shutDown() throws InterruptedException {
        List<Node> nodes = cluster.shutDown();
        for (Node node : nodes) {
            node.book().checkTimers(node.timers());
        }
        return nodes;
    }

    private void report(String step) {
        System.out.printf("%5.1f s  %s%n", (System.nanoTime() - start) / 1e9, step);
    }
}
