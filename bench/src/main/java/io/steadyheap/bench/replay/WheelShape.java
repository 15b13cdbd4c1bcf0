package io.steadyheap.bench.replay;

/** The settings of Agrona's wheel: nanoseconds per tick and ticks per turn, both powers of two. */
public record WheelShape(long tickNanos, int ticksPerWheel) {}
