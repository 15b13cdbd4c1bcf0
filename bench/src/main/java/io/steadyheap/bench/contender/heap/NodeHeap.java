package io.steadyheap.bench.contender.heap;

import io.netty.util.internal.DefaultPriorityQueue;
import io.netty.util.internal.PriorityQueueNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Queue;

/** A {@link Queue} of nodes that are made once and used again, so that it allocates nothing. */
abstract class NodeHeap<Q extends Queue<NodeHeap.Node>> implements Heap {
    static final Comparator<Node> BY_KEY = (a, b) -> Long.compare(a.key, b.key);

    final Q queue;
    final Node[] nodes;

    NodeHeap(Q queue, int capacity) {
        this.queue = queue;
        nodes = new Node[capacity];
        Arrays.setAll(nodes, Node::new);
    }

    @Override
    public final void insert(int id, long key) {
        add(nodes[id], key);
    }

    @Override
    public final void remove(int id) {
        queue.remove(nodes[id]);
    }

    @Override
    public final long minKey() {
        return queue.element().key;
    }

    @Override
    public final int deleteMin() {
        return queue.remove().id;
    }

    @Override
    public final void reinsertMin(long key) {
        add(queue.remove(), key);
    }

    @Override
    public final boolean isEmpty() {
        return queue.isEmpty();
    }

    @Override
    public final void clear() {
        queue.clear();
    }

    private void add(Node node, long key) {
        node.key = key;
        queue.offer(node);
    }

    /** An entry. Netty's index fits in what would be padding, so the JDK's queue loses nothing by it. */
    static final class Node implements PriorityQueueNode {
        final int id;
        long key;
        private int index = INDEX_NOT_IN_QUEUE;

        Node(int id) {
            this.id = id;
        }

        @Override
        public int priorityQueueIndex(DefaultPriorityQueue<?> queue) {
            return index;
        }

        @Override
        public void priorityQueueIndex(DefaultPriorityQueue<?> queue, int index) {
            this.index = index;
        }
    }
}
