package io.steadyheap.internal.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.OutOfLine;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.queue.TimerQueue;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler under the three public ones, whose contract it keeps. It checks each change, runs the handlers, and
 * keeps periods, ids, objects and groups in step with the queue. An entry's key is its timer's deadline. A timer goes
 * by its id if the kind is {@link Kind#IDS}, and else by its handle.
 *
 * @param <T> the type of the timers' objects, or {@code Void}
 */
public final class Timers<T> extends TimerQueue {
    static final int PERIODIC = FLAG;
    /** The slot that stands for none, and a spare, since a last firing may schedule a successor at capacity. */
    static final int EXTRA_SLOTS = FIRST_SLOT + 1;

    private static final int ONE_SHOT = 0;
    /** Stands for a firing timer that was set anew, so that its firing does not count. No handle is negative. */
    private static final long REPLACED = -1;

    static {
        Preload.classes(Apart.class, Firing.class, Visits.class);
    }

    public final Kind kind;
    public final Periods periods = new Periods(this);

    private final @Nullable IdIndex ids;
    private final @Nullable ObjectTable<T> objects;
    private @Nullable Groups groups;
    /** Whether any of those three is there, so that a plain scheduler tests for them once. */
    private boolean hasParts;
    /** The handle of the timer whose handler is running, which may have died since. */
    long firing = NO_HANDLE;

    /** Takes the first memory for a capacity. */
    public Timers(Kind kind, Capacity capacity) {
        super("scheduler", capacity, EXTRA_SLOTS - FIRST_SLOT);
        this.kind = kind;
        ids = kind == Kind.IDS ? new IdIndex(this, capacity.initial(), this::value) : null;
        objects = kind == Kind.OBJECTS ? new ObjectTable<>(initialCapacity() + EXTRA_SLOTS) : null;
        hasParts = kind != Kind.HANDLES;
        startEmpty();
    }

    /** Adds a one-shot timer, and returns its handle. */
    public long schedule(long deadline, long value, @Nullable T object) {
        return DEEP_ACCESS ? Apart.schedule(this, deadline, value, object) : addOneShot(deadline, value, object);
    }

    /** Moves the timer with an id, or adds a one-shot timer if there is none. */
    public void scheduleId(long id, long deadline) {
        if (!reschedule(id, deadline)) {
            schedule(deadline, id, null);
        }
    }

    /** Adds a periodic timer and returns its handle. If the value is a known id, it sets that timer anew. */
    public long schedulePeriodic(long deadline, long period, int policy, int firings, long value, @Nullable T object) {
        checkWritable();
        checkPeriod(period);
        int slot = ids != null ? ids.find(value) : NIL;
        if (slot == NIL) {
            makeRoom();
        }
        beginChange();
        if (slot == NIL) {
            slot = takeSlot();
            fill(slot, value, object);
        } else {
            firing = slot == slotOf(firing) ? REPLACED : firing;
            remove(slot, place(slot));
        }
        periods.set(slot, period, policy, firings);
        long handle = add(slot, deadline, PERIODIC);
        endChange();
        return handle;
    }

    public boolean cancel(long handleOrId) {
        return DEEP_ACCESS ? Apart.cancel(this, handleOrId) : cancelPending(handleOrId);
    }

    public boolean reschedule(long handleOrId, long deadline) {
        if (!isWritable()) {
            return groupsVisiting(handleOrId).moveVisited(deadline);
        }
        int slot = find(handleOrId);
        if (slot == NIL) {
            return false;
        }
        beginChange();
        move(slot, deadline);
        endChange();
        return true;
    }

    public boolean setPeriod(long handleOrId, long period) {
        checkWritable();
        checkPeriod(period);
        int slot = find(handleOrId);
        if (slot == NIL) {
            return false;
        }
        if (!isPeriodic(slot)) {
            throw new IllegalArgumentException(kind.describe(handleOrId) + " has no period: it is a one-shot timer");
        }
        beginChange();
        periods.set(slot, period, periods.policy(slot), periods.firingsLeft(slot));
        endChange();
        return true;
    }

    /** Fires the timers that are due, and returns how many. */
    public <C> int poll(long now, C handler, Relay<C> relay, int limit) {
        checkWritable();
        requireNonNull(handler, "handler");
        if (limit < 0 || isFiring()) {
            throw badPoll(limit);
        }
        return frontDeadline <= now ? fire(now, handler, relay, limit) : 0;
    }

    public void clear() {
        checkWritable();
        beginChange();
        removeAll();
        endChange();
    }

    /** Returns whether a handler is running. */
    public boolean isFiring() {
        return firing != NO_HANDLE;
    }

    /** Returns at most {@code capacity() + 1}, since a last firing has a spare slot. */
    public int size() {
        checkOpen();
        return size;
    }

    /** Returns what follows the class's name in {@code toString}. */
    public String describe() {
        return describe(size);
    }

    public boolean isFull() {
        return size() >= capacity && !hasSpareSlot();
    }

    public long nextDeadline() {
        checkOpen();
        return frontDeadline;
    }

    /** Returns the handle of the timer that would fire next, or 0. */
    public long nextTimer() {
        return size() == 0 ? NO_HANDLE : handleOf(front);
    }

    public boolean contains(long handleOrId) {
        checkOpen();
        return find(handleOrId) != NIL;
    }

    /** Returns the slot of a pending timer, for the calls that take a slot. They check nothing. */
    public int liveSlot(long handleOrId) {
        checkOpen();
        int slot = find(handleOrId);
        if (slot == NIL) {
            throw kind.noSuchTimer(handleOrId);
        }
        return slot;
    }

    public boolean isPeriodic(int slot) {
        return (sequence(slot) & PERIODIC) != 0;
    }

    /** Returns 1 for a one-shot timer, and {@link Periods#FOREVER} for one that never ends. */
    public int firingsLeft(int slot) {
        return isPeriodic(slot) ? periods.firingsLeft(slot) : 1;
    }

    public T object(int slot) {
        return requireNonNull(requireNonNull(objects).get(slot));
    }

    public boolean hasGroups() {
        return groups != null;
    }

    /** Returns the groups, which the first call makes. If that fails, nothing changes. */
    public Groups groups() {
        checkOpen();
        if (groups == null) {
            groups = new Groups(this);
            hasParts = true;
        }
        return groups;
    }

    @Override
    public void ensureCapacity(int least) {
        if (groups != null && isWritable() && least > capacity && least <= Capacity.MAX) {
            groups.raise(least);
        }
        super.ensureCapacity(least);
    }

    @Override
    public void trim() {
        int formerLimit = limit();
        super.trim();
        if (groups != null) {
            groups.trim(formerLimit);
        }
    }

    @Override
    public long nativeBytes() {
        return super.nativeBytes() + (groups == null ? 0 : groups.nativeBytes());
    }

    @Override
    public void close() {
        super.close();
        if (objects != null) {
            objects.close();
        }
        if (groups != null) {
            groups.close();
        }
    }

    @Override
    protected int slotsPerBucket() {
        return kind.slotsPerBucket;
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        super.layOut(layout, slots);
        periods.layOut(layout, slots);
        if (ids != null) {
            ids.layOut(layout, slots);
        }
    }

    @Override
    protected void prepare(int slot) {
        super.prepare(slot);
        if (groups != null) {
            groups.prepare(slot);
        }
    }

    /** The references of the initial capacity keep their room, so that scheduling within it never allocates. */
    @Override
    protected void forgetFrom(int newLimit) {
        super.forgetFrom(newLimit);
        if (ids != null) {
            ids.trim();
        }
        if (objects != null) {
            objects.trim(Math.max(newLimit, initialCapacity() + EXTRA_SLOTS));
        }
    }

    @Override
    protected void discard(int slot) {
        release(slot);
        if (hasParts) {
            removeFromParts(slot);
        }
    }

    boolean isDue(long now) {
        return frontDeadline <= now && front != NIL && isOpen();
    }

    int front() {
        return front;
    }

    long frontDeadline() {
        return frontDeadline;
    }

    /** Returns the slot of a timer, or NIL. */
    int find(long handleOrId) {
        if (ids != null) {
            return ids.find(handleOrId);
        }
        return isLive(handleOrId) ? slotOf(handleOrId) : NIL;
    }

    /** Gives a slot that was just taken its value and its object, and indexes it. The caller puts it in the queue. */
    void fill(int slot, long value, @Nullable T object) {
        setValue(slot, value);
        if (hasParts) {
            addToParts(slot, object);
        }
    }

    /** Queues a slot that a snapshot has filled. */
    void addLoaded(int slot, boolean periodic) {
        add(slot, key(slot), periodic ? PERIODIC : ONE_SHOT);
    }

    /** Frees a timer's slot, and takes it out of the queue. In that order, segments are checked once less. */
    void end(int slot) {
        int place = place(slot);
        discard(slot);
        remove(slot, place);
    }

    void move(int slot, long deadline) {
        remove(slot, place(slot));
        add(slot, deadline, (int) sequence(slot) & PERIODIC);
    }

    private long addOneShot(long deadline, long value, @Nullable T object) {
        checkWritable();
        makeRoom();
        beginChange();
        int slot = takeSlot();
        fill(slot, value, object);
        long handle = add(slot, deadline, ONE_SHOT);
        endChange();
        return handle;
    }

    private boolean cancelPending(long handleOrId) {
        if (!isWritable()) {
            return groupsVisiting(handleOrId).cancelVisited();
        }
        int slot = find(handleOrId);
        if (slot == NIL) {
            return false;
        }
        beginChange();
        end(slot);
        endChange();
        return true;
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
            groups.leave(slot);
        }
    }

    /** Refuses a new timer, or leaves a free slot for it. All that can run out of memory comes before the change. */
    private void makeRoom() {
        if (size >= capacity && !hasSpareSlot()) {
            throw Refusals.full("scheduler", capacity);
        }
        if (!hasFree()) {
            if (objects != null) {
                objects.reserve(limit());
            }
            if (groups != null) {
                groups.reserve(limit());
            }
            grow();
        }
    }

    private boolean hasSpareSlot() {
        return size == capacity && isLive(firing) && firingsLeft(slotOf(firing)) == 1;
    }

    /** Without this step between them, C2 would inline {@link Firing} when it compiles {@link #poll} itself. */
    private <C> int fire(long now, C handler, Relay<C> relay, int limit) {
        return Firing.fire(this, now, handler, relay, limit);
    }

    /** Refuses a change of a scheduler that is not writable, unless a group's visit has given out that timer. */
    private Groups groupsVisiting(long handleOrId) {
        if (groups == null || !groups.isVisiting(handleOrId)) {
            throw refusal();
        }
        return groups;
    }

    private static void checkPeriod(long period) {
        if (period <= 0) {
            throw new IllegalArgumentException("period must be positive: " + period);
        }
    }

    private static RuntimeException badPoll(int limit) {
        return limit < 0
                ? new IllegalArgumentException("limit must not be negative: " + limit)
                : new IllegalStateException("nested poll: a handler cannot call poll");
    }

    /** Keeps the two commonest calls out of the user's method, where they would exceed the JIT's limits. */
    @SuppressWarnings("serial")
    private static final class Apart extends OutOfLine {
        static <T> long schedule(Timers<T> timers, long deadline, long value, @Nullable T object) {
            return timers.addOneShot(deadline, value, object);
        }

        static boolean cancel(Timers<?> timers, long handleOrId) {
            return timers.cancelPending(handleOrId);
        }
    }
}
