package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.contender.heap.Heap;
import io.steadyheap.bench.workload.Trial;
import io.steadyheap.bench.workload.Workload;

/** The workloads on one heap of constant size. */
public abstract class HeapDriver extends SizedDriver {
    final Heap heap;

    private HeapDriver(Trial trial, int leastCapacity) {
        super(trial.task());
        heap = trial.heap(Math.max(size, leastCapacity));
    }

    @Override
    public final void close() {
        heap.close();
    }

    /**
     * Deletes the minimum and inserts it again, later by an exponential increment. After a burst, the entries are what
     * is left of a million.
     */
    public static final class Hold extends HeapDriver {
        public Hold(Trial trial) {
            this(trial, trial.task().workload() == Workload.BURST ? Workload.BURST_PEAK : 0);
        }

        private Hold(Trial trial, int peak) {
            super(trial, peak);
            for (int id = 0; id < Math.max(size, peak); id++) {
                heap.insert(id, keys.exponentialAfter(0));
            }
            for (int left = peak; left > size; left--) {
                heap.deleteMin();
            }
        }

        @Override
        public void runBatch() {
            long sum = checksum;
            for (int i = 0; i < BATCH; i++) {
                long now = heap.minKey();
                heap.reinsertMin(keys.exponentialAfter(now));
                sum = sum * 31 + now;
            }
            checksum = sum;
        }
    }

    /** Removes a random entry and inserts one at a uniform delay after now, which is the least key. */
    public static final class Churn extends HeapDriver {
        public Churn(Trial trial) {
            super(trial, 0);
            for (int id = 0; id < size; id++) {
                heap.insert(id, keys.uniformAfter(0));
            }
        }

        @Override
        public void runBatch() {
            long sum = checksum;
            for (int i = 0; i < BATCH; i++) {
                long now = heap.minKey();
                int id = keys.id(size);
                heap.remove(id);
                heap.insert(id, keys.uniformAfter(now));
                sum = sum * 31 + now;
            }
            checksum = sum;
        }
    }

    /** Lowers a random entry's key by a uniform amount, or in the reversed workload below all others. */
    public static final class Decrease extends HeapDriver {
        private final long[] current;

        public Decrease(Trial trial) {
            super(trial, 0);
            current = new long[size];
            for (int id = 0; id < size; id++) {
                current[id] = keys.uniformAfter(0);
                heap.insert(id, current[id]);
            }
            // Until its first delete a lazy heap is a flat list, in which a decrease has nothing to do.
            int first = heap.deleteMin();
            heap.insert(first, current[first]);
        }

        @Override
        public void runBatch() {
            for (int i = 0; i < BATCH; i++) {
                int id = keys.id(size);
                long key = keys.below(current[id]);
                current[id] = key;
                heap.decreaseKey(id, key);
            }
            checksum = checksum * 31 + heap.minKey();
        }
    }
}
