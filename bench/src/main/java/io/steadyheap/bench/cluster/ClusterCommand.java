package io.steadyheap.bench.cluster;

import io.aeron.CommonContext;
import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Durations;
import io.steadyheap.bench.cli.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the {@link Drill} within a time limit, and removes its files however it ends. */
@Command(
        name = "cluster",
        description = "Check that a three-node Aeron Cluster on 127.0.0.1 expires every order exactly once, through"
                + " a snapshot, a failover and a switch to Aeron's timer service and back.")
public final class ClusterCommand implements Callable<Integer> {
    private static final long STOP_MILLIS = 15_000;

    @Option(names = "--timeout", paramLabel = "TIME", defaultValue = "120s", converter = Durations.class,
            description = "Fail if the run takes longer. Default: ${DEFAULT-VALUE}.")
    long timeoutNanos;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Jvm.hasFlag()) {
            throw new CommandException("Aeron itself needs Agrona's flag, so the cluster cannot run with --no-flag");
        }
        // A restarted node would otherwise announce that it has saved the warning about its lost leader.
        System.setProperty(CommonContext.FALLBACK_LOGGER_PROP_NAME, "no_op");
        Endpoints endpoints = new Endpoints();
        Path directory = Files.createTempDirectory("steadyheap-cluster-");
        LocalCluster cluster = new LocalCluster(directory, endpoints);
        FutureTask<Integer> drill = new FutureTask<>(() -> {
            try (cluster) {
                new Drill(cluster).run();
            }
            return 0;
        });
        Thread runner = new Thread(drill, "cluster-drill");
        runner.setDaemon(true);
        // A hook, so that Ctrl-C cleans up too.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(runner, directory)));
        runner.start();
        try {
            return drill.get(timeoutNanos, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new CommandException("the cluster run timed out " + cluster.status());
        } catch (ExecutionException e) {
            throw new CommandException("the cluster run failed " + cluster.status() + ": " + e.getCause());
        }
    }

    private static void cleanUp(Thread runner, Path directory) {
        runner.interrupt();
        try {
            runner.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        IoUtil.delete(directory.toFile(), false);
    }
}
