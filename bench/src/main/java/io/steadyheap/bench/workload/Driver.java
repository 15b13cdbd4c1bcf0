package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.Shared;

/** Does a workload's operations on one contender, a batch at a time, for as long as it is asked to. */
@Shared
public interface Driver extends AutoCloseable {
    /** The operations in a batch, where the workload leaves the choice. */
    int BATCH = 1024;

    /** The fewest short operations that settle even a small structure, and make its checksum mean something. */
    int LEAST_SETTLING = 32 * BATCH;

    /** Does the next batch. */
    void runBatch();

    /** Returns a digest of the contender's answers so far, which does not depend on how it orders ties. */
    long checksum();

    /** Returns the mean number of operations in a batch. */
    default double batchSize() {
        return BATCH;
    }

    /** Returns how many operations it takes to leave the initial state behind. */
    long settlingOperations();

    /** Tells whether other threads do some of the work. */
    default boolean hasThreads() {
        return false;
    }

    /** Runs into the steady state and returns the checksum, after the same batches for every contender. */
    default long settle() {
        settleBy(System.nanoTime() + Long.MAX_VALUE);
        return checksum();
    }

    /** Runs into the steady state, or gives up at a deadline on {@link System#nanoTime()} and returns false. */
    default boolean settleBy(long deadline) {
        for (long left = (long) Math.ceil(settlingOperations() / batchSize()); left > 0; left--) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            runBatch();
        }
        return true;
    }

    /** Runs at least one batch, and more until that many nanoseconds have passed, and returns how many it ran. */
    default long runFor(long nanos) {
        long start = System.nanoTime();
        long batches = 0;
        do {
            runBatch();
            batches++;
        } while (System.nanoTime() - start < nanos);
        return batches;
    }

    @Override
    void close();
}
