package io.steadyheap.examples;

import io.steadyheap.HeapArena;
import io.steadyheap.MeldableFibonacciHeap;
import java.util.ArrayList;
import java.util.List;

/**
 * A minimum spanning tree. Each component keeps the edges that touch it in a heap and takes the cheapest one that
 * leads out. The component at the far end joins it, and their heaps meld in O(1).
 */
public final class SpanningTree {
    /** An undirected edge between two nodes, which are numbered from 0. */
    public record Edge(int from, int to, long weight) {}

    private SpanningTree() {}

    /** Prints the cheapest cables that connect five sites. */
    public static void main(String[] args) {
        List<Edge> cables = List.of(new Edge(0, 1, 4), new Edge(0, 2, 1), new Edge(1, 2, 2), new Edge(1, 3, 5),
                new Edge(2, 3, 8), new Edge(3, 4, 3), new Edge(2, 4, 9));
        of(5, cables).forEach(System.out::println);
    }

    /** Returns the edges of a minimum spanning tree, or of one for each part if the graph is not connected. */
    public static List<Edge> of(int nodes, List<Edge> edges) {
        try (HeapArena arena = new HeapArena(Math.max(1, 2 * edges.size()), nodes)) {
            MeldableFibonacciHeap[] touching = new MeldableFibonacciHeap[nodes];
            int[] joined = new int[nodes];
            for (int node = 0; node < nodes; node++) {
                touching[node] = arena.newHeap();
                joined[node] = node;
            }
            for (int index = 0; index < edges.size(); index++) {
                Edge edge = edges.get(index);
                touching[edge.from].insert(edge.weight, index);
                touching[edge.to].insert(edge.weight, index);
            }

            List<Edge> tree = new ArrayList<>();
            // Each sweep at least halves the number of components that still have a way out.
            for (int before = -1; before < tree.size();) {
                before = tree.size();
                for (int component = 0; component < nodes; component++) {
                    while (!touching[component].isEmpty()) {
                        Edge edge = edges.get((int) touching[component].deleteMin());
                        int from = componentOf(edge.from, joined);
                        int far = from == component ? componentOf(edge.to, joined) : from;
                        if (far != component) {
                            tree.add(edge);
                            joined[far] = component;
                            touching[component].meld(touching[far]);
                            break;
                        }
                    }
                }
            }
            return tree;
        }
    }

    private static int componentOf(int start, int[] joined) {
        int node = start;
        while (joined[node] != node) {
            joined[node] = joined[joined[node]];
            node = joined[node];
        }
        return node;
    }
}
