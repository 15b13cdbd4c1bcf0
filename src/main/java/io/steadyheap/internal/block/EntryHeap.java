package io.steadyheap.internal.block;

import static io.steadyheap.internal.access.Entries.ROW;
import static io.steadyheap.internal.block.WinnerTrees.VACANT;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * A heap of every slot that is in use. A row is eight adjacent slots, and a free slot, like NIL, has the key
 * {@link WinnerTrees#VACANT}, so that a search can read a whole row.
 */
public final class EntryHeap {
    /** Public, so that the JIT sees the caller and this class address one record, and does it once. */
    public final Entries entries;

    private final RowHeap rows;

    /** Reserves the slots of an extent, slot 0 included. */
    public EntryHeap(NativeMemory memory, Extent slots) {
        this.entries = new Entries(memory, slots, 1);
        this.rows = new RowHeap(memory, entries, slots.groupsOf(ROW));
        vacate(0);
    }

    /** Readies a slot for its first use, or its first since a trim. The caller passes each, in rising order. */
    public void prepare(int slot) {
        if (slot % ROW == 0) {
            rows.prepare(rowOf(slot));
            vacate(slot);
        }
    }

    /** Returns the smallest slot, or NIL. */
    public int min() {
        return rows.min();
    }

    public long minKey() {
        return rows.minKey();
    }

    /** Gives a slot its first key, once it has its sequence number, or a key that is not larger than its own. */
    public void lower(int slot, long key, boolean worstCase) {
        entries.setKey(slot, key);
        rows.offer(rowOf(slot), slot, key, worstCase);
    }

    /** Gives a slot a key that is not smaller than its own. */
    public void raise(int slot, long key) {
        entries.setKey(slot, key);
        if (rows.leader(rowOf(slot)) == slot) {
            Rare.elect(this, rowOf(slot));
        }
    }

    /** Takes out an entry and frees its slot. */
    public void remove(int slot) {
        entries.release(slot);
        raise(slot, VACANT);
    }

    public void settle() {
        rows.settle();
    }

    /** Frees all slots in O(n). */
    public void clear() {
        for (int slot = first(); slot != NIL; slot = next(slot)) {
            entries.release(slot);
            entries.setKey(slot, VACANT);
        }
        rows.clear();
    }

    /** Starts a walk over the slots in use, in no order. It takes O(n) and ends at NIL. */
    public int first() {
        return firstOf(rows.firstRow());
    }

    public int next(int slot) {
        for (int next = slot + 1; next % ROW != 0 && next < entries.limit(); next++) {
            if (entries.isInUse(next)) {
                return next;
            }
        }
        return firstOf(rows.nextRow(rowOf(slot)));
    }

    /** Gives back the memory above the highest slot in use. */
    public void trim() {
        rows.trim(rowOf(entries.trim() - 1) + 1);
    }

    /**
     * Finds a row's leader by a tournament without branches. It plays on halves of keys, whose gaps cannot overflow,
     * so the sign of a gap tells who won. It follows the three gaps of the winner's matches, where a zero is a tie.
     */
    void elect(int row) {
        int first = row * ROW;
        long gap01 = half(first, 1) - half(first, 0);
        long gap23 = half(first, 3) - half(first, 2);
        long min01 = winner(half(first, 0), gap01);
        long gap03 = winner(half(first, 2), gap23) - min01;
        long min03 = winner(min01, gap03);
        long lowGap = pick(gap01, gap23, gap03);

        long gap45 = half(first, 5) - half(first, 4);
        long gap67 = half(first, 7) - half(first, 6);
        long min45 = winner(half(first, 4), gap45);
        long gap47 = winner(half(first, 6), gap67) - min45;
        long lastGap = winner(min45, gap47) - min03;

        long firstGap = pick(lowGap, pick(gap45, gap67, gap47), lastGap);
        long secondGap = pick(gap03, gap47, lastGap);
        int leader = first + (int) ((firstGap >>> 63) + 2 * ((secondGap >>> 63) + 2 * (lastGap >>> 63)));
        if (firstGap == 0 || secondGap == 0 || lastGap == 0) {
            leader = breakTie(first, winner(min03, lastGap));
        }
        rows.replaceLeader(row, leader, entries.key(leader));
    }

    private static int rowOf(int slot) {
        return slot >>> 3;
    }

    private void vacate(int first) {
        for (int slot = first; slot < first + ROW; slot++) {
            entries.setKey(slot, VACANT);
        }
    }

    private int firstOf(int row) {
        return row == RowHeap.NO_ROW ? NIL : row * ROW + Integer.numberOfTrailingZeros(inUse(row * ROW));
    }

    /** Returns a bit for each slot of a row that is in use. */
    private int inUse(int first) {
        int used = 0;
        for (int i = 0; i < Math.min(ROW, entries.limit() - first); i++) {
            used |= entries.isInUse(first + i) ? 1 << i : 0;
        }
        return used;
    }

    /** Returns the smallest slot in use among those of a row with a half, or NIL. */
    private int breakTie(int first, long half) {
        int tied = 0;
        for (int step = 0; step < ROW; step++) {
            tied |= Long.numberOfLeadingZeros(half(first, step) ^ half) >>> 6 << step;
        }
        if (half == VACANT >> 1) {
            tied &= inUse(first);
        }
        int best = tied == 0 ? NIL : first + Integer.numberOfTrailingZeros(tied);
        for (int rest = tied & tied - 1; rest != 0; rest &= rest - 1) {
            int slot = first + Integer.numberOfTrailingZeros(rest);
            long older = (entries.sequence(slot) - entries.sequence(best)) >> 63;
            best = (int) pick(best, slot, entries.key(slot) - entries.key(best) + older);
        }
        return best;
    }

    private long half(int first, int step) {
        return entries.key(first, step) >> 1;
    }

    /** Returns the smaller of a number and that number plus a gap. */
    private static long winner(long number, long gap) {
        return number + (gap & gap >> 63);
    }

    /** Returns the second number if a gap is negative, and else the first. */
    private static long pick(long first, long second, long gap) {
        return first ^ (first ^ second) & gap >> 63;
    }
}
