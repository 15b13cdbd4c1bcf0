package io.steadyheap.internal.access;

import java.util.NoSuchElementException;

/** The errors that several classes throw. Building them here also keeps the callers small enough to inline. */
public final class Refusals {
    private Refusals() {}

    public static IllegalArgumentException deadHandle(long handle) {
        return new IllegalArgumentException("handle " + handle + " is dead or belongs to another heap");
    }

    public static IllegalArgumentException largerKey(long key, long oldKey) {
        return new IllegalArgumentException(
                "key " + key + " is larger than the entry's key " + oldKey + ": use changeKey to raise it");
    }

    public static NoSuchElementException empty() {
        return new NoSuchElementException("heap is empty");
    }

    public static IllegalStateException full(String subject, int capacity) {
        return new IllegalStateException(subject + " is full: its capacity is " + capacity);
    }
}
