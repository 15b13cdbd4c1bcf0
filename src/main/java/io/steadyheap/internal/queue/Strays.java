package io.steadyheap.internal.queue;

import static io.steadyheap.internal.access.Entries.ROW;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.block.RowHeap;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.LongColumn;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/** A heap of the timers that found no place in the run. Its rows are the strays among eight adjacent slots. */
final class Strays {
    /** The place of every stray. It is no slot and no place in the calendar. */
    static final int PLACE = Calendar.FIRST_PLACE - 1;

    private static final int ROW_MASK = (1 << ROW) - 1;

    private final Entries entries;
    private final RowHeap rows;
    /** A bit for each slot that is a stray. Java shifts by the low six bits of a slot. */
    private final LongColumn members;

    Strays(NativeMemory memory, Extent slots, Entries entries) {
        this.entries = entries;
        rows = new RowHeap(memory, entries, slots.groupsOf(ROW));
        members = memory.longs("strays", slots.groupsOf(Long.SIZE));
        members.set(0, 0);
    }

    void prepare(int slot) {
        if (slot % Long.SIZE == 0) {
            members.set(wordOf(slot), 0);
        }
        if (slot % ROW == 0) {
            rows.prepare(rowOf(slot));
        }
    }

    /** Returns the earliest stray, or NIL. */
    int min() {
        return rows.min();
    }

    /** Returns the earliest deadline, or {@code Long.MAX_VALUE}. */
    long minDeadline() {
        return rows.minKey();
    }

    /** Returns whether a timer comes before every stray. */
    boolean allFollow(int slot, long deadline) {
        return deadline < minDeadline() || (deadline == minDeadline() && (min() == NIL || isOlder(slot, min())));
    }

    void add(int slot, long deadline) {
        entries.setPlace(slot, PLACE);
        flip(slot);
        rows.offer(rowOf(slot), slot, deadline, true);
    }

    /** Adds the timers that a calendar has taken out. */
    void addTaken(Calendar calendar) {
        for (int slot = calendar.nextTaken(); slot != NIL; slot = calendar.nextTaken()) {
            add(slot, entries.key(slot));
        }
    }

    void remove(int slot) {
        flip(slot);
        if (rows.leader(rowOf(slot)) == slot) {
            elect(rowOf(slot));
        }
    }

    /** Writes the slots of all strays into a column from a position on, in O(n). */
    void list(IntColumn list, int from) {
        int position = from;
        for (int row = rows.firstRow(); row != RowHeap.NO_ROW; row = rows.nextRow(row)) {
            for (int rest = membersOf(row); rest != 0; rest &= rest - 1) {
                list.set(position++, lowest(row, rest));
            }
        }
    }

    void clear() {
        for (int row = rows.firstRow(); row != RowHeap.NO_ROW; row = rows.nextRow(row)) {
            members.set(wordOf(row * ROW), 0);
        }
        rows.clear();
    }

    void trim(int limit) {
        rows.trim(rowOf(limit - 1) + 1);
        members.release(wordOf(limit - 1) + 1);
    }

    private void elect(int row) {
        int leader = NIL;
        long least = Long.MAX_VALUE;
        for (int rest = membersOf(row); rest != 0; rest &= rest - 1) {
            int slot = lowest(row, rest);
            long deadline = entries.key(slot);
            long upset = Order.lessMask(deadline, least);
            if (deadline == least && (leader == NIL || isOlder(slot, leader))) {
                leader = slot;
            }
            leader ^= (leader ^ slot) & (int) upset;
            least ^= (least ^ deadline) & upset;
        }
        rows.replaceLeader(row, leader, least);
    }

    private boolean isOlder(int slot, int other) {
        return Order.isOlder(entries.sequence(slot), entries.sequence(other));
    }

    private void flip(int slot) {
        members.set(wordOf(slot), members.get(wordOf(slot)) ^ 1L << slot);
    }

    private int membersOf(int row) {
        return (int) (members.get(wordOf(row * ROW)) >>> row * ROW) & ROW_MASK;
    }

    private static int lowest(int row, int members) {
        return row * ROW + Integer.numberOfTrailingZeros(members);
    }

    private static int rowOf(int slot) {
        return slot >>> 3;
    }

    private static int wordOf(int slot) {
        return slot >>> 6;
    }
}
