package io.steadyheap.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Guard;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.access.Slots;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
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
    final Slots slots;
    final LongColumn payloads;
    final TimerQueue queue;

    private final FiringOrder firingOrder;
    private final int capacity;
    /** At most {@code capacity + 1}: a one-shot timer's handler may use a spare slot. */
    private int size;
    /** The timer whose handler is running. It may have died since. */
    private long firing = NO_HANDLE;

    Timers(Extent timers) {
        capacity = timers.length();
        Extent withSpare = timers.plus(1);
        extent = withSpare.plus(Runs.FIRST_TIMER);
        slots = new Slots(memory, extent, Runs.FIRST_TIMER);
        payloads = memory.longs("payload", extent);
        queue = new TimerQueue(memory, extent, capacity);
        firingOrder = new FiringOrder(memory, withSpare, queue);
    }

    /** Deals with a timer that has fired and is still pending. If its handler has moved it, it must stay there. */
    abstract void afterFiring(int slot, long deadline, long now, boolean moved);

    /** Begins a change by adding a timer, and returns its handle. The caller ends the change. */
    final long beginAdd(long deadline, long payload, boolean periodic) {
        if (isFull()) {
            throw Refusals.full("scheduler", capacity);
        }
        guard.beginChange();
        if (!slots.hasFree()) {
            queue.prepare(slots.grow());
        }
        long timer = slots.take();
        int slot = Slots.slotOf(timer);
        size++;
        payloads.set(slot, payload);
        queue.add(slot, deadline, periodic);
        return timer;
    }

    final void move(int slot, long deadline) {
        queue.remove(slot);
        queue.add(slot, deadline, queue.isPeriodic(slot));
    }

    final void remove(int slot) {
        size--;
        slots.release(slot);
        queue.remove(slot);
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
        for (int head = queue.front(); head != NIL; head = queue.nextHead(head)) {
            for (int slot = head; slot != NIL; slot = queue.successor(slot)) {
                forget(slot);
            }
        }
        queue.clear();
        size = 0;
        guard.endChange();
    }

    /** Drops one timer for {@link #clear}. */
    void forget(int slot) {
        slots.release(slot);
    }

    /** Visits the timers in firing order. A nested call uses the list of the outermost. */
    final void forEach(TimerConsumer consumer) {
        boolean outermost = guard.enter();
        try {
            if (outermost) {
                firingOrder.list(size);
            }
            for (int position = 0; position < size; position++) {
                int slot = firingOrder.slotAt(position);
                consumer.accept(slots.handleOf(slot), queue.deadline(slot), payloads.get(slot));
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
        long sequence = queue.sequence(slot);
        long timer = slots.handleOf(slot);
        long payload = payloads.get(slot);
        boolean fired = true; // A handler that throws has fired.
        firing = timer;
        try {
            fired = handler.onTimer(timer, deadline, payload);
        } finally {
            firing = NO_HANDLE;
            if (fired && guard.isOpen()) {
                guard.beginChange();
                if (slots.handleOf(slot) == timer) {
                    afterFiring(slot, deadline, now, queue.sequence(slot) != sequence);
                }
                guard.endChange();
            }
        }
        return fired;
    }

    private boolean isOneShotFiring() {
        return slots.isLive(firing) && !queue.isPeriodic(Slots.slotOf(firing));
    }

    private static RuntimeException badPoll(int limit) {
        return limit < 0
                ? new IllegalArgumentException("limit must not be negative: " + limit)
                : new IllegalStateException("nested poll: a handler cannot call poll");
    }
}
