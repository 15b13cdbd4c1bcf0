package io.steadyheap.internal.block;

import static io.steadyheap.internal.access.Entries.ROW;
import static io.steadyheap.internal.block.WinnerTrees.VACANT;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.tree.Order;

/**
 * A heap of every slot that is in use. A row is eight adjacent slots, and a free slot has the key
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
            OutOfLine.elect(this, rowOf(slot));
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

    /** Finds a row's leader by a tournament of masks. Only a tie for the lead takes a branch. */
    void elect(int row) {
        int first = row * ROW;
        long k0 = entries.key(first, 0);
        long k1 = entries.key(first, 1);
        long k2 = entries.key(first, 2);
        long k3 = entries.key(first, 3);
        long k4 = entries.key(first, 4);
        long k5 = entries.key(first, 5);
        long k6 = entries.key(first, 6);
        long k7 = entries.key(first, 7);
        long key = min(min(min(k0, k1), min(k2, k3)), min(min(k4, k5), min(k6, k7)));
        int low = match(k0, key) + 2 * match(k1, key) + 4 * (match(k2, key) + 2 * match(k3, key));
        int high = match(k4, key) + 2 * match(k5, key) + 4 * (match(k6, key) + 2 * match(k7, key));
        int tied = (low + 16 * high) >>> 6;
        int leader = first + Integer.numberOfTrailingZeros(tied);
        if ((tied & tied - 1) != 0) {
            leader = oldest(first, key == VACANT ? tied & inUse(first) : tied);
        }
        rows.replaceLeader(row, leader, key);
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

    private int oldest(int first, int tied) {
        int oldest = tied == 0 ? NIL : first + Integer.numberOfTrailingZeros(tied);
        for (int rest = tied & tied - 1; rest != 0; rest &= rest - 1) {
            int slot = first + Integer.numberOfTrailingZeros(rest);
            oldest ^= (oldest ^ slot) & (int) ((entries.sequence(slot) - entries.sequence(oldest)) >> 63);
        }
        return oldest;
    }

    private static long min(long a, long b) {
        return a ^ (a ^ b) & Order.lessMask(b, a);
    }

    /** Returns 64 for a match and 0 otherwise, with no branch: only equal numbers agree in 64 leading bits. */
    private static int match(long a, long b) {
        return Long.numberOfLeadingZeros(a ^ b) & Long.SIZE;
    }
}
