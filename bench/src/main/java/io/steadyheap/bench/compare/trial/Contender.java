package io.steadyheap.bench.compare.trial;

/** A heap or a timer store that takes part, ours or a peer's. */
public enum Contender {
    FIBONACCI("FibonacciHeap", Kind.OURS),
    FIBONACCI_WORST_CASE("FibonacciHeap, worst case", Kind.OURS),
    MELDABLE("MeldableFibonacciHeap", Kind.OURS),
    MELDABLE_WORST_CASE("MeldableFibonacciHeap, worst case", Kind.OURS),
    TREE("Bare tree", Kind.OURS),
    SCHEDULER("Scheduler", Kind.OURS),
    AERON_STEADYHEAP("AeronTimerServiceSupplier", Kind.OURS),
    AGENT("SchedulerAgent", Kind.OURS),
    NETTY_TIMER("NettyTimer", Kind.OURS),
    BASELINE("4-ary baseline", Kind.ARRAYS),
    JDK("JDK PriorityQueue", Kind.OBJECTS),
    FASTUTIL("fastutil", Kind.ARRAYS),
    NETTY("Netty DefaultPriorityQueue", Kind.OBJECTS),
    JHEAPS_FIBONACCI("JHeaps Fibonacci", Kind.OBJECTS),
    JHEAPS_PAIRING("JHeaps pairing", Kind.OBJECTS),
    WHEEL("Agrona wheel", Kind.ARRAYS),
    AERON_HEAP("Aeron heap service", Kind.OBJECTS),
    AERON_WHEEL("Aeron wheel service", Kind.ARRAYS),
    NETTY_WHEEL("HashedWheelTimer", Kind.OBJECTS),
    EXECUTOR("ScheduledThreadPoolExecutor", Kind.OBJECTS);

    private enum Kind { OURS, ARRAYS, OBJECTS }

    private final String title;
    private final Kind kind;

    Contender(String title, Kind kind) {
        this.title = title;
        this.kind = kind;
    }

    /** Returns the name for tables and charts. */
    public String title() {
        return title;
    }

    public boolean isOurs() {
        return kind == Kind.OURS;
    }

    /** Tells whether it is a peer that keeps an object per entry, so that its speed depends on the collector. */
    public boolean keepsObjects() {
        return kind == Kind.OBJECTS;
    }

    /** Tells whether it has a tick that must suit the workload. */
    public boolean hasTick() {
        return this == WHEEL || this == AERON_WHEEL;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
