package io.steadyheap.bench.contender;

import io.steadyheap.bench.cli.Shared;
import java.util.Locale;

/** A heap or a timer store that takes part, ours or a peer's. */
@Shared
public enum Contender {
    FIBONACCI("FibonacciHeap", Kind.OURS),
    FIBONACCI_WORST_CASE("FibonacciHeap, worst case", Kind.OURS),
    MELDABLE("MeldableFibonacciHeap", Kind.OURS),
    MELDABLE_WORST_CASE("MeldableFibonacciHeap, worst case", Kind.OURS),
    SCHEDULER("Scheduler", Kind.OURS),
    KEYED_SCHEDULER("KeyedScheduler", Kind.OURS),
    OBJECT_SCHEDULER("ObjectScheduler", Kind.OUR_OBJECTS),
    SAVING("Scheduler.writeTo", Kind.OURS),
    LOADING("Scheduler.readFrom", Kind.OURS),
    AERON_STEADYHEAP("AeronTimerServiceSupplier", Kind.OURS),
    AGENT("SchedulerAgent", Kind.OURS),
    TIMER_EXECUTOR("TimerExecutor", Kind.OUR_OBJECTS),
    NETTY_TIMER("NettyTimer", Kind.OUR_OBJECTS),
    BASELINE("4-ary baseline", Kind.ARRAYS),
    JDK("JDK PriorityQueue", Kind.OBJECTS),
    REINSERTING("Heap without handles", Kind.ARRAYS),
    FASTUTIL("fastutil", Kind.ARRAYS),
    NETTY("Netty DefaultPriorityQueue", Kind.OBJECTS),
    JHEAPS_FIBONACCI("JHeaps Fibonacci", Kind.OBJECTS),
    JHEAPS_PAIRING("JHeaps pairing", Kind.OBJECTS),
    WHEEL("Agrona wheel", Kind.ARRAYS),
    FLOOR("Floor wheel", Kind.ARRAYS),
    AERON_HEAP("Aeron heap service", Kind.OBJECTS),
    AERON_WHEEL("Aeron wheel service", Kind.ARRAYS),
    NETTY_WHEEL("HashedWheelTimer", Kind.OBJECTS),
    EXECUTOR("ScheduledThreadPoolExecutor", Kind.OBJECTS),
    FORK_JOIN("ForkJoinPool", Kind.OBJECTS);

    private enum Kind { OURS, OUR_OBJECTS, ARRAYS, OBJECTS }

    private final String title;
    private final Kind kind;

    Contender(String title, Kind kind) {
        this.title = title;
        this.kind = kind;
    }

    /** Finds a contender. Each of ours runs with no flag too, so {@code scheduler-no-flag} is the scheduler. */
    public static Contender named(String name) {
        return Names.parse(Contender.class, name.toLowerCase(Locale.ROOT).replace('_', '-').replace("-no-flag", ""));
    }

    /** Returns the name for tables and charts. */
    public String title() {
        return title;
    }

    public boolean isOurs() {
        return kind == Kind.OURS || kind == Kind.OUR_OBJECTS;
    }

    /** Tells whether it keeps an object per entry, so that its speed depends on the collector. */
    public boolean keepsObjects() {
        return kind == Kind.OBJECTS || kind == Kind.OUR_OBJECTS;
    }

    /** Tells whether it has a tick that must suit the workload. */
    public boolean hasTick() {
        return this == WHEEL || this == FLOOR || this == AERON_WHEEL;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
