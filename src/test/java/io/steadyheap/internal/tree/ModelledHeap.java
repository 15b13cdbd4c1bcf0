package io.steadyheap.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.LongHeap;
import io.steadyheap.MeldableFibonacciHeap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** A public heap beside a sorted set. Its random calls favour the smallest keys, since only those reach the tree. */
final class ModelledHeap {
    /** The tree has at least this many nodes. */
    static final int NODES = 300;

    private static final int KEYS = 1 << 24;
    /** A lowered key lies this near a falling floor. It mostly leads its block, and seldom the whole heap. */
    private static final int SPREAD = 300;

    private static long inserts;

    private final LongHeap heap;
    private final Probe probe;
    private final SplittableRandom random;
    private final TreeSet<Entry> sorted = new TreeSet<>(
            Comparator.<Entry>comparingLong(entry -> entry.key).thenComparingLong(entry -> entry.value));
    /** To draw from. It drops dead entries as it meets them. */
    private final List<Entry> drawable = new ArrayList<>();
    private long floor;
    private long reductions;

    ModelledHeap(LongHeap heap, Probe probe, SplittableRandom random) {
        this.heap = heap;
        this.probe = probe;
        this.random = random;
    }

    void resize(int size) {
        while (sorted.size() < size) {
            insert();
        }
        while (sorted.size() > size) {
            remove(any());
        }
    }

    /** Makes calls that keep the size, in spells of one kind. */
    void mix(int calls) {
        int kind = 0;
        for (int call = 0; call < calls; call++) {
            kind = random.nextInt(50) == 0 ? random.nextInt(6) : kind;
            switch (kind) {
                case 0 -> {
                    deleteMin();
                    insert();
                }
                case 1 -> raiseMin();
                case 2, 3 -> decrease(any(), --floor + random.nextInt(SPREAD), kind == 3);
                default -> cut();
            }
        }
    }

    void meld(ModelledHeap other) {
        if (random.nextBoolean()) {
            ((MeldableFibonacciHeap) heap).meld((MeldableFibonacciHeap) other.heap);
        } else {
            ((MeldableFibonacciHeap) heap).meldWorstCase((MeldableFibonacciHeap) other.heap);
        }
        sorted.addAll(other.sorted);
        drawable.addAll(other.sorted);
        other.sorted.clear();
        other.drawable.clear();
        compare();
        other.compare();
    }

    void drain() {
        while (!sorted.isEmpty()) {
            deleteMin();
        }
    }

    private void insert() {
        Entry entry = new Entry(random.nextInt(KEYS), inserts++);
        boolean worstCase = !random.nextBoolean();
        entry.handle = worstCase ? heap.insertWorstCase(entry.key, entry.value) : heap.insert(entry.key, entry.value);
        checkReductions(worstCase);
        sorted.add(entry);
        drawable.add(entry);
        compare();
    }

    private void deleteMin() {
        assertEquals(sorted.pollFirst().value, heap.deleteMin());
        compare();
    }

    private void remove(Entry entry) {
        assertTrue(heap.remove(entry.handle));
        sorted.remove(entry);
        compare();
    }

    private void decrease(Entry entry, long offer, boolean worstCase) {
        long key = Math.min(entry.key, offer);
        if (worstCase) {
            heap.decreaseKeyWorstCase(entry.handle, key);
        } else {
            heap.decreaseKey(entry.handle, key);
        }
        checkReductions(worstCase);
        move(entry, key);
    }

    private void raiseMin() {
        Entry entry = sorted.first();
        int root = probe.tree.min();
        probe.watchReplay(() -> {
            heap.changeKey(entry.handle, KEYS + entry.key);
            return probe.tree.min() != root;
        });
        move(entry, KEYS + entry.key);
    }

    private void move(Entry entry, long key) {
        sorted.remove(entry);
        entry.key = key;
        sorted.add(entry);
        compare();
    }

    /** Lowers a leader to its parent's key or below, next to a node with loss if it can. That piles up losses. */
    private void cut() {
        Nodes nodes = probe.tree.nodes;
        int node = 1 + random.nextInt(NODES);
        for (int tries = random.nextInt(NODES); tries > 0 && State.loss(nodes.state(node)) == 0; tries--) {
            node = 1 + random.nextInt(NODES);
        }
        int parent = random.nextBoolean() ? node : nodes.parent(node);
        int child = random.nextBoolean() ? nodes.child(parent) : nodes.rightmostChild(parent);
        Entry leader = sorted.ceiling(new Entry(nodes.key(child), 0));
        if (leader != null && parent != Tree.NIL && child != Tree.NIL) {
            decrease(leader, nodes.key(parent) - random.nextInt(2), true);
        }
    }

    private Entry any() {
        while (true) {
            int index = random.nextInt(drawable.size());
            if (sorted.contains(drawable.get(index))) {
                return drawable.get(index);
            }
            drawable.set(index, drawable.get(drawable.size() - 1));
            drawable.remove(drawable.size() - 1);
        }
    }

    /** Holds the call that has just ended to the paper's bound. In noMeld mode it is one call of the tree at most. */
    private void checkReductions(boolean worstCase) {
        Bounds bounds = Bounds.of(probe.tree);
        long made = probe.reductions - reductions;
        reductions = probe.reductions;
        double most = worstCase ? bounds.worstCaseReductions() : bounds.removalReductions(NODES);
        assertTrue(bounds.meld() || made <= most, () -> made + " reductions");
    }

    private void compare() {
        checkReductions(false);
        assertEquals(sorted.size(), heap.size());
        assertEquals(sorted.isEmpty() ? LongHeap.NO_HANDLE : sorted.first().handle, heap.minHandle());
    }

    /** Values rise with each insert, so they also order the ties. */
    private static final class Entry {
        final long value;
        long key;
        long handle;

        Entry(long key, long value) {
            this.key = key;
            this.value = value;
        }
    }
}
