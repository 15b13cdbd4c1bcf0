package io.steadyheap.bench.contender.heap;

import java.util.PriorityQueue;

/** The JDK's heap. It has no handles, so a removal or a decrease searches the whole array. */
final class JdkHeap extends NodeHeap<PriorityQueue<NodeHeap.Node>> {
    JdkHeap(int capacity) {
        super(new PriorityQueue<>(capacity, BY_KEY), capacity);
    }

    @Override
    public void decreaseKey(int id, long key) {
        remove(id);
        insert(id, key);
    }
}
