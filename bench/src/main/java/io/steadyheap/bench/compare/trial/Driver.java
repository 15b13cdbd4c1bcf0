package io.steadyheap.bench.compare.trial;

/** Does a workload's operations on one contender, a batch at a time, for as long as it is asked to. */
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

    /** Runs into the steady state and returns the checksum, after the same batches for every contender. */
    default long settle() {
        long batches = (long) Math.ceil(settlingOperations() / batchSize());
        for (long i = 0; i < batches; i++) {
            runBatch();
        }
        return checksum();
    }

    @Override
    void close();
}
