package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;

/** A heap workload on seeded keys, which is steady once it has done as many operations as it has entries. */
abstract class SizedDriver implements Driver {
    final int size;
    final Keys keys;
    long checksum;

    SizedDriver(Task task) {
        size = task.size();
        keys = new Keys(task);
    }

    @Override
    public final long checksum() {
        return checksum;
    }

    @Override
    public final long settlingOperations() {
        return Math.max(size, LEAST_SETTLING);
    }
}
