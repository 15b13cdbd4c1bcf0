package io.steadyheap.bench.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.aeron.archive.Archive;
import io.aeron.archive.ArchiveThreadingMode;
import io.aeron.archive.client.AeronArchive;
import io.aeron.cluster.ConsensusModule;
import io.aeron.cluster.client.AeronCluster;
import io.aeron.cluster.service.ClusteredServiceContainer;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.File;
import java.nio.file.Path;
import org.agrona.ErrorHandler;
import org.agrona.concurrent.NoOpLock;
import org.agrona.concurrent.SleepingMillisIdleStrategy;

/** Aeron's contexts for one node, sized for three nodes on two cores: small buffers, and few threads that all sleep. */
record NodeSettings(int id, Path directory, Endpoints endpoints, ErrorHandler errorHandler) {
    private static final int TERM_LENGTH = 256 * 1024;
    private static final String IPC = "aeron:ipc?term-length=64k";

    MediaDriver.Context driver() {
        return new MediaDriver.Context()
                .aeronDirectoryName(driverDirectory())
                .dirDeleteOnStart(true)
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new SleepingMillisIdleStrategy())
                .publicationTermBufferLength(TERM_LENGTH)
                .ipcTermBufferLength(TERM_LENGTH)
                .timerIntervalNs(MILLISECONDS.toNanos(50))
                .errorHandler(errorHandler);
    }

    Archive.Context archive() {
        return new Archive.Context()
                .archiveDir(directory.resolve("archive").toFile())
                .controlChannel(endpoints.archiveChannel(id))
                .localControlChannel(IPC)
                .replicationChannel(Endpoints.ANY_PORT)
                .archiveClientContext(new AeronArchive.Context().controlResponseChannel(Endpoints.ANY_PORT))
                .recordingEventsEnabled(false)
                .segmentFileLength(4 * TERM_LENGTH)
                .threadingMode(ArchiveThreadingMode.SHARED)
                .idleStrategySupplier(SleepingMillisIdleStrategy::new)
                .errorHandler(errorHandler);
    }

    ConsensusModule.Context consensusModule() {
        return new ConsensusModule.Context()
                .clusterMemberId(id)
                .clusterMembers(endpoints.members())
                .clusterDir(clusterDirectory())
                .ingressChannel(Endpoints.UDP)
                .egressChannel(Endpoints.UDP)
                .logChannel(Endpoints.UDP)
                .consensusChannel(Endpoints.UDP)
                .followerCatchupChannel(Endpoints.UDP)
                .leaderArchiveControlChannel(Endpoints.UDP)
                .replicationChannel(Endpoints.ANY_PORT)
                .archiveContext(localArchive())
                .leaderHeartbeatTimeoutNs(SECONDS.toNanos(2))
                .startupCanvassTimeoutNs(SECONDS.toNanos(10))
                .idleStrategySupplier(SleepingMillisIdleStrategy::new)
                .errorHandler(errorHandler);
    }

    ClusteredServiceContainer.Context container() {
        return new ClusteredServiceContainer.Context()
                .aeronDirectoryName(driverDirectory())
                .clusterDir(clusterDirectory())
                .archiveContext(localArchive())
                .idleStrategySupplier(SleepingMillisIdleStrategy::new)
                .errorHandler(errorHandler);
    }

    /** A client that borrows this node's media driver. */
    AeronCluster.Context client() {
        return new AeronCluster.Context()
                .aeronDirectoryName(driverDirectory())
                .ingressChannel(Endpoints.UDP)
                .ingressEndpoints(endpoints.ingress())
                .egressChannel(Endpoints.ANY_PORT)
                .idleStrategy(new SleepingMillisIdleStrategy())
                .errorHandler(errorHandler);
    }

    private AeronArchive.Context localArchive() {
        return new AeronArchive.Context()
                .lock(NoOpLock.INSTANCE)
                .controlRequestChannel(IPC)
                .controlResponseChannel(IPC)
                .idleStrategy(new SleepingMillisIdleStrategy())
                .aeronDirectoryName(driverDirectory());
    }

    private String driverDirectory() {
        return directory.resolve("driver").toString();
    }

    private File clusterDirectory() {
        return directory.resolve("cluster").toFile();
    }
}
