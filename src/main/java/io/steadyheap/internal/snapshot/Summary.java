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
 * @param touched how many entries fit into the memory that has been touched
 * @param size how many entries follow
 * @param periodic how many of them have a period
 * @param grouped how many of them are in a group
 * @param hasGroups whether the memory for groups is reserved
 * @param generation the generation that the free slots go on with
 */
public record Summary(SnapshotKind kind, int capacity, int touched, int size, int periodic, int grouped,
        boolean hasGroups, long generation) {
    private static final int BYTES = 5 * Integer.BYTES + Byte.BYTES + Long.BYTES;

    /**
     * Sums up entries with no periods or groups, in O(limit).
     *
     * @param touchedAhead how many entries' memory the constructor touched, or 0 once a trim has given it back
     */
    public static Summary of(SnapshotKind kind, int capacity, int touchedAhead, int size, Entries entries) {
        int touched = Math.max(touchedAhead, entries.limit() - 1 - kind.spareSlots());
        return new Summary(kind, capacity, touched, size, 0, 0, false,
                kind.hasHandles() ? entries.freshGeneration() : 0);
    }

    /** Returns this summary with a scheduler's counts. */
    public Summary with(int periodicTimers, int groupedTimers, boolean groupsReserved) {
        return new Summary(kind, capacity, touched, size, periodicTimers, groupedTimers, groupsReserved, generation);
    }

    static Summary read(SnapshotInput in, SnapshotKind kind) throws IOException {
        ByteBuffer bytes = in.next(BYTES);
        boolean heap = kind == SnapshotKind.HEAP;
        int capacity = (int) check("the capacity", bytes.getInt(), 1, Capacity.MAX);
        int touched = (int) check("the touched capacity", bytes.getInt(), 0, capacity);
        int size = (int) check("the number of entries", bytes.getInt(), 0, touched + kind.spareSlots());
        int periodic = (int) check("the number of periodic timers", bytes.getInt(), 0, heap ? 0 : size);
        boolean hasGroups = check("the groups flag", bytes.get(), 0, heap ? 0 : 1) == 1;
        int grouped = (int) check("the number of grouped timers", bytes.getInt(), 0, hasGroups ? size : 0);
        long lastGeneration = kind.hasHandles() ? (1L << Entries.GENERATION_BITS) - 1 : 0;
        long generation = check("the generation", bytes.getLong(), 0, lastGeneration);
        Summary summary = new Summary(kind, capacity, touched, size, periodic, grouped, hasGroups, generation);
        in.expectBody(summary.bodyBytes());
        return summary;
    }

    void write(SnapshotOutput out) throws IOException {
        out.next().putInt(capacity).putInt(touched).putInt(size).putInt(periodic)
                .put((byte) (hasGroups ? 1 : 0)).putInt(grouped).putLong(generation);
    }

    long bodyBytes() {
        return BYTES + (long) size * SavedEntry.leastBytes(kind)
                + (long) periodic * SavedEntry.PERIOD_BYTES + (long) grouped * SavedEntry.GROUP_BYTES;
    }

    int highestSlot() {
        return touched + kind.spareSlots();
    }
}
