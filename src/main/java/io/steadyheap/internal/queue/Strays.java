package io.steadyheap.internal.queue;

import static io.steadyheap.internal.access.Entries.ROW;
import static io.steadyheap.internal.block.RowHeap.rowOf;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.block.RowHeap;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.tree.Order;

/** A heap of the timers that found no place on the ring. Its rows are the strays among eight adjacent slots. */
final class Strays {
    private static final int ROW_MASK = (1 << ROW) - 1;

    private final Entries entries;
    private final RowHeap rows;
    /** A bit for each slot that is a stray. Java shifts by the low six bits of a slot. */
    private long members;

    Strays(Entries entries) {
        this.entries = entries;
        rows = new RowHeap(entries);
    }

    void layOut(Layout layout, int slots) {
        rows.layOut(layout, slots);
        members = layout.column("strays", Long.BYTES, wordOf(slots - 1) + 1);
    }

    /** Takes the first slot of a row. */
    void prepare(int slot) {
        if (slot % Long.SIZE == 0) {
            entries.putLong(members, wordOf(slot), 0);
        }
        rows.prepare(rowOf(slot));
    }

    void forgetFrom(int limit) {
        rows.forgetFrom(limit);
    }

    /** Returns the earliest stray, or NIL. */
    int min() {
        return rows.min();
    }

    /** Returns the earliest deadline, or {@code Long.MAX_VALUE}. */
    long minDeadline() {
        return rows.minKey();
    }

    /** Takes O(1) in the worst case. */
    void add(int slot, long deadline) {
        flip(slot);
        rows.offer(rowOf(slot), slot, deadline, true);
    }

    void remove(int slot) {
        flip(slot);
        if (rows.leader(rowOf(slot)) == slot) {
            elect(rowOf(slot));
        }
    }

    /** Starts a walk over the strays, in no order. It takes O(n) and ends at NIL. */
    int first() {
        return firstOf(rows.firstRow());
    }

    int next(int slot) {
        int later = membersOf(rowOf(slot)) & -2 << slot % ROW;
        return later != 0 ? lowest(rowOf(slot), later) : firstOf(rows.nextRow(rowOf(slot)));
    }

    void clear() {
        for (int row = rows.firstRow(); row != RowHeap.NO_ROW; row = rows.nextRow(row)) {
            entries.putLong(members, wordOf(row * ROW), 0);
        }
        rows.clear();
    }

    private void elect(int row) {
        int leader = NIL;
        long least = Long.MAX_VALUE;
        for (int rest = membersOf(row); rest != 0; rest &= rest - 1) {
            int slot = lowest(row, rest);
            long deadline = entries.key(slot);
            long upset = Order.lessMask(deadline, least);
            if (deadline == least && (leader == NIL || entries.isOlder(slot, leader))) {
                leader = slot;
            }
            leader ^= (leader ^ slot) & (int) upset;
            least ^= (least ^ deadline) & upset;
        }
        rows.replaceLeader(row, leader, least);
    }

    private void flip(int slot) {
        entries.putLong(members, wordOf(slot), entries.getLong(members, wordOf(slot)) ^ 1L << slot);
    }

    private int firstOf(int row) {
        return row == RowHeap.NO_ROW ? NIL : lowest(row, membersOf(row));
    }

    private int membersOf(int row) {
        return (int) (entries.getLong(members, wordOf(row * ROW)) >>> row * ROW) & ROW_MASK;
    }

    private static int lowest(int row, int members) {
        return row * ROW + Integer.numberOfTrailingZeros(members);
    }

    private static int wordOf(int slot) {
        return slot >>> 6;
    }
}
