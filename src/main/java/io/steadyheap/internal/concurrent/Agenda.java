package io.steadyheap.internal.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A timer thread's pending work, by deadline and then by arrival, in memory that follows the load. It belongs to one
 * thread, unless it is {@linkplain #share shared}.
 *
 * <p>A scheduler's capacity is fixed, so this is a short list of them, the segments. New entries go to the newest. To
 * grow, it appends a larger one, and nothing moves. To shrink, it appends a small one, and moves what the others still
 * hold, in order and a few at a time, into one that just fits. An older segment is freed when it is empty.
 */
public final class Agenda<T extends Timed> implements AutoCloseable {
    static final int FIRST_CAPACITY = 256;
    /** The memory of this many entries is not worth giving back. */
    static final int SMALL = 4096;
    /** How long the load has to stay low before the agenda shrinks, so that it does not between two bursts. */
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
    static final int MOVES_PER_STEP = 256;
    static final int REMOVAL_BATCH = 16;
    /** Lets other threads have the agenda between two steps. */
    static final long STEP_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);

    private static final int LARGEST_CAPACITY = 1 << 24;
    private static final int GROWTH = 8;
    /** The load is low once it is this many times below its peak, and stays low up to twice that. */
    private static final int LOW_LOAD = 8;
    private static final long AT_ONCE = 0;
    private static final long NEVER = Long.MAX_VALUE;

    private final IntFunction<ObjectScheduler<T>> schedulers;
    /** Of two entries with one deadline, the one in the earlier segment came first. */
    private final List<ObjectScheduler<T>> segments = new ArrayList<>();
    private final ObjectHandler<T> take = this::take;
    private ObjectScheduler<T> newest;
    /**
     * The handles of entries that have left a large agenda and are still in the newest segment. Cancelling them
     * together overlaps their cache misses, which gains a fifth when random timeouts are replaced among 65,536.
     */
    private final long[] removals = new long[REMOVAL_BATCH];
    private int removalCount;
    private @Nullable BackOffLock lock;
    private @Nullable T taken;
    private int size;
    /** The largest size since the last shrinking, and since {@link #shrinkTime} was set. */
    private int peak;
    private int recentPeak;
    private long shrinkTime = NEVER;
    private long tidyTime = NEVER;
    /** While it shrinks, the segments from 1 up to this index are emptied into segment 0. Otherwise 0. */
    private int lastSource;
    private boolean isClosed;

    /** Creates an agenda whose segments commit their memory as they fill. */
    public Agenda() {
        this(capacity -> new ObjectScheduler<>(0, capacity));
    }

    /** Takes the function that makes a segment of a given capacity. */
    public Agenda(IntFunction<ObjectScheduler<T>> schedulers) {
        this.schedulers = schedulers;
        newest = schedulers.apply(FIRST_CAPACITY);
        segments.add(newest);
    }

    /**
     * Returns the lock that all who use the agenda hold from now on. The agenda lets go of it while it asks the system
     * for memory or gives some back, which can take long, so others may get in as it makes room or tidies.
     */
    BackOffLock share() {
        lock = new BackOffLock();
        return lock;
    }

    public int size() {
        return size;
    }

    /** Makes sure that there is room for an entry. If memory runs out, it throws and the entries stay as they are. */
    public void makeRoom() {
        while (needsRoom()) {
            ObjectScheduler<T> segment = make(nextCapacity());
            if (needsRoom()) {
                append(segment);
            } else {
                free(segment);
            }
        }
    }

    /** Adds an entry that is not here, after {@link #makeRoom}. */
    public void add(T entry) {
        entry.place(newest, newest.schedule(entry.deadline(), entry));
        if (++size > recentPeak) {
            recentPeak = size;
            peak = Math.max(peak, size);
        }
    }

    /** Does nothing if the entry is not here. A large agenda may keep references to the last few that it removed. */
    @SuppressWarnings("ReferenceEquality")
    public void remove(T entry) {
        ObjectScheduler<?> segment = entry.segment();
        if (segment == null) {
            return;
        }
        if (size > SMALL && segment == newest) {
            removals[removalCount++] = entry.handle();
        } else {
            segment.cancel(entry.handle());
        }
        forget(entry, segment);
        if (removalCount == REMOVAL_BATCH || size == SMALL) {
            finishRemovals();
        }
    }

    /** Removes and returns the first entry, or returns null if none is due. */
    public @Nullable T pollDue(long now) {
        ObjectScheduler<T> segment = earliest(0, segments.size() - 1);
        if (segment == null || segment.poll(now, take, 1) == 0) {
            return null;
        }
        T entry = requireNonNull(taken);
        taken = null;
        forget(entry, segment);
        return entry;
    }

    /** Removes all entries, in order. */
    public void drainTo(Consumer<T> consumer) {
        while (size > 0) {
            consumer.accept(requireNonNull(pollDue(NEVER)));
        }
    }

    /** Visits all entries in no order, which takes O(n). The consumer changes none. */
    public void forEach(Consumer<T> consumer) {
        finishRemovals();
        for (ObjectScheduler<T> segment : segments) {
            segment.cancelIf((handle, deadline, entry) -> {
                consumer.accept(entry);
                return false;
            });
        }
    }

    /** Returns when {@link #tidy} has work. A removal can bring that forward. */
    public long tidyTime() {
        return tidyTime;
    }

    /** Returns when {@link #pollDue} or {@link #tidy} has work. */
    public long nextTime() {
        ObjectScheduler<T> segment = earliest(0, segments.size() - 1);
        return segment == null ? tidyTime : Math.min(tidyTime, segment.nextDeadline());
    }

    /** Takes one short step in giving memory back, if one is due. */
    public void tidy(long now) {
        if (now < tidyTime) {
            return;
        }
        try {
            if (lastSource == 0) {
                watchLoad(now);
            } else {
                moveSome();
            }
        } catch (OutOfMemoryError | IllegalStateException shortage) {
            // Shrinking needs a little memory first. Every entry is in a segment, so it can start afresh later.
            lastSource = 0;
            shrinkTime = now + PATIENCE_NANOS;
        }
        tidyTime = lastSource != 0 || freeOne() ? now + STEP_PAUSE_NANOS : shrinkTime;
    }

    /** Frees all memory, and leaves the agenda empty for good. The caller does not hold the lock. */
    @Override
    public void close() {
        lock();
        isClosed = true;
        removalCount = 0;
        size = 0;
        while (!segments.isEmpty()) {
            free(segments.remove(segments.size() - 1));
        }
        unlock();
    }

    private boolean take(long handle, long deadline, T entry) {
        taken = entry;
        return true;
    }

    /** Returns whether there were any. The first loop is short enough for its cache misses to overlap. */
    private boolean finishRemovals() {
        int count = 0;
        for (int i = 0; i < removalCount; i++) {
            if (newest.contains(removals[i])) {
                removals[count++] = removals[i];
            }
        }
        for (int i = 0; i < count; i++) {
            newest.cancel(removals[i]);
        }
        removalCount = 0;
        return count > 0;
    }

    private void forget(T entry, ObjectScheduler<?> segment) {
        entry.place(null, 0);
        size--;
        noticeWaste(segment);
    }

    private void noticeWaste(ObjectScheduler<?> segment) {
        if (lastSource == 0 && (isSpent(segment) || (shrinkTime == NEVER && isLoadLow()))) {
            tidyTime = AT_ONCE;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isSpent(ObjectScheduler<?> segment) {
        return segment != newest && segment.isEmpty();
    }

    private boolean isLoadLow() {
        return peak > SMALL && size < peak / LOW_LOAD;
    }

    /** Where a reservation is committed whole, more and smaller segments are the lesser harm. */
    private int nextCapacity() {
        return Math.min(GROWTH * newest.capacity(), LARGEST_CAPACITY);
    }

    private boolean needsRoom() {
        return !isClosed && newest.isFull() && !finishRemovals();
    }

    private void append(ObjectScheduler<T> segment) {
        finishRemovals();
        segments.add(segment);
        newest = segment;
    }

    private ObjectScheduler<T> make(int capacity) {
        unlock();
        try {
            return schedulers.apply(capacity);
        } finally {
            lock();
        }
    }

    private void free(ObjectScheduler<T> segment) {
        unlock();
        try {
            segment.close();
        } catch (OutOfMemoryError shortage) {
            // What is left of it is freed after the collector has found it.
        } finally {
            lock();
        }
    }

    private void lock() {
        if (lock != null) {
            lock.lock();
        }
    }

    private void unlock() {
        if (lock != null) {
            lock.unlock();
        }
    }

    private @Nullable ObjectScheduler<T> earliest(int first, int last) {
        finishRemovals();
        ObjectScheduler<T> earliest = null;
        for (int i = first; i <= last; i++) {
            ObjectScheduler<T> segment = segments.get(i);
            if (!segment.isEmpty() && (earliest == null || segment.nextDeadline() < earliest.nextDeadline())) {
                earliest = segment;
            }
        }
        return earliest;
    }

    private void watchLoad(long now) {
        if (now >= shrinkTime) {
            shrinkTime = NEVER;
            if (recentPeak < 2 * (peak / LOW_LOAD)) {
                append(make(FIRST_CAPACITY));
                int sources = segments.size() - 1;
                segments.add(0, make(Math.max(size, 1)));
                lastSource = sources;
                peak = size;
                recentPeak = size;
            }
        }
        if (shrinkTime == NEVER && isLoadLow()) {
            shrinkTime = now + PATIENCE_NANOS;
            recentPeak = size;
        }
    }

    private void moveSome() {
        ObjectScheduler<T> target = segments.get(0);
        for (int i = 0; i < MOVES_PER_STEP; i++) {
            ObjectScheduler<T> source = earliest(1, lastSource);
            if (source == null) {
                lastSource = 0;
                return;
            }
            long oldHandle = source.nextTimer();
            T entry = source.payload(oldHandle);
            entry.place(target, target.schedule(entry.deadline(), entry));
            source.cancel(oldHandle);
        }
    }

    private boolean freeOne() {
        for (int i = 0; i < segments.size(); i++) {
            if (isSpent(segments.get(i))) {
                free(segments.remove(i));
                return true;
            }
        }
        return false;
    }
}
