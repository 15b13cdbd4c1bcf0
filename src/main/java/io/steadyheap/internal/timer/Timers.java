package io.steadyheap.internal.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;
import static io.steadyheap.internal.queue.TimerQueue.FIRST_SLOT;
import static io.steadyheap.internal.queue.TimerQueue.PERIODIC;
import static io.steadyheap.internal.timer.TimerStore.ONE_SHOT;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.OutOfLine;
import io.steadyheap.internal.access.Refusals;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler under the three public ones, whose contract it keeps. It checks each call and runs the handlers.
 * Every change of a scheduler begins and ends within one method here or in the superclass.
 *
 * @param <T> the type of the timers' objects, or {@code Void}
 */
public final class Timers<T> extends TimerQueries<T> {
    /** How many timers a scheduler that starts small is first reserved for. */
    static final int SMALL = 256;
    /** Stands for a firing timer that was set anew, so that its firing does not count. No handle is negative. */
    private static final long REPLACED = -1;

    static {
        Preload.classes(Rare.class);
    }

    /** The handle of the timer whose handler is running, which may have died since. */
    private long firing = NO_HANDLE;
    /** Whether that handler has moved its own timer. */
    private boolean moved;

    /** Reserves the memory for a capacity. */
    public Timers(Kind kind, Extent capacity) {
        this(new TimerStore<>(kind, capacity));
    }

    Timers(TimerStore<T> store) {
        super(store);
    }

    /** Returns a scheduler that reserves little until it holds a few hundred timers. See {@link #raiseCapacity}. */
    public static <T> Timers<T> startingSmall(Kind kind, int maxCapacity) {
        Timers<T> timers = new Timers<>(kind, Capacity.of(0, Math.min(maxCapacity, SMALL)));
        timers.raiseCapacity(maxCapacity);
        return timers;
    }

    /**
     * Allows more timers than there is memory for. The call that adds one too many for that memory moves them all into
     * a reservation of {@link #nextRoom}, in O(n log n), and allocates. Handles and order stay, also if a handler
     * makes that call. If it throws {@link OutOfMemoryError}, nothing has changed.
     */
    public void raiseCapacity(int maxCapacity) {
        guard.checkWritable();
        capacity = Capacity.check("maxCapacity", maxCapacity, capacity, Capacity.MAX);
    }

    /** Adds a one-shot timer that has no object, and returns its handle. */
    public long schedule(long deadline, long value) {
        return schedule(deadline, value, null);
    }

    /**
     * Adds a one-shot timer, and returns its handle. It calls the queue itself, since a handler that schedules is close
     * to the 15 levels that the JIT inlines.
     */
    public long schedule(long deadline, long value, @Nullable T object) {
        guard.checkWritable();
        makeRoom();
        guard.beginChange();
        int slot = entries.takeSlot();
        long handle = entries.handleOf(slot);
        store.fill(slot, value, object);
        queue.add(slot, deadline, ONE_SHOT);
        guard.endChange();
        return handle;
    }

    /** Moves the timer with an id, or adds a one-shot timer if there is none. */
    public void scheduleId(long id, long deadline) {
        if (!reschedule(id, deadline)) {
            schedule(deadline, id, null);
        }
    }

    /** Adds a periodic timer and returns its handle. If the value is a known id, it sets that timer anew. */
    public long schedulePeriodic(long deadline, long period, int policy, int firings, long value, @Nullable T object) {
        guard.checkWritable();
        checkPeriod(period);
        int slot = store.kind == Kind.IDS ? store.find(value) : NIL;
        if (slot == NIL) {
            makeRoom();
        }
        guard.beginChange();
        if (slot == NIL) {
            slot = entries.takeSlot();
            store.fill(slot, value, object);
        } else {
            firing = slot == Entries.slotOf(firing) ? REPLACED : firing;
            queue.remove(slot);
        }
        queue.add(slot, deadline, PERIODIC);
        store.periods.set(slot, period, policy, firings);
        long handle = entries.handleOf(slot);
        guard.endChange();
        return handle;
    }

    public boolean cancel(long name) {
        int slot = findToChange(name);
        if (slot == NIL) {
            return false;
        }
        guard.beginChange();
        store.remove(slot);
        guard.endChange();
        return true;
    }

    public boolean reschedule(long name, long deadline) {
        int slot = findToChange(name);
        if (slot == NIL) {
            return false;
        }
        guard.beginChange();
        moved |= slot == Entries.slotOf(firing);
        queue.move(slot, deadline);
        guard.endChange();
        return true;
    }

    public boolean setPeriod(long name, long period) {
        int slot = findToChange(name);
        checkPeriod(period);
        if (slot == NIL) {
            return false;
        }
        if (!store.isPeriodic(slot)) {
            throw new IllegalArgumentException(describe(name) + " has no period: it is a one-shot timer");
        }
        guard.beginChange();
        store.periods.set(slot, period, store.periods.policy(slot), store.periods.firingsLeft(slot));
        guard.endChange();
        return true;
    }

    /** Replaces the value of a pending timer that is named by handle. */
    public void setValue(long handle, long value) {
        guard.checkWritable();
        entries.setValue(liveSlot(handle), value);
    }

    /** Fires the timers that are due, and returns how many. */
    public <C> int poll(long now, C handler, Relay<C> relay, int limit) {
        guard.checkWritable();
        requireNonNull(handler, "handler");
        if (limit < 0 || isFiring()) {
            throw badPoll(limit);
        }
        return queue.frontDeadline() <= now ? Rare.fire(this, now, handler, relay, limit) : 0;
    }

