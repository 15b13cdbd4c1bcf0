package io.steadyheap.bench.contender.heap;

import io.netty.util.internal.DefaultPriorityQueue;

/** The indexed binary heap of Netty's event loops. */
final class NettyHeap extends NodeHeap<DefaultPriorityQueue<NodeHeap.Node>> {
    NettyHeap(int capacity) {
        super(new DefaultPriorityQueue<>(BY_KEY, capacity), capacity);
    }

    @Override
    public void decreaseKey(int id, long key) {
        Node node = nodes[id];
        node.key = key;
        queue.priorityChanged(node);
    }
}
