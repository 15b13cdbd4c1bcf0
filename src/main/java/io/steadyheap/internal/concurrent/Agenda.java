package io.steadyheap.internal.concurrent;

import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A timer thread's pending work, by deadline and then by arrival, in memory that follows the load. One thread at a
 * time may use it, and no call but {@link #removeIf} takes time in proportion to its size.
 *
 * <p>A scheduler's capacity is fixed, so this is a short list of them, the segments. New entries go to the newest. To
 * grow, it appends a larger one, and nothing moves. To shrink, it appends a small one, and moves what the others still
 * hold, in order and a few at a time, into one that just fits. An older segment is freed when it is empty.
 */
public final class Agenda<T extends Timed> {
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
    private @Nullable T taken;
    private int size;
    /** The largest size since the last shrinking, and since {@link #shrinkTime} was set. */
    private int peak;
    private int recentPeak;
    private long shrinkTime = NEVER;
    private long tidyTime = NEVER;
    /** While it shrinks, the segments from 1 up to this index are emptied into segment 0. Otherwise 0. */
    private int lastSource;
    private @Nullable ObjectScheduler<T> retired;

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

    public int size() {
        return size;
    }

    /** Adds an entry that is not here. If memory runs out, it throws and the entries stay as they are. */
    public void add(T entry) {
        if (newest.isFull() && !finishRemovals()) {
            append(nextCapacity());
        }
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

    /**
     * Removes the entries that pass a filter, in no order, and hands each to a consumer that changes no other. It makes
     * no list of them, since memory that ran out half-way would lose those in it.
     */
    public void removeIf(Predicate<T> filter, Consumer<T> consumer) {
        finishRemovals();
        for (ObjectScheduler<T> segment : segments) {
            segment.cancelIf((handle, deadline, entry) -> {
                boolean passes = filter.test(entry);
                if (passes) {
                    forget(entry, segment);
                    consumer.accept(entry);
                }
                return passes;
            });
            noticeWaste(segment);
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

    /** Takes one short step in giving memory back, if one is due. Follow it with {@link #freeRetired}. */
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
        tidyTime = lastSource != 0 || retireOne() ? now + STEP_PAUSE_NANOS : shrinkTime;
    }

    /**
     * Frees the segment that {@link #tidy} took out, if any. That can take milliseconds, so the thread that tidies may
     * call this while another uses the agenda.
     */
    public void freeRetired() {
        try {
            if (retired != null) {
                retired.close();
            }
        } catch (OutOfMemoryError shortage) {
            // What is left of it is freed after the collector has found it.
        }
        retired = null;
    }

    /** Frees all memory, and leaves the agenda empty for good. */
    public void close() {
        segments.forEach(ObjectScheduler::close);
        segments.clear();
        removalCount = 0;
        size = 0;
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
        return Math.min((NativeMemory.commitsOnUse() ? GROWTH : 2) * newest.capacity(), LARGEST_CAPACITY);
    }

    private void append(int capacity) {
        finishRemovals();
        ObjectScheduler<T> segment = schedulers.apply(capacity);
        segments.add(segment);
        newest = segment;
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
                append(FIRST_CAPACITY);
                segments.add(0, schedulers.apply(Math.max(size, 1)));
                lastSource = segments.size() - 2;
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

    private boolean retireOne() {
        for (int i = 0; i < segments.size(); i++) {
            if (isSpent(segments.get(i))) {
                retired = segments.remove(i);
                return true;
            }
        }
        return false;
    }
}
