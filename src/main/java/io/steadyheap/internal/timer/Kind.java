package io.steadyheap.internal.timer;

import io.steadyheap.internal.snapshot.SnapshotKind;

/** How a scheduler's timers are named, and what they carry. */
public enum Kind {
    /** Named by handle, with any {@code long} as the value. */
    HANDLES(SnapshotKind.SCHEDULER),
    /** Named by the caller's id, which is the value. */
    IDS(SnapshotKind.KEYED_SCHEDULER),
    /** Named by handle, with an object beside the value. */
    OBJECTS(SnapshotKind.OBJECT_SCHEDULER);

    final SnapshotKind saved;

    Kind(SnapshotKind saved) {
        this.saved = saved;
    }
}
