package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.SplittableRandom;

/** The seeded keys and choices of a heap workload. Each costs a nanosecond or two and no memory traffic. */
final class Keys {
    /** The initial range of uniform keys, and the mean of exponential increments. */
    private static final int RANGE = 1 << 30;

    private final SplittableRandom random;
    private final KeyOrder order;
    private long count;

    Keys(Task task) {
        random = new SplittableRandom(task.seed());
        order = task.workload() == Workload.REVERSED ? KeyOrder.REVERSED : task.keys();
    }

    /** Returns an id below {@code size}. */
    int id(int size) {
        return (int) (((random.nextLong() >>> 32) * size) >>> 32);
    }

    long uniformAfter(long now) {
        return order == KeyOrder.DEFAULT ? now + uniform() : ordered();
    }

    long exponentialAfter(long now) {
        return order == KeyOrder.DEFAULT ? now + (long) (random.nextExponential() * RANGE) : ordered();
    }

    long below(long key) {
        if (order == KeyOrder.DEFAULT) {
            return key - uniform();
        }
        return order == KeyOrder.SORTED ? key - 1 : ordered();
    }

    private long uniform() {
        return random.nextLong() & (RANGE - 1);
    }

    private long ordered() {
        if (order == KeyOrder.EQUAL) {
            return 0;
        }
        return order == KeyOrder.SORTED ? ++count : --count;
    }
}
