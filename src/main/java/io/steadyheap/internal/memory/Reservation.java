package io.steadyheap.internal.memory;

import java.lang.ref.PhantomReference;

/**
 * The memory of one {@link Region}, as the cleaner holds it. Nothing here may refer to the region, or that would never
 * be unreachable. The lock shows the cleaner's thread what the owner's has written.
 */
final class Reservation extends PhantomReference<Region> {
    Block current = new Block();
    /** Empty, except during a move: first the block that is moved to, and then the one that was left. */
    Block spare = new Block();

    Reservation(Region region) {
        super(region, CleanerThread.FORGOTTEN);
    }

    synchronized void swap() {
        Block left = current;
        current = spare;
        spare = left;
    }

    synchronized void free() {
        spare.free(Way.CURRENT);
        current.free(Way.CURRENT);
        CleanerThread.unwatch(this);
    }
}
