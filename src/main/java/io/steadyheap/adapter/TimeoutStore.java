package io.steadyheap.adapter;

import static java.util.Objects.requireNonNull;

import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The worker's timeouts, by deadline and then by arrival, in any number.
 *
 * <p>A scheduler's capacity is fixed, so the store is a short list of them. New timeouts go to the newest, a larger one
 * follows when that is full, and an older one is freed when it is empty. No timeout ever moves.
 */
final class TimeoutStore {
    private static final int FIRST_CAPACITY = 1 << 10;
    private static final int LARGEST_CAPACITY = 1 << 24;
    private static final int GROWTH = 4;

    private final IntFunction<Scheduler> schedulers;
    /** Oldest first. Only the newest can be empty. */
    private final List<Segment> segments = new ArrayList<>();
    private Segment newest;

    /** Takes the function that makes a scheduler of a given capacity. */
    TimeoutStore(IntFunction<Scheduler> schedulers) {
        this.schedulers = schedulers;
        newest = new Segment(FIRST_CAPACITY, schedulers);
        segments.add(newest);
    }

    /** Makes room for one {@link #add}. If memory runs out, it throws and nothing changes. */
    void ensureRoom() {
        if (newest.scheduler.isFull()) {
            Segment larger = new Segment(Math.min(GROWTH * newest.timeouts.length, LARGEST_CAPACITY), schedulers);
            segments.add(larger);
            newest = larger;
        }
    }

    void add(NettyTimeout timeout) {
        int slot = newest.takeSlot();
        newest.timeouts[slot] = timeout;
        timeout.segment = newest;
        timeout.handle = newest.scheduler.schedule(timeout.deadline, slot);
    }

    /** Does nothing if the timeout is not here. */
    void remove(NettyTimeout timeout) {
        Segment segment = timeout.segment;
        if (segment != null) {
            int slot = (int) segment.scheduler.payload(timeout.handle);
            segment.scheduler.cancel(timeout.handle);
            vacate(segment, slot);
        }
    }

    /** Removes and returns the first timeout, or returns null if none is due. */
    @Nullable NettyTimeout pollDue(long now) {
        Segment segment = earliest();
        return segment.scheduler.poll(now, segment, 1) == 0 ? null : vacate(segment, segment.firedSlot);
    }

    long nextDeadline() {
        return earliest().scheduler.nextDeadline();
    }

    /** Frees the native memory. */
    void close() {
        segments.forEach(segment -> segment.scheduler.close());
    }

    private Segment earliest() {
        Segment earliest = segments.get(0);
        for (int i = 1; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (segment.scheduler.nextDeadline() < earliest.scheduler.nextDeadline()) {
                earliest = segment;
            }
        }
        return earliest;
    }

    private NettyTimeout vacate(Segment segment, int slot) {
        NettyTimeout timeout = requireNonNull(segment.timeouts[slot]);
        timeout.segment = null;
        segment.timeouts[slot] = null;
        segment.freeSlots[segment.freeCount++] = slot;
        if (segment != newest && segment.scheduler.isEmpty()) {
            segments.remove(segment);
            segment.scheduler.close();
        }
        return timeout;
    }

    /** A scheduler whose payloads are slots in a table of timeouts. */
    static final class Segment implements TimerHandler {
        private final @Nullable NettyTimeout[] timeouts;
        private final int[] freeSlots;
        private final Scheduler scheduler;
        private int freeCount;
        private int firedSlot;

        private Segment(int capacity, IntFunction<Scheduler> schedulers) {
            timeouts = new NettyTimeout[capacity];
            freeSlots = new int[capacity];
            scheduler = schedulers.apply(capacity);
        }

        /** With no freed slot, the slots in use are exactly those below the scheduler's size. */
        private int takeSlot() {
            return freeCount > 0 ? freeSlots[--freeCount] : scheduler.size();
        }

        @Override
        public boolean onTimer(long timer, long deadline, long payload) {
            firedSlot = (int) payload;
            return true;
        }
    }
}
