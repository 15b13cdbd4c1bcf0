package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.contender.heap.NodeQueue;
import io.steadyheap.bench.input.FileNames;
import io.steadyheap.bench.paths.AStar;
import io.steadyheap.bench.paths.Dijkstra;
import io.steadyheap.bench.paths.Graph;
import io.steadyheap.bench.paths.Scenarios;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Trial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Dijkstra on a graph, or A* on an even sample of a map's routes. An operation is one search. All heaps find the same
 * distances, but how many nodes A* expands on the way depends on how a heap orders ties.
 */
public final class PathsDriver implements Driver {
    /** The inputs that need no file. */
    public static final List<String> SEEDED = List.of("seeded graph", "seeded grid");

    private static final int ROUTES = 12;

    private final NodeQueue frontier;
    private final List<LongSupplier> searches = new ArrayList<>();
    private long checksum;

    public PathsDriver(Trial trial) {
        Task task = trial.task();
        Path file = Path.of(task.file());
        boolean seeded = task.file().isEmpty();
        if (seeded ? task.input().equals(SEEDED.get(0)) : FileNames.hasExtension(file, ".gr")) {
            Graph graph = seeded ? Graph.generate(task.seed(), 1 << 15) : Graph.read(file);
            frontier = NodeQueue.of(trial.contender(), graph.nodes());
            Dijkstra dijkstra = new Dijkstra(graph, frontier);
            searches.add(() -> dijkstra.search(0));
        } else {
            Scenarios scenarios = seeded ? Scenarios.generate(task.seed(), 256, ROUTES) : Scenarios.read(file);
            frontier = NodeQueue.of(trial.contender(), scenarios.grid().nodes());
            AStar astar = new AStar(scenarios.grid(), frontier);
            for (int i = 0; i < ROUTES; i++) {
                Scenarios.Route route = scenarios.routes().get(i * scenarios.routes().size() / ROUTES);
                searches.add(() -> astar.search(route));
            }
        }
    }

    /** Tells whether a file's name is that of a graph or of a map's routes. */
    public static boolean reads(Path file) {
        return FileNames.hasExtension(file, ".gr") || FileNames.hasExtension(file, ".scen");
    }

    @Override
    public void runBatch() {
        for (int i = 0; i < searches.size(); i++) {
            checksum = checksum * 31 + searches.get(i).getAsLong();
        }
    }

    @Override
    public double batchSize() {
        return searches.size();
    }

    @Override
    public long checksum() {
        return checksum;
    }

    @Override
    public long settlingOperations() {
        return 2L * searches.size();
    }

    @Override
    public void close() {
        frontier.close();
    }
}
