package io.steadyheap.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.queue.TimerQueue;
import java.util.Objects;

/**
 * The timers of a scheduler from scheduling to firing, which both schedulers share. They differ in how a caller names
 * a timer, and in what follows a firing. Methods that take a slot run within a change that the caller began.
 */
abstract class Timers {
    final Guard guard = new Guard("scheduler");
    final NativeMemory memory = new NativeMemory();
    /** The extent of a column with a cell for each slot. */
    final Extent extent;
    final Entries entries;
    final TimerQueue queue;

    private final int capacity;
    /** At most {@code capacity + 1}: a one-shot timer's handler may use a spare slot. */
    private int size;
    /** The timer whose handler is running. It may have died since. */
    private long firing = NO_HANDLE;

    Timers(Extent timers) {
        capacity = timers.length();
        Extent withSpare = timers.plus(1);
        extent = withSpare.plus(TimerQueue.FIRST_SLOT);
        entries = new Entries(memory, extent, TimerQueue.FIRST_SLOT);
        queue = new TimerQueue(memory, extent, entries);
    }

    /** Deals with a timer that has fired and is still pending. If its handler has moved it, it must stay there. */
    abstract void afterFiring(int slot, long deadline, long now, boolean moved);

    /** Begins a change by adding a timer, and returns its handle. The caller ends the change. */
    final long beginAdd(long deadline, long payload, boolean periodic) {
        if (isFull()) {
            throw Refusals.full("scheduler", capacity);
        }
        guard.beginChange();
        if (!entries.hasFree()) {
            queue.prepare(entries.grow());
        }
        long timer = entries.take();
        int slot = Entries.slotOf(timer);
        size++;
        entries.setValue(slot, payload);
        queue.add(slot, deadline, periodic ? TimerQueue.PERIODIC : 0);
        return timer;
    }

    final void move(int slot, long deadline) {
        queue.move(slot, deadline);
    }

    final void remove(int slot) {
        size--;
        queue.remove(slot);
        entries.release(slot);
    }

    final boolean isPeriodic(int slot) {
        return (entries.sequence(slot) & TimerQueue.PERIODIC) != 0;
    }

    final int size() {
        return size;
    }

    final boolean isFull() {
        return size >= capacity && !(size == capacity && isOneShotFiring());
    }

    final long nextDeadline() {
        guard.checkOpen();
        return queue.frontDeadline();
    }

    /** Checks the arguments of a poll, and returns whether it may have work. */
    final boolean beginPoll(long now, Object handler, int limit) {
        guard.checkWritable();
        Objects.requireNonNull(handler, "handler");
        if (limit < 0 || firing != NO_HANDLE) {
            throw badPoll(limit);
        }
        return queue.frontDeadline() <= now;
    }

    /** The rest of a poll. */
    final int fire(long now, TimerHandler handler, int limit) {
        int fired = 0;
        while (fired < limit && queue.frontDeadline() <= now && size > 0 && guard.isOpen() && fireFront(now, handler)) {
            fired++;
        }
        return fired;
    }

    /** Removes all timers in O(n). */
    final void clear() {
        guard.checkWritable();
        guard.beginChange();
        queue.list();
        for (int position = 0; position < size; position++) {
            forget(queue.listed(position));
        }
        queue.clear();
        size = 0;
        guard.endChange();
    }

    /** Drops one timer for {@link #clear}. */
    void forget(int slot) {
        entries.release(slot);
    }

    /** Visits the timers in firing order. A nested call uses the list of the outermost. */
    final void forEach(TimerConsumer consumer) {
        boolean outermost = guard.enter();
        try {
            if (outermost) {
                queue.listInOrder(size);
            }
            for (int position = 0; position < size; position++) {
                int slot = queue.listed(position);
                consumer.accept(entries.handleOf(slot), entries.key(slot), entries.value(slot));
            }
        } finally {
            guard.exit();
        }
    }

    final long nativeBytes() {
        guard.checkOpen();
        return memory.reservedBytes();
    }

    final void close() {
        guard.close();
        memory.close();
    }

    @Override
    public final String toString() {
        return guard.describe(size, capacity);
    }

    private boolean fireFront(long now, TimerHandler handler) {
        int slot = queue.front();
        long deadline = queue.frontDeadline();
        long sequence = entries.sequence(slot);
        long timer = entries.handleOf(slot);
        long payload = entries.value(slot);
        boolean fired = true; // A handler that throws has fired.
        firing = timer;
        try {
            fired = handler.onTimer(timer, deadline, payload);
        } finally {
            firing = NO_HANDLE;
            if (fired && guard.isOpen()) {
                guard.beginChange();
                if (entries.handleOf(slot) == timer) {
                    afterFiring(slot, deadline, now, entries.sequence(slot) != sequence);
                }
                guard.endChange();
            }
        }
        return fired;
    }

    private boolean isOneShotFiring() {
        return entries.isLive(firing) && !isPeriodic(Entries.slotOf(firing));
    }

    private static RuntimeException badPoll(int limit) {
        return limit < 0
                ? new IllegalArgumentException("limit must not be negative: " + limit)
                : new IllegalStateException("nested poll: a handler cannot call poll");
    }
}
