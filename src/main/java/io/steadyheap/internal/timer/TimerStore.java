package io.steadyheap.internal.timer;

import static io.steadyheap.internal.queue.TimerQueue.FIRST_SLOT;
import static io.steadyheap.internal.queue.TimerQueue.PERIODIC;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.queue.TimerQueue;
import org.jspecify.annotations.Nullable;

/**
 * The timers in one reservation of memory, by slot. It keeps the entries, the queue and the optional parts in step,
 * checks nothing and calls no user code. An entry's key is its timer's deadline.
 *
 * @param <T> the type of the timers' objects
 */
final class TimerStore<T> {
    static final int ONE_SHOT = 0;
    /** The slots below the first, and the spare. */
    private static final int EXTRA_SLOTS = FIRST_SLOT + 1;

    final Kind kind;
    /** The timers that it was reserved for. It has a slot for one more. */
    final Extent room;
    final Entries entries;
    final TimerQueue queue;
    final Periods periods;

    private final NativeMemory memory = new NativeMemory();
    private final Extent slots;
    private final @Nullable IdIndex ids;
    private final @Nullable ObjectTable<T> objects;
    private @Nullable Groups groups;
    /** Whether any of those three is there, so that a plain scheduler tests for them once. */
    private boolean hasParts;

    TimerStore(Kind kind, Extent room) {
        this.kind = kind;
        this.room = room;
        slots = room.plus(EXTRA_SLOTS);
        objects = kind == Kind.OBJECTS ? new ObjectTable<>(slots) : null;
        entries = new Entries(memory, slots, FIRST_SLOT);
        queue = new TimerQueue(memory, slots, entries, kind == Kind.IDS ? 2 : 4);
        periods = new Periods(memory, slots);
        ids = kind == Kind.IDS ? new IdIndex(memory, slots, entries::value) : null;
        hasParts = kind != Kind.HANDLES;
    }

    int size() {
        return queue.size();
    }

    /** Returns the slot of the timer with a name, which is its id or else its handle, or NIL. */
    int find(long name) {
        if (ids != null) {
            return ids.find(name);
        }
        return entries.isLive(name) ? Entries.slotOf(name) : NIL;
    }

    boolean isPeriodic(int slot) {
        return (entries.sequence(slot) & PERIODIC) != 0;
    }

    /** Returns 1 for a one-shot timer, and {@link Periods#FOREVER} for one that never ends. */
    int firingsLeft(int slot) {
        return isPeriodic(slot) ? periods.firingsLeft(slot) : 1;
    }

    T object(int slot) {
        return requireNonNull(requireNonNull(objects).get(slot));
    }

    boolean hasGroups() {
        return groups != null;
    }

    boolean isGrouped(int slot) {
        return groups != null && groups.isMember(slot);
    }

    /** Returns the groups, which the first call reserves. If that fails, nothing changes. */
    Groups groups() {
        if (groups == null) {
            groups = new Groups(slots, entries.limit());
            hasParts = true;
        }
        return groups;
    }

    /** Returns whether the reservation has a slot beyond the entries' limit. */
    boolean canGrow() {
        return entries.limit() < slots.length();
    }

    /** Allocates what a slot needs on the Java heap. It changes no timer, so it may fail. */
    void reserve(int slot) {
        if (objects != null) {
            objects.reserve(slot);
        }
    }

    /** Readies a slot that is reserved for its first use. */
    void prepare(int slot) {
        queue.prepare(slot);
        if (groups != null) {
            groups.prepare(slot);
        }
    }

    /** Gives a slot that was just taken its value and its object, and indexes it. The caller puts it in the queue. */
    void fill(int slot, long value, @Nullable T object) {
        entries.setValue(slot, value);
        if (hasParts) {
            addToParts(slot, object);
        }
    }

    void remove(int slot) {
        queue.remove(slot);
        release(slot);
    }

    /** Moves a periodic timer that has fired to its next deadline, or returns false if there is none. */
    boolean rearm(int slot, long now) {
        long deadline = entries.key(slot);
        long next = periods.nextDeadline(slot, deadline, now);
        if (next == deadline) {
            return false;
        }
        queue.move(slot, next);
        return true;
    }

    void clear() {
        queue.list();
        for (int position = 0; position < queue.size(); position++) {
            release(queue.listed(position));
        }
        queue.clear();
    }

    /** The references of the initial capacity keep their room, so that scheduling within it never allocates. */
    void trim(int initialCapacity) {
        int limit = entries.trim();
        queue.trim(limit);
        periods.trim(limit);
        if (ids != null) {
            ids.trim(limit);
        }
        if (objects != null) {
            objects.trim(Math.max(limit, initialCapacity + EXTRA_SLOTS));
        }
        if (groups != null) {
            groups.trim(limit);
        }
    }

    long nativeBytes() {
        return memory.reservedBytes() + (groups == null ? 0 : groups.memory.reservedBytes());
    }

    void close() {
        memory.close();
        if (objects != null) {
            objects.close();
        }
        if (groups != null) {
            groups.memory.close();
        }
    }

    private void release(int slot) {
        entries.release(slot);
        if (hasParts) {
            removeFromParts(slot);
        }
    }

    private void addToParts(int slot, @Nullable T object) {
        if (ids != null) {
            ids.add(slot);
        } else if (objects != null) {
            objects.set(slot, object);
        }
    }

    private void removeFromParts(int slot) {
        if (ids != null) {
            ids.remove(slot);
        } else if (objects != null) {
            objects.set(slot, null);
        }
        if (groups != null) {
            groups.remove(slot);
        }
    }
}
