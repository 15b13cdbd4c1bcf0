package io.steadyheap.internal.wheel;

/** The current tick of a wheel, which only moves forward and decides nothing about timers. */
public final class Ticks {
    private final long resolution;
    private long startTime;
    /** The first time after the current tick, up to {@code Long.MAX_VALUE}. */
    private long end;

    /** Starts in the first tick. The resolution is a power of 2. */
    public Ticks(long startTime, long resolution) {
        this.resolution = resolution;
        restart(startTime);
    }

    /** Begins the first tick anew. */
    public void restart(long time) {
        startTime = time;
        end = endOfTickAt(time);
    }

    public long end() {
        return end;
    }

    /** Moves to the tick of a time, unless that lies behind. */
    public void windTo(long time) {
        if (time >= end) {
            end = endOfTickAt(time);
        }
    }

    private long endOfTickAt(long time) {
        // The difference may overflow, which leaves its low bits right.
        long next = time + resolution - ((time - startTime) & (resolution - 1));
        return next < time ? Long.MAX_VALUE : next;
    }
}
