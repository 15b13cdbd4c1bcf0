package io.steadyheap.internal.tree;

import io.steadyheap.testing.Scratch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;

/** A probed tree with its checkers, its heaps, and the model's copy of each node. */
final class Rig implements AutoCloseable {
    final Scratch memory = new Scratch();
    final Probe probe;
    final Tree tree;
    final TreeChecker checker;
    /** Null in noMeld mode. */
    final HeapIdChecker idChecker;
    final List<CheckedHeap> heaps = new ArrayList<>();
    /** The node freed last is reused first, which is the likeliest to meet a stale cache entry. */
    final Deque<Integer> freeNodes = new ArrayDeque<>();
    final long[] keys;
    /** When each node was inserted, counted from 0. The tree's sequence numbers are these, shifted so as to wrap. */
    final long[] births;
    long inserts;
    /** The inserts, decreases and melds so far, and the reductions in them. */
    long quickCalls;
    long quickReductions;

    private Rig(int capacity, int maxHeaps, BiFunction<Scratch, Integer, Probe> probes) {
        probe = probes.apply(memory, capacity);
        tree = probe.tree;
        checker = new TreeChecker(tree, capacity);
        idChecker = tree instanceof MeldTree meldTree ? new HeapIdChecker(meldTree, capacity, maxHeaps) : null;
        keys = new long[capacity + 1];
        births = new long[capacity + 1];
        for (int node = 1; node <= capacity; node++) {
            freeNodes.add(node);
        }
    }

    static Rig noMeld(int capacity) {
        return new Rig(capacity, 1, Probe::new);
    }

    static Rig meld(int capacity, int maxHeaps) {
        return new Rig(capacity, maxHeaps, (memory, nodes) -> new Probe(memory, nodes, maxHeaps));
    }

    /** Opens a heap. A noMeld tree has just one. */
    CheckedHeap newHeap() {
        CheckedHeap heap = new CheckedHeap(this, tree instanceof MeldTree meldTree ? meldTree.makeHeap() : 0);
        heaps.add(heap);
        heap.check();
        return heap;
    }

    boolean isFull() {
        return freeNodes.isEmpty();
    }

    void checkIds() {
        if (idChecker != null) {
            idChecker.check(heaps);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
