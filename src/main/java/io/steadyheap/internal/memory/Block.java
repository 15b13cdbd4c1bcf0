package io.steadyheap.internal.memory;

import org.jspecify.annotations.Nullable;

/** One piece of memory from the system. It is filled in and emptied, so that a move need not allocate another. */
final class Block {
    /** The segment or buffers that positions are offsets into, or null if positions are addresses. */
    @Nullable Object base;
    /** What frees a segment. */
    @Nullable Object arena;
    /** The address of the first byte. Of a buffer only its offset in a page is known. */
    long address;
    /** The size, or 0 if the block is empty. */
    long bytes;
    boolean mapped;

    /** Returns the position of the first byte whose address is a multiple of a power of two. */
    long start(int alignment) {
        return (base == null ? address : 0) + (-address & alignment - 1);
    }

    /** Gives the memory back, if there is any. It does so once, however often it is called or cut short. */
    void free(Way way) {
        long size = bytes;
        if (size != 0) {
            bytes = 0;
            way.free(this, size);
            base = null;
            arena = null;
            if (mapped) {
                mapped = false;
                SparseFiles.countUnmapped();
            }
        }
    }
}
