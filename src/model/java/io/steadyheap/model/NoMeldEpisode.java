package io.steadyheap.model;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.LongHeap;
import io.steadyheap.model.Mix.Effect;

/** Random calls on one {@link FibonacciHeap}. */
final class NoMeldEpisode extends HeapEpisode {
    private final FibonacciHeap heap;
    private final Entries model = new Entries();

    NoMeldEpisode(Plan plan) {
        super(plan);
        heap = new FibonacciHeap(plan.initialCapacity(), plan.capacity());
        mix.add(Effect.NEUTRAL, 1, this::trim);
    }

    @Override
    LongHeap heap() {
        return heap;
    }

    @Override
    Entries model() {
        return model;
    }

    @Override
    int used() {
        return model.size();
    }

    @Override
    void step() {
        mix.runOne();
        compare();
    }

    @Override
    void finish() {
        drain();
    }

    @Override
    void close() {
        heap.close();
    }

    private void trim() {
        Expect.equal("capacity", plan.capacity(), heap.capacity());
        if (seldom(plan.capacity() / 8)) {
            heap.trim();
        }
    }
}
