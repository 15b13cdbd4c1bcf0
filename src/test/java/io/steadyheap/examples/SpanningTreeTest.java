package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.examples.SpanningTree.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpanningTreeTest {
    /** Both break ties by the edges' order, so they choose the same edges and not only the same weight. */
    @Test
    void choosesTheEdgesThatKruskalChooses() {
        SplittableRandom random = new SplittableRandom(1);
        for (int graph = 0; graph < 200; graph++) {
            int nodes = 1 + random.nextInt(1 << random.nextInt(10));
            int weights = 1 << random.nextInt(20);
            List<Edge> edges = Stream.generate(
                    () -> new Edge(random.nextInt(nodes), random.nextInt(nodes), random.nextInt(-weights, weights)))
                    .limit(random.nextInt(6 * nodes)).toList();
            assertEquals(sorted(kruskal(nodes, edges)), sorted(SpanningTree.of(nodes, edges)), "graph " + graph);
        }
    }

    private static List<Edge> kruskal(int nodes, List<Edge> edges) {
        int[] colours = IntStream.range(0, nodes).toArray();
        List<Edge> tree = new ArrayList<>();
        for (Edge edge : edges.stream().sorted(Comparator.comparingLong(Edge::weight)).toList()) {
            int kept = colours[edge.from()];
            int dropped = colours[edge.to()];
            if (kept != dropped) {
                tree.add(edge);
                Arrays.setAll(colours, node -> colours[node] == dropped ? kept : colours[node]);
            }
        }
        return tree;
    }

    private static List<Edge> sorted(List<Edge> edges) {
        return edges.stream()
                .sorted(Comparator.comparingLong(Edge::weight).thenComparingInt(Edge::from).thenComparingInt(Edge::to))
                .toList();
    }
}
