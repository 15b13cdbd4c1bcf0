package io.steadyheap;

import java.util.ArrayList;
import java.util.List;

/** Reads heaps for tests. */
final class Heaps {
    private Heaps() {}

    /** Empties a heap and returns its values in order. */
    static List<Long> drain(LongHeap heap) {
        List<Long> values = new ArrayList<>();
        while (!heap.isEmpty()) {
            values.add(heap.deleteMin());
        }
        return values;
    }
}
