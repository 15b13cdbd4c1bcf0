package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.model.Snapshots;
import io.steadyheap.timer.MissedTicks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.agrona.collections.LongArrayList;

/** A heap or scheduler whose entries follow from their numbers, so that it can tell whether it has lost any. */
final class Growable implements AutoCloseable {
    static final List<Structure> STRUCTURES =
            List.of(Structure.HEAP, Structure.SCHEDULER, Structure.KEYED_SCHEDULER, Structure.OBJECT_SCHEDULER);

    private static final int GROUPS = 3;
    private static final int KEYS = 1_009;

    final AutoCloseable target;
    /** One of these two is null. */
    final FibonacciHeap heap;
    final AnyScheduler timers;

    /** The handle or id of each entry, by its number. */
    private final LongArrayList names = new LongArrayList();
    /** The entries below this number are in groups. */
    private int grouped;

    Growable(Structure structure, int initialCapacity, int maxCapacity) {
        this(structure.create(initialCapacity, maxCapacity));
    }

    Growable(AutoCloseable target) {
        this.target = target;
        heap = target instanceof FibonacciHeap fibonacci ? fibonacci : null;
        timers = target instanceof AnyScheduler any ? any : heap == null ? AnyScheduler.of(target) : null;
    }

    /** Adds entries up to a size. Every fourth timer is periodic. */
    Growable fill(int size) {
        while (names.size() < size) {
            int number = names.size();
            if (heap != null) {
                names.addLong(heap.insert(keyOf(number), number));
            } else if (periodOf(number) == 0) {
                names.addLong(timers.schedule(keyOf(number), number));
            } else {
                names.addLong(timers.schedulePeriodic(keyOf(number), periodOf(number), MissedTicks.SKIP, 1, number));
            }
        }
        return this;
    }

    /** Removes the newest entries down to a size. */
    Growable shrink(int size) {
        while (names.size() > size) {
            assertTrue(remove(names.removeAt(names.size() - 1)));
        }
        grouped = Math.min(grouped, size);
        return this;
    }

    /** Puts each timer so far in a group. */
    Growable group() {
        for (; timers != null && grouped < names.size(); grouped++) {
            assertTrue(timers.groups().add(grouped % GROUPS, names.getLong(grouped)));
        }
        return this;
    }

    long nameOf(int number) {
        return names.getLong(number);
    }

    boolean remove(long name) {
        return heap != null ? heap.remove(name) : timers.cancel(name);
    }

    int size() {
        return heap != null ? heap.size() : timers.size();
    }

    int capacity() {
        return heap != null ? heap.capacity() : timers.capacity();
    }

    long nativeBytes() {
        return heap != null ? heap.nativeBytes() : timers.nativeBytes();
    }

    void ensureCapacity(int capacity) {
        if (heap != null) {
            heap.ensureCapacity(capacity);
        } else {
            timers.ensureCapacity(capacity);
        }
    }

    void trim() {
        if (heap != null) {
            heap.trim();
        } else {
            timers.trim();
        }
    }

    /** Saves and loads. */
    Growable copy() {
        Growable copy = new Growable(heap != null
                ? Snapshots.<FibonacciHeap>copy(heap::writeTo, FibonacciHeap::readFrom)
                : Snapshots.<AnyScheduler>copy(timers::writeTo, timers::readFrom));
        copy.names.addAll(names);
        copy.grouped = grouped;
        return copy;
    }

    /** Checks each handle, key, period and group, and then the order, which leaves the structure empty. */
    void assertWhole() {
        assertEquals(names.size(), size());
        for (int number = 0; number < names.size(); number++) {
            assertEquals(keyOf(number), heap != null ? heap.key(nameOf(number)) : timers.deadline(nameOf(number)));
            assertFalse(timers != null && timers.period(nameOf(number)) != periodOf(number), "the period stays");
        }
        for (int group = 0; group < Math.min(GROUPS, grouped); group++) {
            assertEquals((grouped - group + GROUPS - 1) / GROUPS, timers.groups().size(group));
        }
        long[] order = IntStream.range(0, names.size()).mapToLong(number -> keyOf(number) << 32 | number).toArray();
        Arrays.sort(order);
        for (long entry : order) {
            assertEquals(nameOf((int) entry), heap != null ? heap.minHandle() : timers.nextTimer());
            assertEquals((int) entry, heap != null ? heap.minValue() : timers.payload(nameOf((int) entry)));
            remove(nameOf((int) entry));
        }
        names.clear();
        grouped = 0;
    }

    @Override
    public void close() {
        CloseHelper.close(target);
    }

    private static long keyOf(int number) {
        return number * 389L % KEYS;
    }

    private static long periodOf(int number) {
        return number % 4 == 1 ? number : 0;
    }
}
