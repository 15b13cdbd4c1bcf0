package io.steadyheap.model;

import io.steadyheap.HeapArena;
import io.steadyheap.MeldableFibonacciHeap;
import io.steadyheap.model.Mix.Effect;

/** Random calls on the heaps of one arena, which are also melded, closed, replaced and given each other's handles. */
final class MeldEpisode extends HeapEpisode {
    private final HeapArena arena;
    private final MeldableFibonacciHeap[] heaps;
    private final Entries[] models;
    /** The mean number of steps that stay with one heap, and of draws that lead to one meld. */
    private final int patience;
    private int current;
    /** The entries of all heaps but the current one. */
    private int elsewhere;

    MeldEpisode(Plan plan) {
        super(plan);
        int count = 1 + random.nextInt(1 << random.nextInt(1, 7));
        patience = 1 << 2 * random.nextInt(4);
        arena = new HeapArena(plan.capacity(), count);
        heaps = new MeldableFibonacciHeap[count];
        models = new Entries[count];
        for (int i = 0; i < count; i++) {
            heaps[i] = arena.newHeap();
            models[i] = new Entries();
        }
        mix.add(Effect.NEUTRAL, 4, this::meld);
        mix.add(Effect.NEUTRAL, 1, this::replace);
    }

    @Override
    MeldableFibonacciHeap heap() {
        return heaps[current];
    }

    @Override
    Entries model() {
        return models[current];
    }

    @Override
    int used() {
        return elsewhere + model().size();
    }

    @Override
    long nextHandle() {
        return nextName(oneIn(16) ? pick(models) : model());
    }

    @Override
    void step() {
        if (oneIn(patience)) {
            turnTo(random.nextInt(heaps.length));
        }
        mix.runOne();
        compare();
    }

    @Override
    void finish() {
        for (int i = 0; i < heaps.length; i++) {
            turnTo(i);
            drain();
        }
    }

    @Override
    void close() {
        arena.close();
    }

    private void turnTo(int index) {
        elsewhere = used() - models[index].size();
        current = index;
    }

    private void meld() {
        int source = random.nextInt(heaps.length);
        if (source == current || !oneIn(patience)) {
            changeKey();
            return;
        }
        if (random.nextBoolean()) {
            heap().meld(heaps[source]);
        } else {
            heap().meldWorstCase(heaps[source]);
        }
        Expect.that("the source of a meld is empty", heaps[source].isEmpty());
        elsewhere -= models[source].size();
        boolean sourceIsLarger = models[source].size() > model().size();
        Entries larger = sourceIsLarger ? models[source] : model();
        for (Entry entry : sourceIsLarger ? model() : models[source]) {
            larger.add(entry);
        }
        models[current] = larger;
        models[source] = new Entries();
    }

    private void replace() {
        if (seldom(4 * model().size())) {
            heap().close();
            killAll(model());
            heaps[current] = arena.newHeap();
        } else {
            look();
        }
    }
}
