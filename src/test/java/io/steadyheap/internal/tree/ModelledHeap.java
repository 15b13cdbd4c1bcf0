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
    private static final int KEYS = 1 << 24;

    private static long inserts;

    private final LongHeap heap;
    private final Probe probe;
    private final SplittableRandom random;
    private final TreeSet<Entry> sorted = new TreeSet<>(
            Comparator.<Entry>comparingLong(entry -> entry.key).thenComparingLong(entry -> entry.value));
    /** To draw from. It drops dead entries as it meets them. */
    private final List<Entry> drawable = new ArrayList<>();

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
                default -> decrease(kind > 2);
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
        entry.handle = random.nextBoolean() ? heap.insert(entry.key, entry.value)
                : heap.insertWorstCase(entry.key, entry.value);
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

    private void decrease(boolean worstCase) {
        Entry entry = any();
        long key = Math.min(entry.key, sorted.first().key + random.nextInt(-20, 10));
        if (worstCase) {
            heap.decreaseKeyWorstCase(entry.handle, key);
        } else {
            heap.decreaseKey(entry.handle, key);
        }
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

    private void compare() {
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
