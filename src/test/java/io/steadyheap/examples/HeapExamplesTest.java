package io.steadyheap.examples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.examples.HeapExamples.Arc;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapExamplesTest {
    @Test
    void dijkstraTakesTheShorterWayRound() {
        List<List<Arc>> graph = List.of(List.of(new Arc(1, 9), new Arc(2, 2)), List.of(new Arc(3, 1), new Arc(0, 0)),
                List.of(new Arc(1, 3), new Arc(3, 5)), List.of(), List.of(new Arc(0, 1)));
        assertArrayEquals(new long[] {0, 5, 2, 6, Long.MAX_VALUE}, HeapExamples.distances(graph, 0));
    }

    @Test
    void amongEqualTotalsTheNodeNearestTheGoalGoesFirst() {
        try (FibonacciHeap frontier = new FibonacciHeap(3)) {
            HeapExamples.offer(frontier, 1, 2, 8);
            HeapExamples.offer(frontier, 2, 9, 1);
            HeapExamples.offer(frontier, 3, 0, 9);
            assertEquals(List.of(3L, 2L, 1L),
                    List.of(frontier.deleteMin(), frontier.deleteMin(), frontier.deleteMin()));
        }
    }

    @Test
    void theOthersDoWhatTheirCommentsSay() {
        assertEquals(List.of(10_025L, 2L), HeapExamples.largestFirst());
        assertEquals(-0.25, HeapExamples.doubleKeys());
        assertEquals(List.of(2L, 1L), HeapExamples.melding());
    }
}
