package io.steadyheap.bench.paths;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.bench.contender.heap.NodeQueue;
import io.steadyheap.bench.paths.Scenarios.Route;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 50, 5000})
    void dijkstraAgreesWithTheReference(int nodes) {
        Graph graph = Graph.generate(nodes, nodes);
        try (NodeQueue queue = NodeQueue.growing(graph.nodes())) {
            Dijkstra search = new Dijkstra(graph, queue);
            for (int source : new int[] {0, nodes / 2, nodes - 1}) {
                long[] expected = ReferenceDistances.from(graph, source);
                assertEquals(Arrays.stream(expected).sum(), search.search(source));
                assertArrayEquals(expected, IntStream.range(0, nodes).mapToLong(search::distance).toArray());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 24})
    void aStarAgreesWithRelaxingEveryMove(int side) {
        Scenarios scenarios = Scenarios.generate(side, side, 100);
        try (NodeQueue queue = NodeQueue.growing(scenarios.grid().nodes())) {
            AStar search = new AStar(scenarios.grid(), queue);
            for (Route route : scenarios.routes()) {
                long cost = search.search(route);
                assertEquals(shortest(scenarios.grid(), route),
                        cost == AStar.NO_PATH ? Double.POSITIVE_INFINITY : AStar.length(cost), 1e-6, route::toString);
            }
        }
    }

    private static double shortest(Grid grid, Route route) {
        double[] lengths = new double[grid.nodes()];
        Arrays.fill(lengths, Double.POSITIVE_INFINITY);
        lengths[route.start()] = 0;
        double[] before;
        do {
            before = lengths.clone();
            for (int cell = 0; cell < grid.width() * grid.height(); cell++) {
                relax(grid, lengths, cell % grid.width(), cell / grid.width());
            }
        } while (!Arrays.equals(before, lengths));
        return lengths[route.goal()];
    }

    private static void relax(Grid grid, double[] lengths, int x, int y) {
        for (int toX = x - 1; toX <= x + 1; toX++) {
            for (int toY = y - 1; toY <= y + 1; toY++) {
                int to = grid.node(toX, toY);
                if (grid.open[to] && grid.open[grid.node(x, toY)] && grid.open[grid.node(toX, y)]) {
                    lengths[to] = Math.min(lengths[to], lengths[grid.node(x, y)] + Math.hypot(toX - x, toY - y));
                }
            }
        }
    }
}
