package io.steadyheap.bench.contender.heap;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.NoMeldTree;

/** The paper's noMeld heap with one entry per node: no blocks, no handles and no checks. Node 0 is the tree's NIL. */
final class BareTree implements Heap {
    private final NativeMemory memory = new NativeMemory();
    private final NoMeldTree tree;
    private long sequence;

    BareTree(int capacity) {
        tree = new NoMeldTree(memory, Extent.whole(capacity + 1));
    }

    @Override
    public void insert(int id, long key) {
        tree.insert(id + 1, key, sequence++, false);
    }

    @Override
    public void remove(int id) {
        tree.remove(id + 1);
    }

    @Override
    public void decreaseKey(int id, long key) {
        tree.decreaseKey(id + 1, key, tree.sequence(id + 1), false);
    }

    @Override
    public long minKey() {
        return tree.key(tree.min());
    }

    @Override
    public int deleteMin() {
        int node = tree.min();
        tree.remove(node);
        return node - 1;
    }

    @Override
    public void reinsertMin(long key) {
        insert(deleteMin(), key);
    }

    @Override
    public boolean isEmpty() {
        return tree.min() == NoMeldTree.NIL;
    }

    @Override
    public void clear() {
        tree.clear();
    }

    @Override
    public void close() {
        memory.close();
    }
}
