package io.steadyheap.internal.concurrent;

import static io.steadyheap.timer.ObjectScheduler.NO_TIMER;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.memory.Region;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectPredicate;
import io.steadyheap.timer.ObjectScheduler;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A timer thread's pending work, by deadline and then by arrival, in memory that follows the load. It belongs to one
 * thread, unless it is {@linkplain #share shared}.
 *
 * <p>The entries are in one scheduler. When that is full, or mostly empty, they move to a successor, earliest first and
 * a few at a time. {@code ensureCapacity} would copy them all in one call, and {@code trim} gives back nothing below
 * the highest slot in use.
 */
public final class Agenda<T extends Timed> implements AutoCloseable {
    static final int FIRST_CAPACITY = 256;
    /** The memory of this many entries is not worth giving back. */
    static final int SMALL = 4096;
    /** How long the load has to stay low before the agenda shrinks, so that it does not between two bursts. */
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** A step is much shorter than its pause, so a caller that sleeps for the lock seldom wakes to find it taken. */
    static final int MOVES_PER_STEP = 32;
    static final int REMOVAL_BATCH = 16;
    /** Lets other threads have the lock between two steps. */
    private static final long STEP_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
    /** A capacity is address space, and takes memory only as it fills. So the steps can be large, and moves rare. */
    private static final int GROWTH = 256;
    private static final long NEVER = Long.MAX_VALUE;

    private final Schedulers<T> schedulers;
    private final ObjectHandler<T> take = this::take;
    /** Gets every new entry, also during a move. So of two entries with one deadline, the successor's came first. */
    private ObjectScheduler<T> current;
    private @Nullable ObjectScheduler<T> successor;
    /**
     * The handles of entries that have left a large agenda and are still in the current scheduler. Cancelling them
     * together overlaps their cache misses, which gains a fifth when random timeouts are replaced among 65,536.
     */
    private final long[] removals = new long[REMOVAL_BATCH];
    private int removalCount;
    private @Nullable BackOffLock lock;
    private @Nullable T taken;
    private int size;
    /** The capacity of the successor during a move, and else of the current scheduler. */
    private int capacity = FIRST_CAPACITY;
    /** The largest size since the last move began. */
    private int peak;
    private long tidyTime = NEVER;
    private boolean isClosed;

    /** Makes a scheduler of the wanted capacity, or else of the least. */
    public interface Schedulers<T> {
        ObjectScheduler<T> make(int wanted, int least);
    }

    public Agenda() {
        this(Agenda::reserve);
    }

    public Agenda(Schedulers<T> schedulers) {
        this.schedulers = schedulers;
        current = schedulers.make(FIRST_CAPACITY, FIRST_CAPACITY);
    }

    /**
     * Returns the lock that all who use the agenda hold from now on. Asking the system for memory or giving some back
     * can take long, so {@link #makeRoom} and {@link #tidy} let go of the lock for that, and others may get in.
     */
    BackOffLock share() {
        lock = new BackOffLock();
        return lock;
    }

    public int size() {
        return size;
    }

    /** Prepares for one {@link #add}. If memory runs out, either throws and the entries stay as they are. */
    public void makeRoom() {
        while (size == capacity && size < Capacity.MAX) {
            advance();
        }
    }

    /** Adds an entry that is not here. It moves two others, so that a move keeps up with any load. */
    public void add(T entry) {
        move(2);
        if (size + removalCount == capacity) {
            finishRemovals();
        }
        entry.handle(current.schedule(entry.deadline(), entry));
        peak = Math.max(peak, ++size);
        if (size > peak / 4 && successor == null) {
            tidyTime = NEVER;
        }
    }

    /** Does nothing if the entry is not here. A large agenda may keep references to the last few that it removed. */
    @SuppressWarnings("ReferenceEquality")
    public void remove(T entry) {
        long handle = entry.handle();
        if (handle == NO_TIMER || isClosed) {
            return;
        }
        if (successor != null && successor.contains(handle) && successor.payload(handle) == entry) {
            successor.cancel(handle);
        } else if (successor != null || size <= SMALL) {
            current.cancel(handle);
        } else {
            removals[removalCount++] = handle;
        }
        forget(entry);
        if (removalCount == REMOVAL_BATCH || size == SMALL) {
            finishRemovals();
        }
    }

    /** Removes and returns the first entry, or returns null if none is due. */
    public @Nullable T pollDue(long now) {
        if (earliest().poll(now, take, 1) == 0) {
            return null;
        }
        T entry = requireNonNull(taken);
        taken = null;
        forget(entry);
        return entry;
    }

    /** Removes all entries, in order. */
    public void drainTo(Consumer<T> consumer) {
        while (size > 0) {
            consumer.accept(requireNonNull(pollDue(NEVER)));
        }
    }

    /** Visits all entries in no order. The consumer changes none. A filter does that in O(n), as it need not sort. */
    public void forEach(Consumer<T> consumer) {
        finishRemovals();
        ObjectPredicate<T> visit = (handle, deadline, entry) -> {
            consumer.accept(entry);
            return false;
        };
        current.cancelIf(visit);
        if (successor != null) {
            successor.cancelIf(visit);
        }
    }

    /** Returns when {@link #tidy} has work. Any change can bring that forward. */
    public long tidyTime() {
        return tidyTime;
    }

    /** Returns when {@link #pollDue} or {@link #tidy} has work. */
    public long nextTime() {
        return Math.min(tidyTime, earliest().nextDeadline());
    }

    /** Takes one short step in giving memory back, if one is due. */
    public void tidy(long now) {
        if (now < tidyTime) {
            return;
        }
        try {
            advance();
            tidyTime = successor == null ? NEVER : TimerLoop.now() + STEP_PAUSE_NANOS;
            noticeLowLoad();
        } catch (OutOfMemoryError | IllegalStateException shortage) {
            tidyTime = now + PATIENCE_NANOS; // Shrinking needs a little memory first.
        }
    }

    /** Leaves the agenda empty for good. From then on, only {@link #close} touches its memory. */
    void abandon() {
        isClosed = true;
        size = 0;
    }

    /** Frees all memory. A shared agenda is {@linkplain #abandon abandoned} under the lock, and closed outside it. */
    @Override
    public void close() {
        abandon();
        closeQuietly(current);
        if (successor != null) {
            closeQuietly(successor);
        }
    }

    /** Returns a scheduler that has all its memory or address space now, so that it never grows under the lock. */
    private static <T> ObjectScheduler<T> reserve(int wanted, int least) {
        ObjectScheduler<T> reserved = new ObjectScheduler<>(Math.min(wanted, SMALL), wanted);
        if (reserved.nativeBytes() >= (long) wanted * Region.RECORD) {
            return reserved;
        }
        reserved.close();
        return new ObjectScheduler<>(least);
    }

    /** The first loop is short enough for its cache misses to overlap. */
    private void finishRemovals() {
        int count = 0;
        for (int i = 0; i < removalCount; i++) {
            if (current.contains(removals[i])) {
                removals[count++] = removals[i];
            }
        }
        for (int i = 0; i < count; i++) {
            current.cancel(removals[i]);
        }
        removalCount = 0;
    }

    private boolean take(long handle, long deadline, T entry) {
        taken = entry;
        return true;
    }

    private void forget(T entry) {
        entry.handle(NO_TIMER);
        size--;
        noticeLowLoad();
    }

    private void noticeLowLoad() {
        if (size < peak / 8 && peak > SMALL && tidyTime == NEVER) {
            tidyTime = TimerLoop.now() + PATIENCE_NANOS;
        }
    }

    private ObjectScheduler<T> earliest() {
        finishRemovals();
        ObjectScheduler<T> next = successor;
        return next != null && !next.isEmpty() && next.nextDeadline() <= current.nextDeadline() ? next : current;
    }

    /** Begins a move, or takes a step in it, or ends it. */
    private void advance() {
        if (successor == null) {
            beginMove();
            return;
        }
        move(MOVES_PER_STEP);
        if (current.isEmpty()) {
            ObjectScheduler<T> emptied = current;
            current = successor;
            successor = null;
            free(emptied);
        }
    }

    /** Makes a successor with room to spare, and drops it if another thread was faster or has added too many. */
    private void beginMove() {
        int wanted = FIRST_CAPACITY;
        while (wanted < 2 * size && wanted < Capacity.MAX) {
            wanted = (int) Math.min((long) GROWTH * wanted, Capacity.MAX);
        }
        int least = Math.min(Math.max(3 * size, SMALL), wanted);
        ObjectScheduler<T> made;
        long caller = letGo();
        try {
            made = schedulers.make(wanted, least);
        } finally {
            takeBack(caller);
        }
        if (isClosed || successor != null || size >= made.capacity()) {
            free(made);
        } else {
            finishRemovals();
            successor = made;
            capacity = made.capacity();
            peak = size;
            tidyTime = 0;
        }
    }

    private void move(int count) {
        for (int i = 0; i < count && successor != null && !current.isEmpty(); i++) {
            long handle = current.nextTimer();
            T entry = current.payload(handle);
            entry.handle(successor.schedule(entry.deadline(), entry));
            current.cancel(handle);
        }
    }

    private void free(ObjectScheduler<T> scheduler) {
        long caller = letGo();
        try {
            closeQuietly(scheduler);
        } finally {
            takeBack(caller);
        }
    }

    private static void closeQuietly(ObjectScheduler<?> scheduler) {
        try {
            scheduler.close();
        } catch (OutOfMemoryError shortage) {
            // The cleaner frees what is left of it.
        }
    }

    /** Releases the lock, if there is one, and returns what {@link #takeBack} needs. */
    private long letGo() {
        if (lock == null) {
            return BackOffLock.NOBODY;
        }
        long caller = lock.holder; // Asking the thread could run a user's getId under the lock.
        lock.unlock(caller);
        return caller;
    }

    private void takeBack(long caller) {
        if (lock != null) {
            lock.lock(caller);
        }
    }
}
