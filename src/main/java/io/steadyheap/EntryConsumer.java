package io.steadyheap;

/** Receives the entries of a heap from {@link LongHeap#forEach}. */
@FunctionalInterface
public interface EntryConsumer {
    /**
     * Receives one entry. It may query the heap, but not change it.
     *
     * @param handle the handle that the entry's insert returned
     * @param key the entry's key
     * @param value the entry's value
     */
    void accept(long handle, long key, long value);
}
