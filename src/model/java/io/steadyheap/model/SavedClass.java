package io.steadyheap.model;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.IOException;
import java.io.InputStream;
import java.util.SplittableRandom;

/** The classes that have snapshots. */
public enum SavedClass {
    HEAP, SCHEDULER, KEYED_SCHEDULER, OBJECT_SCHEDULER, GAME_CLOCK;

    static final int GROUPS = 4;

    /** Returns the snapshot of a random instance, with ties and free slots. */
    public byte[] sample(SplittableRandom random, int capacity) {
        int initial = random.nextInt(capacity + 1);
        return switch (this) {
            case HEAP -> sample(new FibonacciHeap(initial, capacity), random);
            case SCHEDULER -> sample(AnyScheduler.of(new Scheduler(initial, capacity)), random);
            case KEYED_SCHEDULER -> sample(AnyScheduler.of(new KeyedScheduler(initial, capacity)), random);
            case OBJECT_SCHEDULER -> sample(AnyScheduler.of(new ObjectScheduler<Long>(initial, capacity)), random);
            case GAME_CLOCK -> sample(new GameClock(), random);
        };
    }

    /** Loads an instance, checks that it is sound, and closes it. */
    public void loadAndCheck(InputStream in, int maxCapacity) throws IOException {
        switch (this) {
            case HEAP -> Soundness.check(FibonacciHeap.readFrom(in, maxCapacity));
            case SCHEDULER -> Soundness.check(AnyScheduler.of(Scheduler.readFrom(in, maxCapacity)));
            case KEYED_SCHEDULER -> Soundness.check(AnyScheduler.of(KeyedScheduler.readFrom(in, maxCapacity)));
            case OBJECT_SCHEDULER ->
                    Soundness.check(AnyScheduler.of(ObjectScheduler.readFrom(in, Long::valueOf, maxCapacity)));
            case GAME_CLOCK -> Soundness.check(GameClock.readFrom(in));
        }
    }

    private static byte[] sample(FibonacciHeap heap, SplittableRandom random) {
        try (heap) {
            for (long value = 0; !heap.isFull(); value++) {
                heap.insert(random.nextInt(heap.capacity()), value);
                if (random.nextInt(4) == 0) {
                    heap.deleteMin();
                }
            }
            heap.removeIf((handle, key, value) -> value % 5 == 4);
            return Snapshots.save(heap::writeTo);
        }
    }

    private static byte[] sample(AnyScheduler timers, SplittableRandom random) {
        try (timers) {
            boolean groups = random.nextInt(4) != 0;
            for (long payload = 0; !timers.isFull(); payload++) {
                long deadline = random.nextInt(timers.capacity());
                MissedTicks missed = MissedTicks.values()[random.nextInt(3)];
                long timer = switch (random.nextInt(4)) {
                    case 0 -> timers.schedulePeriodic(deadline, 1 + random.nextInt(9), missed, payload);
                    case 1 -> timers.schedulePeriodic(deadline, 3, missed, 1 + random.nextInt(3), payload);
                    default -> timers.schedule(deadline, payload);
                };
                if (groups && random.nextBoolean()) {
                    timers.groups().add(random.nextInt(GROUPS), timer);
                }
            }
            timers.poll(timers.capacity() / 4, (timer, deadline, payload) -> true, timers.capacity() / 2);
            return Snapshots.save(timers::writeTo);
        }
    }

    private static byte[] sample(GameClock clock, SplittableRandom random) {
        clock.scale(random.nextDouble(3));
        clock.advance(random.nextInt(Integer.MAX_VALUE));
        if (random.nextBoolean()) {
            clock.pause();
        }
        return Snapshots.save(clock::writeTo);
    }
}
