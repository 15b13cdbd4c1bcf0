package io.steadyheap;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;

/** The public classes that own native memory. */
enum Structure {
    HEAP, ARENA, SCHEDULER, KEYED_SCHEDULER, OBJECT_SCHEDULER;

    /** An initial capacity with which the largest is reserved at once. */
    static final int RESERVING = 2_000;

    AutoCloseable create(int capacity) {
        return switch (this) {
            case HEAP -> new FibonacciHeap(capacity);
            case ARENA -> new HeapArena(capacity, 1);
            case SCHEDULER -> new Scheduler(capacity);
            case KEYED_SCHEDULER -> new KeyedScheduler(capacity);
            case OBJECT_SCHEDULER -> new ObjectScheduler<Long>(capacity);
        };
    }

    /** An arena has no initial capacity, and touches all of its memory. */
    AutoCloseable create(int initialCapacity, int maxCapacity) {
        return switch (this) {
            case HEAP -> new FibonacciHeap(initialCapacity, maxCapacity);
            case ARENA -> new HeapArena(maxCapacity, 1);
            case SCHEDULER -> new Scheduler(initialCapacity, maxCapacity);
            case KEYED_SCHEDULER -> new KeyedScheduler(initialCapacity, maxCapacity);
            case OBJECT_SCHEDULER -> new ObjectScheduler<Long>(initialCapacity, maxCapacity);
        };
    }

    long nativeBytes(AutoCloseable instance) {
        return switch (this) {
            case HEAP -> ((FibonacciHeap) instance).nativeBytes();
            case ARENA -> ((HeapArena) instance).nativeBytes();
            case SCHEDULER -> ((Scheduler) instance).nativeBytes();
            case KEYED_SCHEDULER -> ((KeyedScheduler) instance).nativeBytes();
            case OBJECT_SCHEDULER -> ((ObjectScheduler<?>) instance).nativeBytes();
        };
    }
}