    /** Cancels the timers that a filter accepts, each before it sees the next, and returns how many. */
    public <C> int cancelIf(C filter, Relay<C> relay) {
        guard.checkWritable();
        requireNonNull(filter, "filter");
        int before = queue.size();
        guard.beginCall();
        try {
            for (int slot = FIRST_SLOT, unseen = before; unseen > 0; slot++) {
                if (entries.isInUse(slot)) {
                    unseen--;
                    removeIfAccepted(filter, relay, slot);
                }
            }
        } finally {
            guard.endCall();
        }
        return before - queue.size();
    }

    /** Reserves the groups' memory, unless that is done. The other group calls would do it on their first use. */
    public void reserveGroups() {
        open().groups();
    }

    public boolean addToGroup(long group, long name) {
        int slot = findToChange(name);
        if (slot == NIL) {
            return false;
        }
        Groups groups = store.groups();
        guard.beginChange();
        groups.add(group, slot);
        guard.endChange();
        return true;
    }

    public boolean removeFromGroup(long name) {
        int slot = findToChange(name);
        Groups groups = store.groups();
        guard.beginChange();
        boolean removed = slot != NIL && groups.remove(slot);
        guard.endChange();
        return removed;
    }

    public int cancelGroup(long group) {
        guard.checkWritable();
        Groups groups = store.groups();
        int members = groups.size(group);
        guard.beginChange();
        for (int left = members; left > 0; left--) {
            store.remove(groups.lastOf(group));
        }
        guard.endChange();
        return members;
    }

    public boolean isFull() {
        return size() >= capacity && !hasSpareSlot();
    }

    /** Returns whether a handler is running. */
    boolean isFiring() {
        return firing != NO_HANDLE;
    }

    public void clear() {
        guard.checkWritable();
        guard.beginChange();
        store.clear();
        guard.endChange();
    }

    public void trim() {
        guard.checkWritable();
        guard.beginChange();
        store.trim(initialCapacity);
        guard.endChange();
    }

    public void close() {
        guard.close();
        store.close();
    }

    private <C> void removeIfAccepted(C filter, Relay<C> relay, int slot) {
        boolean accepted;
        guard.enter();
        try {
            accepted = show(filter, relay, slot);
        } finally {
            guard.exit();
        }
        guard.checkWritable(); // The filter may have caught the error that broke the scheduler.
        if (accepted) {
            guard.beginChange();
            store.remove(slot);
            guard.endChange();
        }
    }

    /** Refuses a new timer, or leaves a free slot for it. */
    private void makeRoom() {
        if (queue.size() >= capacity && !hasSpareSlot()) {
            throw Refusals.full("scheduler", capacity);
        }
        if (!entries.hasFree()) {
            grow();
        }
    }

    private boolean hasSpareSlot() {
        return queue.size() == capacity
                && entries.isLive(firing) && store.firingsLeft(Entries.slotOf(firing)) == 1;
    }

    /** All that can run out of memory comes before the change. */
    private void grow() {
        if (!store.canGrow()) {
            TimerStore<T> outgrown = store;
            listInOrder();
            use(Enlarger.enlarge(outgrown, nextRoom()));
            outgrown.close();
        }
        store.reserve(entries.limit());
        guard.beginChange();
        store.prepare(entries.grow());
        guard.endChange();
    }

    /** Where a reservation is committed whole, a pause at each doubling is the lesser harm. */
    private int nextRoom() {
        return NativeMemory.commitsOnUse() ? capacity : Math.min(2 * store.room.length(), capacity);
    }

    /** The rest of a poll that has found a deadline due. It is one method for the same reason as a schedule. */
    private <C> int fire(long now, C handler, Relay<C> relay, int limit) {
        int fired = 0;
        guard.beginCall();
        try {
            for (boolean goesOn = true; goesOn && fired < limit && isDue(now); fired += goesOn ? 1 : 0) {
                int slot = queue.front();
                long deadline = queue.frontDeadline();
                long handle = entries.handleOf(slot);
                long value = entries.value(slot);
                firing = handle;
                moved = false;
                try {
                    goesOn = relay.pass(handler, handle, deadline, value);
                } finally {
                    long survivor = firing;
                    firing = NO_HANDLE;
                    if (goesOn && guard.isOpen()) { // A handler that throws has fired.
                        endFiring(slot, survivor, now);
                    }
                }
            }
        } finally {
            guard.endCall();
        }
        return fired;
    }

    private boolean isDue(long now) {
        return guard.isOpen() && queue.frontDeadline() <= now && queue.front() != NIL;
    }

    /** Ends or re-arms a timer that has fired. One that its handler has moved is only counted. */
    private void endFiring(int slot, long handle, long now) {
        guard.beginChange();
        if (entries.isLive(handle)) {
            boolean rearmed = store.isPeriodic(slot) && store.periods.countFiring(slot) && !moved
                    && store.rearm(slot, now);
            if (!rearmed && !moved) {
                store.remove(slot);
            }
        }
        guard.endChange();
    }

    private int findToChange(long name) {
        guard.checkWritable();
        return store.find(name);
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

    /** Leaves a poll that finds nothing due small enough to be inlined. */
    @SuppressWarnings("serial")
    private static final class Rare extends OutOfLine {
        static <C> int fire(Timers<?> timers, long now, C handler, Relay<C> relay, int limit) {
            return timers.fire(now, handler, relay, limit);
        }
    }
}
