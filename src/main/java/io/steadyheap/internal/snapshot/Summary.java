package io.steadyheap.internal.snapshot;

import static io.steadyheap.internal.snapshot.SnapshotInput.check;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * What the snapshot of a heap or scheduler says before its entries.
 *
 * @param kind the class
 * @param capacity the most entries
 * @param initialCapacity what the first constructor was given, which saving and loading keep
 * @param slots how many slots are in use or free
 * @param size how many entries follow
 * @param periodic how many of them have a period
 * @param hasGroups whether the memory for groups is reserved
 * @param grouped how many entries are in a group
 * @param generation the generation that the free slots go on with
 */
public record Summary(SnapshotKind kind, int capacity, int initialCapacity, int slots, int size, int periodic,
        boolean hasGroups, int grouped, long generation) {
    private static final int BYTES = 6 * Integer.BYTES + Byte.BYTES + Long.BYTES;

    /** Sums up entries with no periods or groups, in O(limit). */
    public static Summary of(SnapshotKind kind, int size, Entries entries) {
        long generation = kind.hasHandles() ? entries.freshGeneration() : 0;
        return new Summary(kind, entries.capacity(), entries.initialCapacity(), entries.limit() - 1, size, 0, false, 0,
                generation);
    }

    /** Returns this summary with a scheduler's counts. */
    public Summary with(int periodicTimers, boolean groupsReserved, int groupedTimers) {
        return new Summary(kind, capacity, initialCapacity, slots, size, periodicTimers, groupsReserved, groupedTimers,
                generation);
    }

    /** Returns the capacity to load into. It touches what the original had touched, at first or by growing. */
    public Capacity toLoad() {
        return new Capacity(Math.max(initialCapacity, slots - kind.spareSlots()), capacity);
    }

    static Summary read(SnapshotInput in, SnapshotKind kind) throws IOException {
        ByteBuffer bytes = in.next(BYTES);
        boolean heap = kind == SnapshotKind.HEAP;
        int capacity = (int) check("the capacity", bytes.getInt(), 1, Capacity.MAX);
        int initialCapacity = (int) check("the initial capacity", bytes.getInt(), 0, capacity);
        int slots = (int) check("the number of slots", bytes.getInt(), 0, capacity + kind.spareSlots());
        int size = (int) check("the number of entries", bytes.getInt(), 0, slots);
        int periodic = (int) check("the number of periodic timers", bytes.getInt(), 0, heap ? 0 : size);
        boolean hasGroups = check("the groups flag", bytes.get(), 0, heap ? 0 : 1) == 1;
        int grouped = (int) check("the number of grouped timers", bytes.getInt(), 0, hasGroups ? size : 0);
        long lastGeneration = kind.hasHandles() ? (1L << Entries.GENERATION_BITS) - 1 : 0;
        long generation = check("the generation", bytes.getLong(), 0, lastGeneration);
        Summary summary =
                new Summary(kind, capacity, initialCapacity, slots, size, periodic, hasGroups, grouped, generation);
        in.expectBody(summary.bodyBytes());
        return summary;
    }

    void write(SnapshotOutput out) throws IOException {
        out.next().putInt(capacity).putInt(initialCapacity).putInt(slots).putInt(size).putInt(periodic)
                .put((byte) (hasGroups ? 1 : 0)).putInt(grouped).putLong(generation);
    }

    long bodyBytes() {
        return BYTES + (long) size * SavedEntry.leastBytes(kind)
                + (long) periodic * SavedEntry.PERIOD_BYTES + (long) grouped * SavedEntry.GROUP_BYTES;
    }
}
