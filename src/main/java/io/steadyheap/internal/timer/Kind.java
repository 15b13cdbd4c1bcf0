package io.steadyheap.internal.timer;

/** How a scheduler's timers are named, and what they carry. */
public enum Kind {
    /** Named by handle, with any {@code long} as the value. */
    HANDLES,
    /** Named by the caller's id, which is the value. */
    IDS,
    /** Named by handle, with an object beside the value. */
    OBJECTS
}
