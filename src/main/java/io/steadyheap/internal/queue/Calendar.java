package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;

/**
 * Holds later timers unsorted, each in a cell of the ring near that of its deadline. Adding one writes a cell and a
 * bit, and removing one clears the bit, so a timer that is cancelled in time is never compared with another.
 *
 * <p>A bucket is {@link #BUCKET} aligned cells, and a timer never leaves the bucket of its deadline. Time runs down the
 * ring, so that the search which finds the index an earlier timer finds the calendar a later one.
 */
final class Calendar {
    static final int BUCKET = 32;
    /** The place of a timer in the calendar is this plus its cell. It is above every slot. */
    static final int FIRST_PLACE = (1 << Entries.SLOT_BITS) - Ring.MAX_LENGTH;

    private static final long BUCKET_MASK = (1L << BUCKET) - 1;

    private final Entries entries;
    private final Ring ring;
    private boolean open;
    /**
     * The start of a bucket. The calendar's timers lie within one turn from here, and the queue's front is earlier.
     * It is {@code Long.MAX_VALUE} while the calendar rests: it is then empty and covers nothing.
     */
    private long start = Long.MAX_VALUE;
    private long end = Long.MIN_VALUE;
    /** The timers that were last taken out, later ones lower, and a bit for each that the caller has yet to get. */
    private final int[] taken = new int[Long.SIZE];
    private long takenBits;

    Calendar(Entries entries, Ring ring) {
        this.entries = entries;
        this.ring = ring;
    }

    boolean isOpen() {
        return open;
    }

    /** Takes over an empty ring. It rests until it is aimed. */
    void open() {
        open = true;
    }

    /** Takes no more timers, and keeps those that it has. */
    void close() {
        open = false;
        end = Long.MIN_VALUE;
    }

    boolean isEmpty() {
        return start == Long.MAX_VALUE || ring.used.isEmpty();
    }

    /** Forgets all timers and covers nothing. If it had timers, the ring needs wiping. */
    void rest() {
        start = Long.MAX_VALUE;
        end = Long.MIN_VALUE;
    }

    /** Returns a deadline before which the calendar neither has nor takes a timer. */
    long start() {
        return start;
    }

    /** Lets the ring begin after the bucket of a deadline, in or before which the calendar has no timer. */
    void startAfter(long deadline) {
        long width = ring.width() * BUCKET;
        long lastStart = Long.MAX_VALUE & -width;
        start = (Math.min(deadline, lastStart - 1) & -width) + width;
        end = open ? Math.min(start, lastStart - ring.span()) + ring.span() : Long.MIN_VALUE;
    }

    boolean covers(long deadline) {
        return deadline < end && deadline >= start;
    }

    /** Returns whether the calendar is at work, and a deadline lies before it. */
    boolean hasPassed(long deadline) {
        return deadline < start && open && !isEmpty();
    }

    /** Returns whether the cell of a deadline holds a timer with just that deadline. */
    boolean hasTie(long deadline) {
        int home = ring.cellOf(~deadline);
        return covers(deadline) && ring.used.wordOf(home) << ~home < 0 && entries.key(ring.cells.get(home)) == deadline;
    }

    /** Returns the number of timers in the bucket of a covered deadline. */
    int fill(long deadline) {
        int first = ring.cellOf(~deadline) & -BUCKET;
        return Long.bitCount(ring.used.wordOf(first) & BUCKET_MASK << first);
    }

    /** Puts a covered timer in the nearest free cell, a later one if it can. Returns false if its bucket is full. */
    boolean add(int slot, long deadline) {
        int home = ring.cellOf(~deadline);
        long free = ~ring.used.wordOf(home);
        int cell = home - Long.numberOfLeadingZeros(free << ~home);
        if (cell < (home & -BUCKET)) {
            cell = home + Long.numberOfTrailingZeros(free >>> home);
            if (cell > (home | BUCKET - 1)) {
                return false;
            }
        }
        ring.used.add(cell);
        ring.cells.set(cell, slot);
        entries.setPlace(slot, FIRST_PLACE + cell);
        return true;
    }

    void remove(int place) {
        ring.used.remove(place - FIRST_PLACE);
    }

    /** Returns the start of the earliest bucket that has timers. There must be one. */
    long firstBucket() {
        int from = ring.cellOf(~start);
        return start + ring.distance(ring.used.floor(from) | BUCKET - 1, from);
    }

    /**
     * Takes out the timers of the {@link #firstBucket}, which the caller then gets from {@link #nextTaken}. Spreading
     * them over more cells nearly sorts them with no branch, so that their cache misses overlap too.
     */
    void take(long bucket) {
        int first = ring.cellOf(~bucket) & -BUCKET;
        long members = ring.used.wordOf(first) & BUCKET_MASK << first;
        long spread = 0;
        for (long rest = members; rest != 0; rest &= rest - 1) {
            int slot = ring.cells.get((first & -Long.SIZE) + Long.numberOfTrailingZeros(rest));
            int home = ring.cellOf(~(entries.key(slot) * (Long.SIZE / BUCKET)));
            int cell = home + Long.numberOfTrailingZeros(Long.rotateRight(~spread, home)) & Long.SIZE - 1;
            spread |= 1L << cell;
            taken[cell] = slot;
        }
        takenBits = spread;
        ring.used.removeAll(first, members);
        startAfter(bucket);
    }

    /** Returns the next of the timers that were taken, roughly the latest first, and NIL after the last. */
    int nextTaken() {
        long bits = takenBits;
        takenBits = bits & bits - 1;
        return bits == 0 ? NIL : taken[Long.numberOfTrailingZeros(bits)];
    }
}
