package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.testing.Allocations;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.KeyedConsumer;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedPredicate;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectConsumer;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectPredicate;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerGroups;
import io.steadyheap.timer.TimerHandler;
import io.steadyheap.timer.TimerPredicate;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * No operation allocates, from the first call on a fresh structure, through its growth, to its close. The exceptions
 * are saving, loading, trimming, the first call for groups, growth beyond an object scheduler's initial capacity, and
 * the move out of a small start where memory is not reached by address.
 */
class NoAllocationTest {
    private static final int ENTRIES = 3_000;
    private static final int ATTEMPTS = 8;
    private static final MissedTicks[] POLICIES = MissedTicks.values();
    private static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();

    private final SplittableRandom random = new SplittableRandom(1);
    private final long[] handles = new long[ENTRIES];
    private final EntryConsumer ignoreEntry = (handle, key, value) -> {};
    private final TimerConsumer ignoreTimer = (timer, deadline, payload) -> {};
    private final KeyedConsumer ignoreId = (id, deadline) -> {};
    private final EntryPredicate someEntries = (handle, key, value) -> key % 2 == 0;
    private long classesLoaded;

    /** In the first pass the JVM links the code, which must load no class. The second must be clean. */
    public static void main(String[] args) {
        Structure structure = Structure.valueOf(args[0]);
        CloseHelper.close(null); // Loads what the test itself needs.
        new SplittableRandom().nextInt(-5, 5);
        NoAllocationTest first = new NoAllocationTest();
        first.bytesAllocatedIn(structure);
        assertEquals(0, first.classesLoaded, "classes loaded");
        assertEquals(0, measure(structure), "bytes allocated");
    }

    /** Every attempt makes the same calls, so what the library allocates would recur. What the JIT does, does not. */
    @ParameterizedTest
    @EnumSource(Structure.class)
    void allocatesNothing(Structure structure) {
        long bytes = measure(structure);
        for (int attempt = 1; attempt < ATTEMPTS && bytes != 0; attempt++) {
            bytes = measure(structure);
        }
        assertEquals(0, bytes);
    }

    /** Each structure needs a fresh JVM. An interpreter keeps only one core busy, so they run side by side. */
    @Test
    @Tag("slow")
    void needsNoWarmUpAndNoEscapeAnalysis() {
        Threads.inParallel(Structure.values().length, number -> {
            String name = Structure.values()[number].name();
            assertDoesNotThrow(() -> ChildJvm.with("-Xint").run(NoAllocationTest.class, name), name);
        });
    }

    private static long measure(Structure structure) {
        return new NoAllocationTest().bytesAllocatedIn(structure);
    }

    private long bytesAllocatedIn(Structure structure) {
        boolean byAddress = MemoryAccess.current().name().matches("AGRONA|UNSAFE");
        int initial = byAddress ? 0 : Structure.RESERVING;
        AutoCloseable owner = structure == Structure.ARENA
                ? new HeapArena(ENTRIES, 2)
                : structure.create(structure == Structure.OBJECT_SCHEDULER ? ENTRIES + 1 : initial, ENTRIES + 1);
        Runnable calls = switch (structure) {
            case HEAP -> using((FibonacciHeap) owner);
            case ARENA -> using((HeapArena) owner);
            case SCHEDULER -> using((Scheduler) owner);
            case KEYED_SCHEDULER -> using((KeyedScheduler) owner);
            case OBJECT_SCHEDULER -> usingObjects((ObjectScheduler<?>) owner);
        };
        structure.nativeBytes(owner); // Loads the class behind its switch.
        return Allocations.bytesAllocatedBy(() -> {
            long loaded = CLASSES.getTotalLoadedClassCount();
            calls.run();
            structure.nativeBytes(owner);
            CloseHelper.close(owner);
            classesLoaded = CLASSES.getTotalLoadedClassCount() - loaded;
        });
    }

    private Runnable using(FibonacciHeap heap) {
        Runnable noMeld = () -> {};
        return () -> use(heap, heap, noMeld);
    }

    private Runnable using(HeapArena arena) {
        MeldableFibonacciHeap heap = arena.newHeap();
        MeldableFibonacciHeap feeder = arena.newHeap();
        Runnable meld = () -> {
            if (random.nextBoolean()) {
                heap.meld(feeder);
            } else {
                heap.meldWorstCase(feeder);
            }
        };
        return () -> {
            use(heap, feeder, meld);
            heap.insert(1, 1);
            heap.close();
        };
    }

    private void use(LongHeap heap, LongHeap feeder, Runnable meld) {
        for (int i = 0; i < ENTRIES; i++) {
            handles[i] = i % 2 == 0 ? feeder.insert(key(), i) : feeder.insertWorstCase(key(), i);
            if (i % 10 == 9) {
                meld.run();
            }
        }
        heap.forEach(ignoreEntry);
        for (long handle : handles) {
            if (heap.contains(handle) && heap.size() > 100 && !heap.isEmpty()) {
                heap.decreaseKey(handle, heap.key(handle) - key());
                heap.decreaseKeyWorstCase(handle, heap.key(handle) - heap.value(handle));
                heap.changeKey(handle, key());
                heap.changeKey(heap.minHandle(), heap.minKey() + heap.minValue());
                heap.deleteMin();
            }
            if (heap.isFull() || random.nextBoolean()) {
                heap.remove(handles[random.nextInt(ENTRIES)]);
            }
            if (random.nextInt(8) == 0) {
                heap.settle();
            }
        }
        heap.removeIf(someEntries);
        heap.clear();
    }

