package io.steadyheap.internal.timer;

import io.steadyheap.internal.snapshot.SnapshotKind;

/** How a scheduler's timers are named, and what they carry. */
public enum Kind {
    /** Named by handle, with any {@code long} as the value. */
    HANDLES(SnapshotKind.SCHEDULER, 15),
    /** Named by the caller's id, which is the value. Its index takes the memory of half of the buckets. */
    IDS(SnapshotKind.KEYED_SCHEDULER, 30),
    /** Named by handle, with an object beside the value. */
    OBJECTS(SnapshotKind.OBJECT_SCHEDULER, 15);

    final SnapshotKind saved;
    /** Keeps a large scheduler within 72 bytes a timer. */
    final int slotsPerBucket;

    Kind(SnapshotKind saved, int slotsPerBucket) {
        this.saved = saved;
        this.slotsPerBucket = slotsPerBucket;
    }

    String describe(long handleOrId) {
        return (this == IDS ? "id " : "timer ") + handleOrId;
    }

    IllegalArgumentException noSuchTimer(long handleOrId) {
        return new IllegalArgumentException(
                describe(handleOrId) + (this == IDS ? " has no timer" : " is dead or belongs to another scheduler"));
    }
}
