package io.steadyheap;

import java.util.NoSuchElementException;

/** The errors that both heaps throw. Building them here also keeps the callers small enough to inline. */
final class Refusals {
    private Refusals() {}

    static IllegalArgumentException deadHandle(long handle) {
        return new IllegalArgumentException("handle " + handle + " is dead or belongs to another heap");
    }

    static IllegalArgumentException largerKey(long key, long oldKey) {
        return new IllegalArgumentException(
                "key " + key + " is larger than the entry's key " + oldKey + ": use changeKey to raise it");
    }

    static NoSuchElementException empty() {
        return new NoSuchElementException("heap is empty");
    }

    static IllegalStateException full(String subject, int capacity) {
        return new IllegalStateException(subject + " is full: its capacity is " + capacity);
    }
}
