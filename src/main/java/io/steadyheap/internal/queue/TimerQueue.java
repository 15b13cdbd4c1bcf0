package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.Order;

/**
 * Keeps timers in firing order: by deadline, then by sequence number. It sets the key, the sequence number and the
 * place of their entries, and the owner takes and releases the slots.
 *
 * <p>Most timers are in one sorted list, the {@link Run}. A new one looks for its place there for a few steps, from the
 * end or from where the {@link Calendar} points, and failing that joins the heap of {@link Strays}. Nothing moves
 * between the two as time passes.
 */
public final class TimerQueue {
    /** The lowest slot that can hold a timer. */
    public static final int FIRST_SLOT = 1;
    /** The bits of a sequence number that are the owner's flags. */
    public static final int FLAGS = 3;
    /** The owner's flag for a periodic timer. */
    public static final int PERIODIC = 1;

    private static final int SEQUENCE_STEP = FLAGS + 1;
    private static final int MAX_PATIENCE = 16;
    private static final int NOWHERE = -1;

    static {
        Preload.classes(OutOfLine.class);
    }

    private final Entries entries;
    private final Run run;
    private final Calendar calendar;
    private final Survey survey;
    private final Strays strays;
    private final IntColumn list;

    private long nextSequence = Order.FIRST_SEQUENCE;
    private int size;
    private int front = NIL;
    private long frontDeadline = Long.MAX_VALUE;
    private int addsUntilSample = Survey.STRIDE;
    /** How many steps a search may take. It falls while searches fail, so that they waste little. */
    private int patience = MAX_PATIENCE;

    /** Orders entries that have the given extent and begin at {@link #FIRST_SLOT}. */
    public TimerQueue(NativeMemory memory, Extent slots, Entries entries) {
        this.entries = entries;
        run = new Run(memory, slots, entries);
        calendar = new Calendar(memory, slots, entries, run);
        survey = new Survey(calendar);
        strays = new Strays(memory, slots, entries);
        list = calendar.lend();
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
        if (calendar.isOpen() || deadline < entries.key(run.last())) {
            insert(slot, deadline);
        } else {
            link(run.last(), slot, deadline);
        }
    }

    /** Removes a timer whose slot is still in use, in O(1) from the run and O(log n) worst case from the heap. */
    public void remove(int slot) {
        size--;
        if (strays.contains(slot)) {
            OutOfLine.remove(strays, slot);
        } else {
            int previous = run.previous(slot);
            int next = run.next(slot);
            run.join(previous, next);
            if (calendar.isOpen()) {
                calendar.remove(slot, previous, next);
            }
        }
        if (slot == front) {
            findFront();
        }
    }

    /** Gives a timer a deadline and a new sequence number, in O(log n) worst case. It keeps its flags. */
    public void move(int slot, long deadline) {
        remove(slot);
        add(slot, deadline, (int) entries.sequence(slot) & FLAGS);
    }

    /** Lists all timers for {@link #listed}, in no order, in O(n). */
    public void list() {
        calendar.close();
        int position = 0;
        for (int slot = run.first(); slot != NIL; slot = run.next(slot)) {
            list.set(position++, slot);
        }
        strays.list(list, position);
    }

    /** Lists all timers in firing order, in O(n log n). It sorts the strays into the run, so it counts as a change. */
    public void listInOrder(int size) {
        calendar.close();
        int previous = NIL;
        for (int position = 0; position < size; position++) {
            int slot = run.next(previous);
            if (slot == NIL || !strays.allFollow(slot, entries.key(slot))) {
                slot = strays.min();
                strays.remove(slot);
                run.addAfter(previous, slot);
            }
            list.set(position, slot);
            previous = slot;
        }
    }

    /** Returns the slot at a position of the last list, from 0. An add or a trim ends the list. */
    public int listed(int position) {
        return list.get(position);
    }

    /** Forgets all timers, in O(n). It does not read their entries, so the owner may have released them. */
    public void clear() {
        calendar.close();
        run.clear();
        strays.clear();
        size = 0;
        findFront();
    }

    /** Gives back the memory that only the slots from a limit up need. Those must be prepared again. */
    public void trim(int limit) {
        calendar.release();
        run.trim(limit);
        strays.trim(limit);
    }

    private void insert(int slot, long deadline) {
        if (--addsUntilSample == 0) {
            OutOfLine.sample(this, deadline);
        }
        if (!calendar.covers(deadline)) {
            OutOfLine.insertUncovered(this, slot, deadline);
            return;
        }
        int start = calendar.lastAround(deadline);
        if (entries.key(start) <= deadline) {
            link(start, slot, deadline);
            calendar.addLast(slot, deadline);
        } else {
            insertFrom(start, slot, deadline);
        }
    }

    private void insertUncovered(int slot, long deadline) {
        if (calendar.isOpen()) {
            calendar.extend(Math.min(deadline, frontDeadline));
        }
        insertFrom(calendar.covers(deadline) ? calendar.lastAround(deadline) : run.last(), slot, deadline);
    }

    private void insertFrom(int start, int slot, long deadline) {
        int previous = deadline < entries.key(run.first()) ? NIL : search(start, deadline);
        if (previous == NOWHERE) {
            OutOfLine.add(strays, slot, deadline);
        } else {
            link(previous, slot, deadline);
            calendar.add(slot, deadline);
        }
    }

    /** Walks back from a timer to the last one that is not later than a deadline, or gives up. */
    private int search(int start, long deadline) {
        int slot = start;
        for (int steps = 0; entries.key(slot) > deadline; steps++) {
            if (steps == patience) {
                patience = Math.max(1, patience - 1);
                return NOWHERE;
            }
            slot = run.previous(slot);
        }
        patience = Math.min(MAX_PATIENCE, patience + 1);
        return slot;
    }

    /** Only this can make a new front: a new stray is never earlier than the start of the run. */
    private void link(int previous, int slot, long deadline) {
        run.addAfter(previous, slot);
        if (previous == NIL && (deadline < frontDeadline || front == NIL)) {
            front = slot;
            frontDeadline = deadline;
        }
    }

    private void findFront() {
        int first = run.first();
        long deadline = entries.key(first);
        if (first != NIL && strays.allFollow(first, deadline)) {
            front = first;
            frontDeadline = deadline;
        } else {
            front = strays.min();
            frontDeadline = strays.minDeadline();
        }
    }

    private void sample(long deadline) {
        addsUntilSample = Survey.STRIDE;
        boolean inner = deadline >= entries.key(run.first()) && deadline < entries.key(run.last());
        survey.sample(deadline, frontDeadline, inner, size, (nextSequence - Order.FIRST_SEQUENCE) / SEQUENCE_STEP);
    }

    /** Keeps rare work out of its callers' inlining limits, like its namesake in the tree package. */
    @SuppressWarnings("serial")
    private static final class OutOfLine extends Throwable {
        static void sample(TimerQueue queue, long deadline) {
            queue.sample(deadline);
        }

        static void insertUncovered(TimerQueue queue, int slot, long deadline) {
            queue.insertUncovered(slot, deadline);
        }

        static void add(Strays strays, int slot, long deadline) {
            strays.add(slot, deadline);
        }

        static void remove(Strays strays, int slot) {
            strays.remove(slot);
        }
    }
}
