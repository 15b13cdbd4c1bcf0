package io.steadyheap.bench.paths;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Shortest distances found with the JDK's queue and no decrease-key, to check {@link Dijkstra} against. */
final class ReferenceDistances {
    private record Visit(int node, long distance) {}

    private ReferenceDistances() {}

    static long[] from(Graph graph, int source) {
        long[] distances = new long[graph.nodes()];
        Arrays.fill(distances, Dijkstra.UNREACHED);
        PriorityQueue<Visit> visits = new PriorityQueue<>(Comparator.comparingLong(Visit::distance));
        for (Visit visit = new Visit(source, 0); visit != null; visit = visits.poll()) {
            if (distances[visit.node] == Dijkstra.UNREACHED) {
                distances[visit.node] = visit.distance;
                for (int arc = graph.firstArc[visit.node]; arc < graph.firstArc[visit.node + 1]; arc++) {
                    visits.add(new Visit(graph.targets[arc], visit.distance + graph.weights[arc]));
                }
            }
        }
        return distances;
    }
}
