package io.steadyheap.bench.paths;

import io.steadyheap.bench.contender.heap.NodeQueue;
import java.util.Arrays;

/** Dijkstra's search with decrease-key. One instance serves any number of searches, and they allocate nothing. */
public final class Dijkstra {
    /** The distance of a node that the search did not reach. */
    public static final long UNREACHED = Long.MAX_VALUE;

    private final Graph graph;
    private final NodeQueue queue;
    private final long[] distances;

    /** Takes an empty queue with room for {@link Graph#nodes()} nodes. */
    public Dijkstra(Graph graph, NodeQueue queue) {
        this.graph = graph;
        this.queue = queue;
        distances = new long[graph.nodes()];
    }

    /** Finds the distance to every node that can be reached, and returns their sum, which wraps at 64 bits. */
    public long search(int source) {
        Arrays.fill(distances, UNREACHED);
        distances[source] = 0;
        queue.insert(source, 0);
        long sum = 0;
        while (!queue.isEmpty()) {
            sum += expand(queue.deleteMin());
        }
        return sum;
    }

    /** Returns a node's distance in the last search. */
    public long distance(int node) {
        return distances[node];
    }

    private long expand(int node) {
        long distance = distances[node];
        for (int arc = graph.firstArc[node], end = graph.firstArc[node + 1]; arc < end; arc++) {
            int target = graph.targets[arc];
            long known = distances[target];
            long offered = distance + graph.weights[arc];
            if (offered < known) {
                distances[target] = offered;
                if (known == UNREACHED) {
                    queue.insert(target, offered);
                } else {
                    queue.decreaseKey(target, offered);
                }
            }
        }
        return distance;
    }
}
