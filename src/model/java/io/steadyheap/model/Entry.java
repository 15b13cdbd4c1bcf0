package io.steadyheap.model;

import org.jspecify.annotations.Nullable;

/** An entry of a heap, or a timer, as the model knows it. */
final class Entry implements Comparable<Entry> {
    /** The handle, or the id of a keyed timer. */
    final long name;
    final long value;
    long key;
    /** Breaks ties between equal keys. */
    long rank;
    /** Where {@link Entries} lists it. */
    int position;
    @Nullable Recurrence recurrence;

    Entry(long name, long key, long rank, long value) {
        this.name = name;
        this.key = key;
        this.rank = rank;
        this.value = value;
    }

    @Override
    public int compareTo(Entry other) {
        return key == other.key ? Long.compare(rank, other.rank) : Long.compare(key, other.key);
    }
}
