package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.OutOfLine;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.Order;

/**
 * Keeps timers in firing order: by deadline, then by sequence number. It sets the key, the sequence number and the
 * place of their entries, and the owner takes and releases the slots.
 *
 * <p>A timer is in the sorted {@link Run}, unsorted in the {@link Calendar}, or among the {@link Strays} in a heap,
 * which takes whatever the others cannot place in a few steps. The front is in the run or the heap. When it reaches the
 * calendar's first bucket, that bucket is sorted into the run.
 */
public final class TimerQueue {
    /** The lowest slot that can hold a timer. */
    public static final int FIRST_SLOT = 1;
    /** The bits of a sequence number that are the owner's flags. */
    public static final int FLAGS = 3;
    /** The owner's flag for a periodic timer. */
    public static final int PERIODIC = 1;

    private static final int SEQUENCE_STEP = FLAGS + 1;
    /** A stray brings the next sample nearer by this many adds, so that a shape that has gone wrong is soon left. */
    private static final int HURRY = 15;

    static {
        Preload.classes(Rare.class);
    }

    private final Entries entries;
    private final Run run;
    private final Calendar calendar;
    private final RunIndex index;
    private final Strays strays;
    private final Tuner tuner;
    private final Listing listing;

    private long nextSequence = Order.FIRST_SEQUENCE;
    private int size;
    private int front = NIL;
    private long frontDeadline = Long.MAX_VALUE;
    private int addsUntilSample = Survey.SHORTEST_STRIDE;
    private long lastDeadline;

    /**
     * Orders entries that have the given extent and begin at {@link #FIRST_SLOT}.
     *
     * @param cellsPerSlot the most cells of the ring for each slot, from 2 up: each takes 34 bits
     */
    public TimerQueue(NativeMemory memory, Extent slots, Entries entries, int cellsPerSlot) {
        Ring ring = new Ring(memory, slots, cellsPerSlot);
        this.entries = entries;
        run = new Run(memory, slots, entries);
        calendar = new Calendar(entries, ring);
        index = new RunIndex(entries, run, ring);
        strays = new Strays(memory, slots, entries);
        tuner = new Tuner(ring, calendar, index, strays);
        listing = new Listing(entries, run, strays, ring.cells);
    }

    /** Readies a slot for its first use, or its first since a trim. The owner passes each, in rising order. */
    public void prepare(int slot) {
        strays.prepare(slot);
    }

    public int size() {
        return size;
    }

    /** Returns the earliest timer, or NIL. */
    public int front() {
        return front;
    }

    /** Returns the earliest deadline, or {@code Long.MAX_VALUE}. */
    public long frontDeadline() {
        return frontDeadline;
    }

    /** Adds a timer behind all others with its deadline, in O(1) worst case. */
    public void add(int slot, long deadline, int flags) {
        entries.setKey(slot, deadline);
        entries.setSequence(slot, nextSequence | flags);
        nextSequence += SEQUENCE_STEP;
        size++;
        if (tuner.isIdle() && deadline >= entries.key(run.last())) {
            run.append(slot);
            if (size == 1 || deadline < frontDeadline) {
                setFront(slot, deadline);
            }
            return;
        }
        if (--addsUntilSample <= 0) {
            Rare.sample(this, deadline);
        }
        lastDeadline = deadline;
        if (calendar.covers(deadline) ? !calendar.add(slot, deadline) : !addByIndex(slot, deadline)) {
            Rare.insert(this, slot, deadline);
        }
    }

    /** Removes a timer whose slot is still in use, in O(log n) worst case. */
    public void remove(int slot) {
        size--;
        int place = entries.place(slot);
        if (place < Strays.PLACE) {
            int previous = slot == front ? NIL : run.previous(slot); // A firing saves that cache miss.
            run.join(previous, place);
            if (index.isOpen()) {
                index.remove(slot, previous, place);
            }
        } else if (place == Strays.PLACE) {
            Rare.remove(strays, slot);
        } else {
            calendar.remove(place);
            return;
        }
        if (slot == front) {
            findFront();
            if (frontDeadline >= calendar.start()) {
                Rare.turnCalendar(this);
            }
        }
    }

    /** Gives a timer a deadline and a new sequence number, in O(log n) worst case. It keeps its flags. */
    public void move(int slot, long deadline) {
        remove(slot);
        add(slot, deadline, (int) entries.sequence(slot) & FLAGS);
    }

    /** Lists all timers for {@link #listed}, in no order, in O(n). It rearranges the queue. */
    public void list() {
        tuner.vacateRing();
        listing.listAll();
    }

