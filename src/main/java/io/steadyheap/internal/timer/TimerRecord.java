package io.steadyheap.internal.timer;

import org.jspecify.annotations.Nullable;

/**
 * All that is known of one timer, on its way out of a scheduler or into one. One record serves a whole pass.
 *
 * @param <T> the type of the object
 */
public final class TimerRecord<T> {
    public long handle;
    public long deadline;
    /** The payload or the id. */
    public long value;
    /** Null unless the kind is {@link Kind#OBJECTS}. */
    public @Nullable T object;
    /** 0 for a one-shot timer, whose policy and firings left are 0 too. */
    public long period;
    /** One of the policies of {@link Periods}. */
    public int policy;
    /** Positive, or {@link Periods#FOREVER}. */
    public int firingsLeft;
    public boolean grouped;
    /** 0 unless it is grouped. */
    public long group;
}
