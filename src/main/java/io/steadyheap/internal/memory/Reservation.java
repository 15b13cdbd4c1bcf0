package io.steadyheap.internal.memory;

import java.lang.ref.PhantomReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The regions of one {@link NativeMemory}, as the cleaner holds them. Nothing here may refer to the memory or to a
 * column, or those would never be unreachable. The lock shows the cleaner's thread what the owner's has written.
 */
final class Reservation extends PhantomReference<NativeMemory> {
    private final List<Region> regions = new ArrayList<>();

    Reservation(NativeMemory memory) {
        super(memory, CleanerThread.FORGOTTEN);
    }

    synchronized Region add(Shape shape) {
        Region region = switch (Backend.CURRENT) {
            case AGRONA -> new AgronaRegion(shape);
            case FOREIGN -> new SegmentRegion(shape, regions);
            case UNSAFE -> new UnsafeRegion(shape);
            case BUFFER -> new BufferRegion(shape);
        };
        regions.add(region);
        return region;
    }

    synchronized void renew(Region region, long bytesToKeep) {
        try {
            region.renew(bytesToKeep);
        } catch (OutOfMemoryError refusal) {
            // The region is whole where it was, and only keeps its idle pages.
        }
    }

    /** Frees each region once, however often this is called or cut short. */
    synchronized void free() {
        while (!regions.isEmpty()) {
            regions.remove(regions.size() - 1).free();
        }
        CleanerThread.unwatch(this);
    }
}
