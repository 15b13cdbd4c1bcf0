package io.steadyheap.timer;

import io.steadyheap.internal.timer.Kind;
import io.steadyheap.internal.timer.Timers;

/** Schedulers that start small and move as they grow, as those inside the adapters do, behind the public classes. */
public final class SmallSchedulers {
    private SmallSchedulers() {}

    public static Scheduler byHandle(int capacity) {
        return new Scheduler(Timers.startingSmall(Kind.HANDLES, capacity));
    }

    public static KeyedScheduler byId(int capacity) {
        return new KeyedScheduler(Timers.startingSmall(Kind.IDS, capacity));
    }

    public static <T> ObjectScheduler<T> ofObjects(int capacity) {
        return new ObjectScheduler<>(Timers.<T>startingSmall(Kind.OBJECTS, capacity));
    }
}
