package io.steadyheap.internal.memory;

/** A region from the C allocator, which leaves it to the system to commit a large block page by page. */
abstract class MallocRegion extends Region {
    private long start;

    MallocRegion(Shape shape) {
        super(shape);
    }

    /** Takes the memory. The constructor of a subclass ends with this. */
    final void reserve() {
        moveTo(allocate(shape.reserved()));
        for (long done = 0; done < shape.touched(); done += STEP) {
            zero(done, (int) Math.min(STEP, shape.touched() - done));
        }
    }

    @Override
    final void renew(long bytesToKeep) {
        long fresh = allocate(shape.reserved());
        long target = fresh + shape.padding(fresh);
        for (long done = 0; done < bytesToKeep; done += STEP) {
            copy(address + done, target + done, Math.min(STEP, bytesToKeep - done));
        }
        long old = start;
        moveTo(fresh);
        giveBack(old);
    }

    @Override
    final void free() {
        giveBack(start);
    }

    /** Tells a subclass that {@link #address} has changed. */
    void moved() {}

    abstract long allocate(long bytes);

    abstract long reallocate(long block, long bytes);

    abstract void deallocate(long block);

    /** Zeroes bytes at an offset from the first cell. */
    abstract void zero(long offset, int bytes);

    abstract void copy(long from, long to, long bytes);

    private void moveTo(long block) {
        start = block;
        address = block + shape.padding(block);
        moved();
    }

    /**
     * Shrinks a large block before freeing it. Once glibc has freed a mapped block, it takes all later ones up to that
     * size from its own heap, and keeps their pages when they are freed.
     */
    private void giveBack(long block) {
        long rest = block;
        if (shape.bytes() >= LARGE) {
            try {
                rest = reallocate(block, 1);
            } catch (OutOfMemoryError refusal) {
                // The block is as it was, and is freed whole.
            }
        }
        deallocate(rest);
    }
}
