package io.steadyheap.bench.contender.heap;

import java.util.PriorityQueue;

/** The JDK's heap as searches use it: a decrease adds a second entry, and the first is skipped when it is due. */
final class LazyQueue implements NodeQueue {
    private final PriorityQueue<Entry> queue = new PriorityQueue<>((a, b) -> Long.compare(a.key(), b.key()));
    private final long[] keys;
    private int live;

    private record Entry(long key, int node) {}

    LazyQueue(int nodes) {
        keys = new long[nodes];
    }

    @Override
    public void insert(int node, long key) {
        live++;
        decreaseKey(node, key);
    }

    @Override
    public void decreaseKey(int node, long key) {
        keys[node] = key;
        queue.add(new Entry(key, node));
    }

    @Override
    public int deleteMin() {
        Entry entry = queue.remove();
        while (entry.key() != keys[entry.node()]) {
            entry = queue.remove();
        }
        if (--live == 0) {
            queue.clear();
        }
        return entry.node();
    }

    @Override
    public boolean isEmpty() {
        return live == 0;
    }

    @Override
    public void clear() {
        queue.clear();
        live = 0;
    }
}
