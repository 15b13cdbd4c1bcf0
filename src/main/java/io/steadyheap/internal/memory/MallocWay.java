package io.steadyheap.internal.memory;

/** A way to the C allocator, which leaves it to the system to commit a large block page by page. */
abstract class MallocWay extends Way {
    MallocWay(String name) {
        super(name);
    }

    abstract long malloc(long bytes);

    abstract long realloc(long address, long bytes);

    abstract void free(long address);

    @Override
    final void allocate(Block block, long bytes) {
        block.address = malloc(bytes);
        block.bytes = bytes;
    }

    @Override
    final boolean reserve(Block block, long bytes) {
        allocate(block, bytes);
        return true;
    }

    @Override
    final boolean givesZeros() {
        return false;
    }

    /**
     * Shrinks a block before freeing it. Once glibc has freed a mapped block, it takes all later ones up to that size
     * from its own heap, and keeps their pages when they are freed.
     */
    @Override
    final void free(Block block, long bytes) {
        long rest = block.address;
        try {
            rest = realloc(rest, 1);
        } catch (OutOfMemoryError refusal) {
            // The block is as it was, and is freed whole.
        }
        free(rest);
    }
}
