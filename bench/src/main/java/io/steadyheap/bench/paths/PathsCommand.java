package io.steadyheap.bench.paths;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Progress;
import io.steadyheap.bench.contender.heap.NodeQueue;
import io.steadyheap.bench.input.FileNames;
import io.steadyheap.bench.paths.Scenarios.Route;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench/run paths}. */
@Command(name = "paths", description = "Find shortest paths with FibonacciHeap and check the answers.")
public final class PathsCommand implements Runnable {
    private static final double TOLERANCE = 0.01;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE",
            description = "A .scen file with its .map beside it, for A*, or a .gr file, for Dijkstra. Plain or .gz.")
    Path file;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (FileNames.hasExtension(file, ".scen")) {
            searchGrid(Scenarios.read(file), out);
        } else if (FileNames.hasExtension(file, ".gr")) {
            searchGraph(Graph.read(file), out);
        } else {
            throw new CommandException(file + ": expected a name that ends in .scen or .gr");
        }
    }

    private void searchGrid(Scenarios scenarios, PrintWriter out) {
        int done = 0;
        try (NodeQueue queue = NodeQueue.growing(scenarios.grid().nodes());
                Progress progress = new Progress("searching", scenarios.routes().size())) {
            AStar search = new AStar(scenarios.grid(), queue);
            for (Route route : scenarios.routes()) {
                check(route, search.search(route));
                progress.update(++done);
            }
        }
        out.println("scenarios " + done);
        out.println("every length is within " + TOLERANCE + " of the published one");
    }

    private void check(Route route, long cost) {
        if (cost == AStar.NO_PATH || Math.abs(AStar.length(cost) - route.publishedLength()) > TOLERANCE) {
            String found = cost == AStar.NO_PATH ? "no path" : String.format(Locale.ROOT, "%.5f", AStar.length(cost));
            throw new CommandException(file + ": line " + route.line() + ": the published length is "
                    + route.publishedLength() + ", but A* found " + found);
        }
    }

    private void searchGraph(Graph graph, PrintWriter out) {
        long[] expected = ReferenceDistances.from(graph, 0);
        int reached = 0;
        BigInteger sum = BigInteger.ZERO;
        try (NodeQueue queue = NodeQueue.growing(graph.nodes())) {
            Dijkstra search = new Dijkstra(graph, queue);
            search.search(0);
            for (int node = 0; node < graph.nodes(); node++) {
                long distance = search.distance(node);
                if (distance != expected[node]) {
                    throw new CommandException(file + ": FibonacciHeap gave a distance of " + distance
                            + " where java.util.PriorityQueue gave " + expected[node]);
                }
                if (distance != Dijkstra.UNREACHED) {
                    reached++;
                    sum = sum.add(BigInteger.valueOf(distance));
                }
            }
        }
        out.println("nodes " + graph.nodes());
        out.println("arcs " + graph.arcs());
        out.println("source " + graph.firstId());
        out.println("reached " + reached);
        out.println("distance sum " + sum);
        out.println("every distance agrees with a search on java.util.PriorityQueue");
    }
}
