package io.steadyheap.internal.memory;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A region that is a segment of {@code java.lang.foreign}: a mapping if much of it is idle, or else allocated. */
final class SegmentRegion extends Region {
    /** Null if another region closes the arena. */
    private @Nullable Object arena;

    /** Closing an arena stops every thread for a moment, so a small region joins that of an earlier small one. */
    SegmentRegion(Shape shape, Iterable<Region> earlier) {
        super(shape);
        Object shared = shape.bytes() < LARGE ? arenaOfSmall(earlier) : null;
        arena = shared == null ? Foreign.openArena() : null;
        Object segment = reserve(shared == null ? requireNonNull(arena) : shared);
        base = segment;
        address = shape.padding(Foreign.addressOf(segment));
        touch();
    }

    @Override
    void renew(long bytesToKeep) {
        Object freshArena = Foreign.openArena();
        Object fresh = map(freshArena);
        if (fresh == null) {
            return;
        }
        Object old = requireNonNull(base);
        long target = shape.padding(Foreign.addressOf(fresh));
        for (long done = 0; done < bytesToKeep; done += STEP) {
            Foreign.copy(old, address + done, fresh, target + done, Math.min(STEP, bytesToKeep - done));
        }
        Object oldArena = requireNonNull(arena);
        arena = freshArena;
        base = fresh;
        address = target;
        Foreign.close(oldArena);
    }

    @Override
    void free() {
        if (arena != null) {
            Foreign.close(arena);
        }
    }

    private Object reserve(Object owner) {
        Object mapping = hasLongIdleTail() ? map(owner) : null;
        return mapping != null ? mapping : Foreign.allocate(owner, shape.reserved());
    }

    private @Nullable Object map(Object owner) {
        return SparseFiles.map(file -> Foreign.map(owner, file, shape.reserved()));
    }

    private static @Nullable Object arenaOfSmall(Iterable<Region> regions) {
        for (Region region : regions) {
            if (region.shape.bytes() < LARGE) {
                return ((SegmentRegion) region).arena;
            }
        }
        return null;
    }
}
