package io.steadyheap.model;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.LongHeap;
import io.steadyheap.model.Mix.Effect;

/** Random calls on one {@link FibonacciHeap}. */
final class NoMeldEpisode extends HeapEpisode {
    private final Entries model = new Entries();
    private FibonacciHeap heap;

    NoMeldEpisode(Plan plan) {
        super(plan);
        capacity = plan.firstCapacity();
        heap = new FibonacciHeap(plan.initialCapacity(), capacity);
        mix.add(Effect.NEUTRAL, 1, this::resize);
        mix.add(Effect.NEUTRAL, 1, this::saveAndLoad);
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

    private void saveAndLoad() {
        if (seldom(16 + plan.capacity() / 4)) {
            try (FibonacciHeap original = heap) {
                heap = Snapshots.copy(original::writeTo, FibonacciHeap::readFrom);
            }
        }
    }

    private void resize() {
        Expect.equal("capacity", capacity, heap.capacity());
        if (seldom(plan.capacity() / 8)) {
            heap.trim();
        } else if (seldom(plan.capacity() / 2)) {
            int least = random.nextInt(plan.capacity() + 1);
            heap.ensureCapacity(least);
            capacity = Math.max(capacity, least);
        }
    }
}
