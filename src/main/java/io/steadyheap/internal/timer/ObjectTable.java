package io.steadyheap.internal.timer;

import io.steadyheap.internal.memory.Extent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object for each slot, on the Java heap. It grows by chunks, so no reference is ever copied.
 *
 * @param <T> the type of the objects
 */
final class ObjectTable<T> {
    private static final int CHUNK_BITS = 10;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final Object[] ABSENT = {};

    private final @Nullable Object[][] chunks;

    ObjectTable(Extent slots) {
        Extent chunkExtent = slots.groupsOf(CHUNK);
        chunks = new Object[chunkExtent.length()][];
        Arrays.fill(chunks, ABSENT);
        for (int chunk = 0; chunk < chunkExtent.touched(); chunk++) {
            chunks[chunk] = new Object[CHUNK];
        }
    }

    /** Makes sure that a slot has its chunk. If the Java heap runs out, nothing changes. */
    void reserve(int slot) {
        if (chunks[slot >>> CHUNK_BITS].length == 0) {
            chunks[slot >>> CHUNK_BITS] = new Object[CHUNK];
        }
    }

    @SuppressWarnings("unchecked") // Only set() stores here.
    @Nullable T get(int slot) {
        return (T) chunks[slot >>> CHUNK_BITS][slot & (CHUNK - 1)];
    }

    void set(int slot, @Nullable T object) {
        chunks[slot >>> CHUNK_BITS][slot & (CHUNK - 1)] = object;
    }

    /** Drops the chunks that only slots from a limit up need. */
    void trim(int limit) {
        Arrays.fill(chunks, (limit + CHUNK - 1) >>> CHUNK_BITS, chunks.length, ABSENT);
    }

    /** Lets go of every object. */
    void close() {
        Arrays.fill(chunks, ABSENT);
    }
}
