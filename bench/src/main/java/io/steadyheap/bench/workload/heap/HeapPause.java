package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.contender.heap.Heap;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Trial;

/** The pause workload's sequences for heaps. */
public final class HeapPause {
    private static final int DELETES = 10_000;

    private HeapPause() {}

    /** Replays the sequence once on a new heap, and returns the checksum. */
    public static long replay(Trial trial) {
        int size = trial.task().size();
        Keys keys = new Keys(trial.task());
        try (Heap heap = trial.heap(size)) {
            for (int id = 0; id < size; id++) {
                heap.insert(id, keys.uniformAfter(0));
            }
            long checksum = heap.minKey();
            int deletes = PauseInput.of(trial.task()) == PauseInput.FILL ? 0 : Math.min(size, DELETES);
            for (int i = 0; i < deletes; i++) {
                checksum = checksum * 31 + heap.minKey();
                heap.deleteMin();
            }
            return checksum;
        }
    }
}
