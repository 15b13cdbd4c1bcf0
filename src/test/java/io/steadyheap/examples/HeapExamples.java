package io.steadyheap.examples;

import io.steadyheap.DoubleKeys;
import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.MeldableFibonacciHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The samples of the manual's page on heaps. */
final class HeapExamples {
    record Arc(int to, long length) {}

    private HeapExamples() {}

    static long[] distances(List<List<Arc>> graph, int source) {
        long[] distance = new long[graph.size()];
        long[] handles = new long[graph.size()];
        Arrays.fill(distance, Long.MAX_VALUE);
        try (FibonacciHeap frontier = new FibonacciHeap(graph.size())) {
            distance[source] = 0;
            frontier.insert(0, source);
            while (!frontier.isEmpty()) {
                int node = (int) frontier.deleteMin();
                for (Arc arc : graph.get(node)) {
                    long offer = distance[node] + arc.length();
                    if (offer < distance[arc.to()]) {
                        distance[arc.to()] = offer;
                        if (frontier.contains(handles[arc.to()])) {
                            frontier.decreaseKey(handles[arc.to()], offer);
                        } else {
                            handles[arc.to()] = frontier.insert(offer, arc.to());
                        }
                    }
                }
            }
        }
        return distance;
    }

    static List<Long> largestFirst() {
        try (FibonacciHeap bids = new FibonacciHeap(1_024)) {
            bids.insert(~9_950L, 1);
            bids.insert(~10_025L, 2);
            bids.insert(~10_025L, 3);

            long bestPrice = ~bids.minKey(); // 10,025
            long firstInLine = bids.deleteMin(); // 2
            return List.of(bestPrice, firstInLine);
        }
    }

    static double doubleKeys() {
        try (FibonacciHeap heap = new FibonacciHeap(1_024)) {
            heap.insert(DoubleKeys.encode(2.5), 1);
            heap.insert(DoubleKeys.encode(-0.25), 2);
            double least = DoubleKeys.decode(heap.minKey()); // -0.25
            return least;
        }
    }

    /** The cost and the estimate add up to less than 2^31. */
    static void offer(FibonacciHeap frontier, int node, long costSoFar, long estimate) {
        frontier.insert((costSoFar + estimate) << 32 | estimate, node);
    }

    static List<Long> melding() {
        List<Long> order = new ArrayList<>();
        try (HeapArena arena = new HeapArena(1_024, 2)) {
            MeldableFibonacciHeap mine = arena.newHeap();
            MeldableFibonacciHeap theirs = arena.newHeap();
            mine.insert(20, 1);
            long job = theirs.insert(30, 2);

            mine.meld(theirs); // Theirs is now empty, and its handles are mine.
            mine.decreaseKey(job, 10);
            while (!mine.isEmpty()) {
                order.add(mine.deleteMin()); // 2, then 1
            }
        }
        return order;
    }
}
