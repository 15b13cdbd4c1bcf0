package io.steadyheap.internal.timer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object for each slot, on the Java heap. It grows by chunks, so only the first chunk's references are ever copied.
 *
 * @param <T> the type of the objects
 */
final class ObjectTable<T> {
    private static final int CHUNK_BITS = 10;
    private static final int CHUNK = 1 << CHUNK_BITS;
    /** The first chunk of a small scheduler starts this short. */
    private static final int SHORTEST = 72;
    private static final Object[] ABSENT = {};

    private @Nullable Object[][] chunks;

    ObjectTable(int slots) {
        chunks = new Object[chunksFor(slots)][Math.min(Math.max(slots, SHORTEST), CHUNK)];
    }

    /** Makes room for the slot after the highest so far. If the Java heap runs out, no object changes. */
    void reserve(int slot) {
        int chunk = slot >>> CHUNK_BITS;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
            Arrays.fill(chunks, chunk, chunks.length, ABSENT);
        }
        if (chunks[chunk].length <= slot % CHUNK) {
            chunks[chunk] = Arrays.copyOf(chunks[chunk], CHUNK);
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
        Arrays.fill(chunks, chunksFor(limit), chunks.length, ABSENT);
    }

    /** Lets go of every object. */
    void close() {
        trim(0);
    }

    private static int chunksFor(int slots) {
        return slots + CHUNK - 1 >>> CHUNK_BITS;
    }
}
