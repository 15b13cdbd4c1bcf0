package io.steadyheap;

import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * A priority queue of entries with a {@code long} key and a {@code long} value, smallest key first.
 *
 * <p>Every {@code long} is a legal key and a legal value. Equal keys come out in insertion order, and changing a key
 * keeps the entry's place in that order. Amortized and worst-case calls mix freely, and no amortized call takes more
 * than O(log n).
 *
 * <p>An insert returns a handle, an opaque positive number that names the entry until {@link #deleteMin},
 * {@link #remove} or {@link #clear} kills it. It is not confused with a later entry for 2^35 reuses of its slot, or,
 * across a trim or a snapshot, until 2^34 entries have died in all. Any other number counts as a dead handle: a handle
 * of an unrelated heap is mistaken for a live one once in 2^35 tries, and no number can harm memory.
 *
 * <p>Every method throws {@link IllegalStateException} once the heap is closed, and so does every change from inside
 * {@link #forEach}. A call that is refused has changed nothing.
 */
public interface LongHeap {
    /** A number that is never a handle. */
    long NO_HANDLE = 0;

    /**
     * Adds an entry in O(1) amortized time.
     *
     * @param key the priority
     * @param value what {@link #deleteMin} will return
     * @return the entry's handle
     * @throws IllegalStateException if the heap is full
     */
    long insert(long key, long value);

    /**
     * Adds an entry in O(1) worst-case time.
     *
     * @param key the priority
     * @param value what {@link #deleteMin} will return
     * @return the entry's handle
     * @throws IllegalStateException if the heap is full
     */
    long insertWorstCase(long key, long value);

    /**
     * Lowers an entry's key in O(1) amortized time.
     *
     * @param handle the entry
     * @param key its new key, which may equal the old one
     * @throws IllegalArgumentException if the handle is dead or the key is larger than the entry's
     */
    void decreaseKey(long handle, long key);

    /**
     * Lowers an entry's key in O(1) worst-case time.
     *
     * @param handle the entry
     * @param key its new key, which may equal the old one
     * @throws IllegalArgumentException if the handle is dead or the key is larger than the entry's
     */
    void decreaseKeyWorstCase(long handle, long key);

    /**
     * Raises or lowers an entry's key in O(log n) worst-case time. The handle stays valid.
     *
     * @param handle the entry
     * @param key its new key
     * @throws IllegalArgumentException if the handle is dead
     */
    void changeKey(long handle, long key);

    /**
     * Removes an entry in O(log n) worst-case time.
     *
     * @param handle the entry
     * @return {@code false} if the handle was dead
     */
    boolean remove(long handle);

    /**
     * Removes the k entries that a filter chooses, in O(n + k log n). The filter sees each entry once, in no
     * particular order, and may query the heap but not change it. If it throws, the heap is whole, but may have lost
     * entries that were chosen before.
     *
     * <p>The default, for other implementations than this library's, collects the handles on the Java heap.
     *
     * @param filter what chooses them
     * @return how many were removed
     */
    default int removeIf(EntryPredicate filter) {
        Objects.requireNonNull(filter, "filter");
        LongStream.Builder chosen = LongStream.builder();
        forEach((handle, key, value) -> {
            if (filter.test(handle, key, value)) {
                chosen.add(handle);
            }
        });
        int before = size();
        chosen.build().forEach(this::remove);
        return before - size();
    }

    /**
     * Removes the smallest entry in O(log n) worst-case time.
     *
     * @return its value
     * @throws NoSuchElementException if the heap is empty
     */
    long deleteMin();

    /**
     * Looks at the smallest entry in O(1).
     *
     * @return its key
     * @throws NoSuchElementException if the heap is empty
     */
    long minKey();

    /**
     * Looks at the smallest entry in O(1).
     *
     * @return its value
     * @throws NoSuchElementException if the heap is empty
     */
    long minValue();

    /**
     * Looks at the smallest entry in O(1).
     *
     * @return its handle, or {@link #NO_HANDLE} if the heap is empty
     */
    long minHandle();

    /** Does the work that worst-case calls have put off, in O(log n). It is optional, and meant for idle moments. */
    void settle();

    /**
     * Tests a handle in O(1).
     *
     * @param handle any number
     * @return whether it names an entry of this heap
     */
    boolean contains(long handle);

    /**
     * Looks at an entry in O(1).
     *
     * @param handle the entry
     * @return its key
     * @throws IllegalArgumentException if the handle is dead
     */
    long key(long handle);

    /**
     * Looks at an entry in O(1).
     *
     * @param handle the entry
     * @return its value
     * @throws IllegalArgumentException if the handle is dead
     */
    long value(long handle);

    /** {@return the number of entries, in O(1)} */
    int size();

    /** {@return whether there is no entry, in O(1)} */
    boolean isEmpty();

    /** {@return whether an insert would be refused for lack of room, in O(1)} */
    boolean isFull();

    /** Removes all entries and kills their handles, in O(n). */
    void clear();

    /**
     * Visits all entries in no particular order, in O(n).
     *
     * @param consumer what receives them
     */
    void forEach(EntryConsumer consumer);
}
