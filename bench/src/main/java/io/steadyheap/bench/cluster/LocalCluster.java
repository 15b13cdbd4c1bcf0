package io.steadyheap.bench.cluster;

import io.aeron.cluster.ClusterControl.ToggleState;
import io.aeron.cluster.TimerServiceSupplier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.agrona.CloseHelper;

/** Three nodes in this process. Its waits have no limit of their own, and end when the thread is interrupted. */
final class LocalCluster implements AutoCloseable {
    private static final long POLL_MILLIS = 10;

    private final Path directory;
    private final Endpoints endpoints;
    private final List<Node> running = new ArrayList<>();
    private volatile String step = "at the start";
    private volatile String lastError = "";

    LocalCluster(Path directory, Endpoints endpoints) {
        this.directory = directory;
        this.endpoints = endpoints;
    }

    Node start(int id, TimerServiceSupplier timers) {
        step = "starting node " + id;
        Node node = new Node(new NodeSettings(id, directory.resolve("node-" + id), endpoints, this::onError), timers);
        running.add(node);
        return node;
    }

    void startAll(TimerServiceSupplier timers) throws InterruptedException {
        for (int id = 0; id < Endpoints.NODES; id++) {
            start(id, timers);
        }
        awaitLeader();
    }

    void stop(Node node) {
        running.remove(node);
        node.close();
    }

    /** Waits until one node leads and the others have joined it. */
    Node awaitLeader() throws InterruptedException {
        step = "waiting for a leader";
        while (true) {
            Optional<Node> leader = running.stream().filter(Node::isLeader).findAny();
            if (leader.isPresent() && running.stream().allMatch(Node::isElectionOver)) {
                return leader.get();
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    void awaitAll(String what, Predicate<Node> condition) throws InterruptedException {
        step = "waiting for " + what;
        while (!running.stream().allMatch(condition)) {
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** Takes the first snapshot in the running nodes' lives. */
    void snapshot() throws InterruptedException {
        request(ToggleState.SNAPSHOT);
        awaitAll("the snapshot", node -> node.snapshotCount() > 0);
    }

    /** Takes a snapshot and stops every node at that point of the log. Returns the closed nodes. */
    List<Node> shutDown() throws InterruptedException {
        request(ToggleState.SHUTDOWN);
        awaitAll("the shutdown", Node::hasTerminated);
        List<Node> nodes = List.copyOf(running);
        nodes.forEach(this::stop);
        step = "after the shutdown";
        return nodes;
    }

    /** Says, to any thread, what was under way. */
    String status() {
        return step + lastError;
    }

    /** Aeron reports every lost leader as an error, so errors only serve to explain a run that fails. */
    void onError(Throwable error) {
        lastError = " (Aeron's last complaint: " + error + ")";
    }

    @Override
    public void close() {
        CloseHelper.closeAll(running);
    }

    private void request(ToggleState action) throws InterruptedException {
        while (!awaitLeader().request(action)) {
            Thread.sleep(POLL_MILLIS);
        }
    }
}
