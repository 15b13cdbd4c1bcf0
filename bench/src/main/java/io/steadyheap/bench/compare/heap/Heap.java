package io.steadyheap.bench.compare.heap;

import io.steadyheap.bench.compare.trial.Contender;

/** A heap of entries with ids below its capacity, which each contender implements as its own users would. */
public interface Heap extends AutoCloseable {
    /** Adds an entry under an id that is not in the heap, and keeps its handle. */
    void insert(int id, long key);

    void remove(int id);

    void decreaseKey(int id, long key);

    long minKey();

    /** Removes the first entry and returns its id. */
    int deleteMin();

    /** Deletes the first entry and inserts it again under a new key. Its handle need not be kept. */
    void reinsertMin(long key);

    boolean isEmpty();

    void clear();

    @Override
    default void close() {}

    /** Makes a contender's heap. */
    static Heap of(Contender contender, int capacity) {
        return switch (contender) {
            case FIBONACCI, FIBONACCI_WORST_CASE ->
                    OurHeap.plain(capacity, contender == Contender.FIBONACCI_WORST_CASE);
            case MELDABLE, MELDABLE_WORST_CASE ->
                    OurHeap.meldable(capacity, contender == Contender.MELDABLE_WORST_CASE);
            case TREE -> new BareTree(capacity);
            case BASELINE -> new BaselineHeap(capacity);
            case JDK -> new JdkHeap(capacity);
            case FASTUTIL -> new FastutilHeap(capacity);
            case NETTY -> new NettyHeap(capacity);
            case JHEAPS_FIBONACCI, JHEAPS_PAIRING -> new JHeapsHeap(contender, capacity);
            default -> throw new IllegalArgumentException(contender + " is not a heap");
        };
    }
}