    /** Lists all timers for {@link #listed} in firing order, in O(n log n). It rearranges the queue. */
    public void listInOrder(int count) {
        tuner.vacateRing();
        listing.listInOrder(count);
    }

    /** Returns the slot at a position of the last list, from 0. An add or a trim ends the list. */
    public int listed(int position) {
        return listing.slotAt(position);
    }

    /** Forgets all timers, in O(n). It does not read their entries, so the owner may have released them. */
    public void clear() {
        calendar.rest();
        tuner.vacateRing();
        run.clear();
        strays.clear();
        size = 0;
        findFront();
    }

    /** Gives back the memory that only the slots from a limit up need, in O(n). Those must be prepared again. */
    public void trim(int limit) {
        tuner.releaseRing();
        run.trim(limit);
        strays.trim(limit);
    }

    /** Adds a timer that the index covers and that is the last of its bucket. */
    private boolean addByIndex(int slot, long deadline) {
        if (!index.covers(deadline)) {
            return false;
        }
        int previous = index.lastAround(deadline);
        if (entries.key(previous) > deadline) {
            return false;
        }
        link(previous, slot, deadline);
        index.addLast(slot, deadline);
        return true;
    }

    /** Adds a timer that found no place at the first try. */
    private void insert(int slot, long deadline) {
        int previous;
        if (calendar.covers(deadline)) {
            previous = Run.NOWHERE;
        } else if (calendar.hasPassed(deadline)) {
            previous = run.searchForward(slot, deadline);
        } else {
            tuner.advance(Math.min(deadline, frontDeadline));
            if (calendar.covers(deadline) && calendar.add(slot, deadline)) {
                return;
            }
            previous = run.searchBack(index.covers(deadline) ? index.lastAround(deadline) : run.last(), deadline);
        }
        if (previous == Run.NOWHERE) {
            strays.add(slot, deadline);
            tuner.countStray();
            addsUntilSample -= HURRY;
        } else {
            link(previous, slot, deadline);
            index.add(slot, deadline);
        }
    }

    /** Only this can make a new timer the front: a new stray is behind the start of the run, or of the calendar. */
    private void link(int previous, int slot, long deadline) {
        run.addAfter(previous, slot);
        if (previous == NIL && (deadline < frontDeadline || front == NIL)) {
            setFront(slot, deadline);
        }
    }

    private void setFront(int slot, long deadline) {
        front = slot;
        frontDeadline = deadline;
    }

    private void findFront() {
        int first = run.first();
        long deadline = entries.key(first);
        if (first != NIL && strays.allFollow(first, deadline)) {
            setFront(first, deadline);
        } else {
            setFront(strays.min(), strays.minDeadline());
        }
    }

    /** Moves the calendar's start past the front, and sorts its first bucket into the run if the front may be there. */
    private void turnCalendar() {
        if (calendar.isEmpty()) {
            calendar.rest();
            return;
        }
        long bucket = calendar.firstBucket();
        if (frontDeadline < bucket) {
            calendar.startAfter(frontDeadline);
            return;
        }
        calendar.take(bucket);
        for (int slot = calendar.nextTaken(); slot != NIL; slot = calendar.nextTaken()) {
            int previous = run.searchForward(slot, entries.key(slot));
            if (previous == Run.NOWHERE) {
                Rare.add(strays, slot, entries.key(slot));
            } else {
                run.addAfter(previous, slot);
            }
        }
        findFront();
    }

    private void sample(long deadline) {
        boolean behind = deadline >= frontDeadline;
        boolean late = behind && (deadline < lastDeadline || deadline < entries.key(run.last()));
        long adds = (nextSequence - Order.FIRST_SEQUENCE) / SEQUENCE_STEP;
        addsUntilSample = tuner.sample(deadline, behind ? deadline - frontDeadline : 0, late, size, adds);
    }

    /** The work that most calls skip. */
    @SuppressWarnings("serial")
    private static final class Rare extends OutOfLine {
        static void sample(TimerQueue queue, long deadline) {
            queue.sample(deadline);
        }

        static void insert(TimerQueue queue, int slot, long deadline) {
            queue.insert(slot, deadline);
        }

        static void turnCalendar(TimerQueue queue) {
            queue.turnCalendar();
        }

        static void add(Strays strays, int slot, long deadline) {
            strays.add(slot, deadline);
        }

        static void remove(Strays strays, int slot) {
            strays.remove(slot);
        }
    }
}
