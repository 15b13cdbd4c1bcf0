package io.steadyheap.bench.compare.heap;

import io.steadyheap.bench.compare.trial.Contender;
import io.steadyheap.bench.paths.NodeQueue;
import java.util.PriorityQueue;

/** A contender as the queue of a search. */
interface Frontier extends NodeQueue, AutoCloseable {
    @Override
    default void close() {}

    static Frontier of(Contender contender, int nodes) {
        return contender == Contender.JDK ? new Lazy(nodes) : new Indexed(Heap.of(contender, nodes));
    }

    /** A heap with handles, which decreases keys. */
    record Indexed(Heap heap) implements Frontier {
        @Override
        public void insert(int node, long key) {
            heap.insert(node, key);
        }

        @Override
        public void decrease(int node, long key) {
            heap.decreaseKey(node, key);
        }

        @Override
        public int pop() {
            return heap.deleteMin();
        }

        @Override
        public boolean isEmpty() {
            return heap.isEmpty();
        }

        @Override
        public void clear() {
            heap.clear();
        }

        @Override
        public void close() {
            heap.close();
        }
    }

    /** The JDK's heap as searches use it: a decrease adds a second entry, and the first is skipped when it is due. */
    final class Lazy implements Frontier {
        private final PriorityQueue<Entry> queue = new PriorityQueue<>((a, b) -> Long.compare(a.key(), b.key()));
        private final long[] keys;
        private int live;

        private record Entry(long key, int node) {}

        Lazy(int nodes) {
            keys = new long[nodes];
        }

        @Override
        public void insert(int node, long key) {
            live++;
            decrease(node, key);
        }

        @Override
        public void decrease(int node, long key) {
            keys[node] = key;
            queue.add(new Entry(key, node));
        }

        @Override
        public int pop() {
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
}
