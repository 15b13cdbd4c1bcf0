package io.steadyheap.internal.snapshot;

/** The class that a snapshot holds. */
public enum SnapshotKind {
    HEAP(1, "FibonacciHeap"),
    SCHEDULER(2, "Scheduler"),
    KEYED_SCHEDULER(3, "KeyedScheduler"),
    OBJECT_SCHEDULER(4, "ObjectScheduler"),
    GAME_CLOCK(5, "GameClock");

    final int code;
    final String className;

    SnapshotKind(int code, String className) {
        this.code = code;
        this.className = className;
    }

    static String nameOf(int code) {
        for (SnapshotKind kind : values()) {
            if (kind.code == code) {
                return kind.className;
            }
        }
        return "unknown (" + code + ")";
    }

    /** Returns whether users hold handles, so that the snapshot must keep them. */
    boolean hasHandles() {
        return this != KEYED_SCHEDULER;
    }

    /** Returns how many entries there can be beyond the capacity: a handler may have filled a scheduler's spare. */
    int spareSlots() {
        return this == HEAP ? 0 : 1;
    }
}
