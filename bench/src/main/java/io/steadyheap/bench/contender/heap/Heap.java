package io.steadyheap.bench.contender.heap;

import io.steadyheap.bench.contender.Contender;

/** A heap of entries with ids below its capacity, which each contender implements as its own users would. */
public interface Heap extends NodeQueue {
    void remove(int id);

    long minKey();

    /** Deletes the first entry and inserts it again under a new key. Its handle need not be kept. */
    void reinsertMin(long key);

    /** Makes a contender's heap. */
    static Heap of(Contender contender, int capacity) {
        return switch (contender) {
            case FIBONACCI, FIBONACCI_WORST_CASE ->
                    OurHeap.plain(capacity, capacity, contender == Contender.FIBONACCI_WORST_CASE);
            case MELDABLE, MELDABLE_WORST_CASE ->
                    OurHeap.meldable(capacity, contender == Contender.MELDABLE_WORST_CASE);
            case BASELINE -> new BaselineHeap(capacity);
            case JDK -> new JdkHeap(capacity);
            case FASTUTIL -> new FastutilHeap(capacity);
            case NETTY -> new NettyHeap(capacity);
            case JHEAPS_FIBONACCI, JHEAPS_PAIRING -> new JHeapsHeap(contender, capacity);
            default -> throw new IllegalArgumentException(contender + " is not a heap");
        };
    }
}
