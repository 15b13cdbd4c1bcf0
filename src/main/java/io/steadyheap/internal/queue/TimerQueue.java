package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * Keeps timer slots in firing order: by deadline, then by sequence number.
 *
 * <p>The head of each run is in the heap, except for the earliest timer of all, the front. Keeping that one outside
 * lets a run fire timer after timer for one comparison each, and makes a poll with nothing due a single comparison.
 * The head of a lane is in the heap under the slot of its anchor, which stays in the cache as the heads come and go.
 */
public final class TimerQueue {
    /** The lowest slot that can hold a timer. */
    public static final int FIRST_SLOT = Runs.FIRST_TIMER;
    /** The bits of a sequence number that are the owner's flags. */
    public static final int FLAGS = 3;
    /** The one flag that the queue reads, as a hint that the timer will often share its deadline. */
    public static final int PERIODIC = 1;

    /** A loose timer is in no run, not even its own. */
    private static final int LOOSE = 4;
    private static final int SEQUENCE_STEP = 8;

    private final Entries entries;
    private final FiringOrder firingOrder;
    private final Runs runs;
    private final Placement placement;
    private final BlockHeap heads;
    private long nextSequence = Order.FIRST_SEQUENCE;
    private int front = NIL;
    private long frontDeadline = Long.MAX_VALUE;

    /** Orders entries whose slots lie in an extent. */
    public TimerQueue(NativeMemory memory, Extent slots, Entries entries) {
        this.entries = entries;
        firingOrder = new FiringOrder(memory, slots, this);
        runs = new Runs(memory, slots);
        placement = new Placement(memory, runs, slots.length());
        heads = new BlockHeap(memory, slots);
        heads.prepare(Runs.FIRST_ANCHOR);
    }

    /** Readies a slot for its first use. */
    public void prepare(int slot) {
        heads.prepare(slot);
    }

    /** Returns the earliest timer, or NIL. */
    public int front() {
        return front;
    }

    /** Returns the earliest deadline, or {@code Long.MAX_VALUE}. */
    public long frontDeadline() {
        return frontDeadline;
    }

    long deadline(int slot) {
        if (!isLoose(slot)) {
            return runs.deadline(slot);
        }
        return slot == front ? frontDeadline : heads.key(slot);
    }

    long sequence(int slot) {
        return heads.sequence(slot);
    }

    boolean precedes(int slot, int other) {
        long deadline = deadline(slot);
        long otherDeadline = deadline(other);
        return deadline == otherDeadline ? Order.isOlder(sequence(slot), sequence(other)) : deadline < otherDeadline;
    }

    /** Returns the timer after this one in its run, or NIL. */
    int successor(int slot) {
        return isLoose(slot) ? NIL : runs.successor(slot);
    }

    /** Returns the next head in a walk over all runs that starts at the front, or NIL. */
    int nextHead(int head) {
        return headAt(head == front ? heads.first() : heads.next(entryOf(head)));
    }

    /** Adds a timer behind all others with its deadline, in O(1) worst case. */
    public void add(int slot, long deadline, int flags) {
        boolean periodic = (flags & PERIODIC) != 0;
        long sequence = nextSequence | flags;
        entries.setKey(slot, deadline);
        entries.setSequence(slot, sequence);
        nextSequence += SEQUENCE_STEP;
        if (placement.takeRest()) {
            heads.setSequence(slot, sequence | LOOSE);
            addHead(slot, slot, deadline);
            return;
        }
        heads.setSequence(slot, sequence);
        int previous = placement.find(slot, deadline, periodic);
        runs.addAfter(previous, slot, deadline);
        if (!Runs.isTimer(previous)) {
            addHead(slot, readyEntryOf(slot), deadline);
        }
    }

    /** Removes a timer, in O(log n) worst case. */
    public void remove(int slot) {
        if (isLoose(slot)) {
            removeHead(slot, slot, NIL);
            return;
        }
        int previous = runs.previous(slot);
        runs.remove(slot);
        if (!Runs.isTimer(previous)) {
            removeHead(slot, previous == NIL ? slot : previous, runs.successor(slot));
        }
    }

    /** Gives a timer a deadline and a new sequence number, in O(log n) worst case. It keeps its flags. */
    public void move(int slot, long deadline) {
        remove(slot);
        add(slot, deadline, (int) entries.sequence(slot) & FLAGS);
    }

    /** Lists all timers in no order, for {@link #listed}, in O(n). */
    public void list() {
        firingOrder.listUnordered();
    }

    /** Lists all {@code size} timers in firing order, for {@link #listed}, in O(n log n). */
    public void listInOrder(int size) {
        firingOrder.list(size);
    }

    /** Returns the slot at a position of the last list, from 0. A change to the queue ends the list. */
    public int listed(int position) {
        return firingOrder.slotAt(position);
    }

    /** Gives back the memory that only slots from a limit up need. Those must be prepared again. */
    public void trim(int limit) {
        firingOrder.release();
    }

    /** Forgets all timers, in O(n). It does not read their entries, so the owner may have released them. */
    public void clear() {
        heads.clear();
        runs.clear();
        placement.clear();
        setFront(NIL, Long.MAX_VALUE);
    }

    private boolean isLoose(int slot) {
        return (sequence(slot) & LOOSE) != 0;
    }

    /** Returns the slot that stands for a head in the heap. */
    private int entryOf(int head) {
        int anchor = isLoose(head) ? NIL : runs.previous(head);
        return anchor == NIL ? head : anchor;
    }

    private int headAt(int entry) {
        return entry == NIL || Runs.isTimer(entry) ? entry : runs.successor(entry);
    }

    /** Returns a head's entry, ready for the heap. */
    private int readyEntryOf(int head) {
        int entry = entryOf(head);
        heads.setSequence(entry, sequence(head));
        return entry;
    }

    private void addHead(int head, int entry, long deadline) {
        if (deadline >= frontDeadline && front != NIL) {
            heads.insert(entry, deadline, true);
            return;
        }
        if (front != NIL) {
            heads.insert(readyEntryOf(front), frontDeadline, true);
        }
        setFront(head, deadline);
    }

    private void removeHead(int head, int entry, int successor) {
        if (head != front) {
            replace(entry, successor);
        } else if (successor != NIL && heads.wouldLead(successor, runs.deadline(successor))) {
            setFront(successor, runs.deadline(successor));
        } else if (heads.isEmpty()) {
            setFront(NIL, Long.MAX_VALUE);
        } else {
            int earliest = heads.min();
            setFront(headAt(earliest), heads.minKey());
            replace(earliest, successor);
        }
    }

    /** Takes an entry out of the heap, and puts in a run's new head if there is one. */
    private void replace(int entry, int head) {
        heads.remove(entry);
        if (head != NIL) {
            putInHeap(head);
        }
        if (placement.areLanesInDoubt()) {
            emptyLanes();
        }
    }

    private void putInHeap(int head) {
        heads.insert(readyEntryOf(head), runs.deadline(head), false);
    }

    /** Turns the lanes into ordinary runs. That takes O(log n), so it waits for a removal. */
    private void emptyLanes() {
        for (int anchor = Runs.FIRST_ANCHOR; anchor < Runs.FIRST_TIMER; anchor++) {
            int head = runs.successor(anchor);
            if (head != NIL) {
                runs.release(anchor);
                if (head != front) {
                    heads.remove(anchor);
                    putInHeap(head);
                }
            }
        }
        placement.reopenLanes();
    }

    private void setFront(int slot, long deadline) {
        front = slot;
        frontDeadline = deadline;
    }
}
