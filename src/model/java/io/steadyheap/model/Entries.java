package io.steadyheap.model;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The model of a priority queue: a sorted set, with a map to find an entry by name and a list to draw one from. */
final class Entries implements Iterable<Entry> {
    private final TreeSet<Entry> sorted = new TreeSet<>();
    private final Long2ObjectHashMap<Entry> byName = new Long2ObjectHashMap<>();
    private final List<Entry> list = new ArrayList<>();

    int size() {
        return list.size();
    }

    boolean isEmpty() {
        return list.isEmpty();
    }

    Entry first() {
        return sorted.first();
    }

    /** Returns the smallest key, or {@code Long.MAX_VALUE} if there is none. */
    long firstKey() {
        return isEmpty() ? Long.MAX_VALUE : first().key;
    }

    Entry any(SplittableRandom random) {
        return list.get(random.nextInt(size()));
    }

    @Nullable Entry find(long name) {
        return byName.get(name);
    }

    void add(Entry entry) {
        Expect.that("a new name differs from all live ones", byName.put(entry.name, entry) == null);
        entry.position = size();
        list.add(entry);
        sorted.add(entry);
    }

    void move(Entry entry, long key, long rank) {
        sorted.remove(entry);
        entry.key = key;
        entry.rank = rank;
        sorted.add(entry);
    }

    void remove(Entry entry) {
        sorted.remove(entry);
        byName.remove(entry.name);
        Entry last = list.get(size() - 1);
        last.position = entry.position;
        list.set(last.position, last);
        list.remove(size() - 1);
    }

    /** Iterates in order. */
    @Override
    public Iterator<Entry> iterator() {
        return sorted.iterator();
    }
}
