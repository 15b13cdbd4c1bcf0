package io.steadyheap;

/** Chooses the entries that {@link LongHeap#removeIf} removes. */
@FunctionalInterface
public interface EntryPredicate {
    /**
     * Judges one entry. It may query the heap, but not change it.
     *
     * @param handle the handle that the entry's insert returned
     * @param key the entry's key
     * @param value the entry's value
     * @return whether to remove it
     */
    boolean test(long handle, long key, long value);
}
