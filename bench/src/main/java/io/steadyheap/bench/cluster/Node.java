package io.steadyheap.bench.cluster;

import io.aeron.cluster.ClusterControl;
import io.aeron.cluster.ClusteredMediaDriver;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.ElectionState;
import io.aeron.cluster.TimerService;
import io.aeron.cluster.TimerServiceSupplier;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** One life of a cluster member: a media driver, an archive, a consensus module and the service. */
final class Node implements AutoCloseable {
    private final NodeSettings settings;
    private final OrderBook book;
    private final OrderExpiryService service;
    private final ConsensusModule.Context module;
    private final ClusteredMediaDriver driver;
    private final ClusteredServiceContainer container;
    /** Counted down by the consensus module and by the service's container. */
    private final CountDownLatch terminated = new CountDownLatch(2);
    private @Nullable TimerService timerService;

    Node(NodeSettings settings, TimerServiceSupplier timers) {
        this.settings = settings;
        book = new OrderBook(settings.id());
        service = new OrderExpiryService(book);
        module = settings.consensusModule()
                .terminationHook(terminated::countDown)
                .timerServiceSupplier((unit, handler) -> timerService = timers.newInstance(unit, handler));
        driver = ClusteredMediaDriver.launch(settings.driver(), settings.archive(), module);
        try {
            container = ClusteredServiceContainer.launch(
                    settings.container().clusteredService(service).terminationHook(terminated::countDown));
        } catch (RuntimeException e) {
            CloseHelper.quietClose(driver);
            throw e;
        }
    }

    int id() {
        return settings.id();
    }

    OrderBook book() {
        return book;
    }

    boolean startedFromSnapshot() {
        return service.startedFromSnapshot();
    }

    boolean isElectionOver() {
        return ElectionState.get(module.electionStateCounter()) == ElectionState.CLOSED
                && ConsensusModule.State.get(module.moduleStateCounter()) == ConsensusModule.State.ACTIVE;
    }

    boolean isLeader() {
        return isElectionOver() && Cluster.Role.get(module.clusterNodeRoleCounter()) == Cluster.Role.LEADER;
    }

    boolean hasTerminated() {
        return terminated.getCount() == 0;
    }

    long snapshotCount() {
        return module.snapshotCounter().get();
    }

    /** Asks the leader for an action, and returns whether it was ready for one. */
    boolean request(ClusterControl.ToggleState action) {
        return isLeader() && action.toggle(module.controlToggleCounter());
    }

    AeronCluster connect() {
        return AeronCluster.connect(settings.client());
    }

    /** Returns the deadlines in the timer service, by id. The node must be closed, as its thread owns the service. */
    Map<Long, Long> timers() {
        Map<Long, Long> deadlines = new HashMap<>();
        Objects.requireNonNull(timerService).snapshot(deadlines::put);
        return deadlines;
    }

    @Override
    public void close() {
        CloseHelper.closeAll(driver.consensusModule(), container, driver);
    }
}
