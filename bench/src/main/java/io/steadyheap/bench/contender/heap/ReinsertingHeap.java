package io.steadyheap.bench.contender.heap;

import java.util.Arrays;

/**
 * What most path finders use: a binary heap on primitive arrays, with no handles and no order among ties. A decrease
 * inserts the node again, and the stale entry is skipped when it comes up.
 */
final class ReinsertingHeap implements NodeQueue {
    private final long[] current;
    private long[] keys;
    private int[] nodes;
    private int size;
    private int live;

    ReinsertingHeap(int capacity) {
        current = new long[capacity];
        keys = new long[capacity];
        nodes = new int[capacity];
    }

    @Override
    public void insert(int node, long key) {
        live++;
        decreaseKey(node, key);
    }

    @Override
    public void decreaseKey(int node, long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        current[node] = key;
        int place = size++;
        for (int parent = (place - 1) >> 1; place > 0 && key < keys[parent]; parent = (place - 1) >> 1) {
            put(place, keys[parent], nodes[parent]);
            place = parent;
        }
        put(place, key, node);
    }

    @Override
    public int deleteMin() {
        while (keys[0] != current[nodes[0]]) {
            removeFirst();
        }
        int node = nodes[0];
        removeFirst();
        if (--live == 0) {
            size = 0;
        }
        return node;
    }

    @Override
    public boolean isEmpty() {
        return live == 0;
    }

    @Override
    public void clear() {
        size = 0;
        live = 0;
    }

    private void removeFirst() {
        long key = keys[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            // No predictor can guess the lesser child. One past the end lies the entry being placed, so it may compete.
            child += (int) ((keys[child + 1] - keys[child]) >>> 63);
            if (key <= keys[child]) {
                break;
            }
            put(place, keys[child], nodes[child]);
            place = child;
        }
        put(place, key, nodes[size]);
    }

    private void put(int place, long key, int node) {
        keys[place] = key;
        nodes[place] = node;
    }
}