    private Runnable using(Scheduler scheduler) {
        LongConsumer shared = sharedCalls(scheduler);
        TimerPredicate some = (timer, deadline, payload) -> deadline % 16 == 0;
        TimerHandler handler = (timer, deadline, payload) -> switch (random.nextInt(8)) {
            case 0 -> scheduler.cancel(timer);
            case 1 -> scheduler.reschedule(timer, deadline + key());
            case 2 -> !scheduler.isFull() && scheduler.schedule(deadline + key(), payload) != 0;
            default -> random.nextInt(8) != 0;
        };
        return () -> {
            for (int i = 0; i < ENTRIES; i++) {
                handles[i] = switch (i % 8) {
                    case 0 -> scheduler.schedulePeriodic(key(), 1 + key(), POLICIES[i % 3], i);
                    case 1 -> scheduler.schedulePeriodic(key(), 1, POLICIES[i % 3], 2, i);
                    default -> scheduler.schedule(i % 8 == 2 ? i : key(), i);
                };
            }
            scheduler.forEach(ignoreTimer);
            scheduler.cancelIf(some);
            for (long timer : handles) {
                shared.accept(timer);
                shared.accept(scheduler.nextTimer());
                if (scheduler.contains(timer) && !scheduler.isEmpty()) {
                    scheduler.reschedule(timer, scheduler.deadline(timer) + scheduler.payload(timer) - key());
                }
                scheduler.cancel(handles[random.nextInt(ENTRIES)]);
                scheduler.poll(scheduler.nextDeadline() + random.nextInt(-5, 5), handler, scheduler.size() / 1_000);
            }
            scheduler.clear();
        };
    }

    private Runnable using(KeyedScheduler scheduler) {
        LongConsumer shared = sharedCalls(scheduler);
        KeyedPredicate some = (id, deadline) -> deadline % 16 == 0;
        KeyedHandler handler = (id, deadline) -> {
            if (random.nextInt(4) == 0 && !scheduler.isFull()) {
                scheduler.schedule(id ^ random.nextInt(2), deadline + key());
            }
            return random.nextInt(8) != 0;
        };
        return () -> {
            for (long id = 0; id < ENTRIES; id++) {
                scheduler.schedule(id, id % 8 == 0 ? id : key());
            }
            scheduler.forEach(ignoreId);
            scheduler.cancelIf(some);
            for (long id = 0; id < ENTRIES; id++) {
                if (id % 8 == 0 && !scheduler.isFull()) {
                    scheduler.schedulePeriodic(id, key(), 1 + key(), POLICIES[(int) id % 3]);
                    scheduler.schedulePeriodic(scheduler.nextId(), key(), 1, POLICIES[(int) id % 3], 2);
                }
                shared.accept(id);
                if (scheduler.contains(id) && !scheduler.isEmpty()) {
                    scheduler.schedule(id, scheduler.deadline(id) + id - key());
                }
                scheduler.cancel(random.nextInt(ENTRIES));
                scheduler.poll(scheduler.nextDeadline() + random.nextInt(-5, 5), handler, scheduler.size() / 1_000);
            }
            scheduler.clear();
        };
    }

    private Runnable usingObjects(ObjectScheduler<?> owner) {
        @SuppressWarnings("unchecked")
        ObjectScheduler<Object> scheduler = (ObjectScheduler<Object>) owner;
        LongConsumer shared = sharedCalls(scheduler);
        ObjectConsumer<Object> ignore = (timer, deadline, payload) -> {};
        ObjectPredicate<Object> some = (timer, deadline, payload) -> deadline % 16 == 0;
        ObjectHandler<Object> handler = (timer, deadline, payload) ->
                scheduler.isFull() || scheduler.schedule(deadline + key(), payload) != 0;
        return () -> {
            for (int i = 0; i < ENTRIES; i++) {
                handles[i] = switch (i % 8) {
                    case 0 -> scheduler.schedulePeriodic(key(), 1 + key(), POLICIES[i % 3], this);
                    case 1 -> scheduler.schedulePeriodic(key(), 1, POLICIES[i % 3], 2, this);
                    default -> scheduler.schedule(key(), this);
                };
            }
            scheduler.forEach(ignore);
            scheduler.cancelIf(some);
            for (long timer : handles) {
                shared.accept(timer);
                if (scheduler.reschedule(timer, key()) && scheduler.payload(timer) == this) {
                    scheduler.cancel(scheduler.nextTimer());
                }
                scheduler.poll(scheduler.nextDeadline(), handler, 1);
            }
            scheduler.clear();
        };
    }

    /** Reserves the groups, and returns what makes the calls of groups and periods on a timer. */
    private LongConsumer sharedCalls(AutoCloseable owner) {
        AnyScheduler scheduler = AnyScheduler.of(owner);
        scheduler.groups();
        return timer -> {
            TimerGroups groups = scheduler.groups();
            if (groups.add(key() / 2, timer) && scheduler.period(timer) > 0) {
                scheduler.setPeriod(timer, 1L + scheduler.firingsLeft(timer) % 9);
                groups.add(scheduler.missedTicks(timer).ordinal(), timer);
            }
            if (random.nextInt(8) == 0 && groups.size(key()) < scheduler.capacity()) {
                groups.remove(timer);
                groups.cancel(key() / 2);
            }
        };
    }

    private long key() {
        return random.nextInt(ENTRIES);
    }
}
