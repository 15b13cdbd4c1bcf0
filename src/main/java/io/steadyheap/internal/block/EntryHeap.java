package io.steadyheap.internal.block;

import static io.steadyheap.internal.block.RowHeap.VACANT;
import static io.steadyheap.internal.block.RowHeap.rowOf;
import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.tree.Order;

/**
 * A heap of every slot that is in use. A row is eight adjacent slots, and a free slot, like NIL, has the key
 * {@link RowHeap#VACANT}, so that a search can read a whole row.
 */
public final class EntryHeap extends Entries {
    private final RowHeap rows = new RowHeap(this);
    private int size;
    private long nextSequence = Order.FIRST_SEQUENCE;

    /** Takes the first memory for a capacity. */
    public EntryHeap(Capacity capacity) {
        super("heap", capacity, 0);
        start();
        prepare(NIL);
    }

    @Override
    protected void layOut(Layout layout, int slots) {
        super.layOut(layout, slots);
        rows.layOut(layout, slots);
    }

    @Override
    protected void prepare(int slot) {
        if (slot % ROW == 0) {
            rows.prepare(rowOf(slot));
            vacate(slot);
        }
    }

    @Override
    protected void forgetFrom(int newLimit) {
        rows.forgetFrom(newLimit);
    }

    public int size() {
        return size;
    }

    /** Returns the smallest slot, or NIL. */
    public int min() {
        return rows.min();
    }

    public long minKey() {
        return rows.minKey();
    }

    /** Adds a slot that was just taken, as the newest entry. */
    public void add(int slot, long key, boolean worstCase) {
        size++;
        setSequence(slot, nextSequence++);
        lower(slot, key, worstCase);
    }

    /** Gives a slot a key that is not larger than its own. */
    public void lower(int slot, long key, boolean worstCase) {
        setKey(slot, key);
        rows.offer(rowOf(slot), slot, key, worstCase);
    }

    /** Gives a slot a key that is not smaller than its own. */
    public void raise(int slot, long key) {
        setKey(slot, key);
        if (rows.leader(rowOf(slot)) == slot) {
            electApart(rowOf(slot));
        }
    }

    /** Takes out an entry and frees its slot. */
    public void remove(int slot) {
        size--;
        release(slot);
        raise(slot, VACANT);
    }

    public void settle() {
        rows.settle();
    }

    /** Frees all slots in O(n). */
    public void clear() {
        for (int slot = first(); slot != NIL; slot = next(slot)) {
            release(slot);
            setKey(slot, VACANT);
        }
        rows.clear();
        size = 0;
    }

    /** Starts a walk over the slots in use, in no order. It takes O(n) and ends at NIL. */
    public int first() {
        return firstOf(rows.firstRow());
    }

    public int next(int slot) {
        for (int next = slot + 1; next % ROW != 0 && next < limit(); next++) {
            if (isInUse(next)) {
                return next;
            }
        }
        return firstOf(rows.nextRow(rowOf(slot)));
    }

    /**
     * Finds a row's leader by a tournament without branches. It plays on halves of keys, whose gaps cannot overflow,
     * so the sign of a gap tells who won. It follows the three gaps of the winner's matches, where a zero is a tie.
     */
    void elect(int row) {
        int first = row * ROW;
        long half0 = half(first, 0);
        long gap01 = half(first, 1) - half0;
        long half2 = half(first, 2);
        long gap23 = half(first, 3) - half2;
        long min01 = winner(half0, gap01);
        long gap03 = winner(half2, gap23) - min01;
        long min03 = winner(min01, gap03);
        long lowGap = pick(gap01, gap23, gap03);

        long half4 = half(first, 4);
        long gap45 = half(first, 5) - half4;
        long half6 = half(first, 6);
        long gap67 = half(first, 7) - half6;
        long min45 = winner(half4, gap45);
        long gap47 = winner(half6, gap67) - min45;
        long lastGap = winner(min45, gap47) - min03;

        long firstGap = pick(lowGap, pick(gap45, gap67, gap47), lastGap);
        long secondGap = pick(gap03, gap47, lastGap);
        int leader = first + (int) ((firstGap >>> 63) + 2 * ((secondGap >>> 63) + 2 * (lastGap >>> 63)));
        if (firstGap == 0 || secondGap == 0 || lastGap == 0) {
            leader = breakTie(first, winner(min03, lastGap));
        }
        rows.replaceLeader(row, leader, key(leader));
    }

    /** Without this step, C2 would inline the election into {@link #raise}. That slows churn with segments. */
    private void electApart(int row) {
        Rare.elect(this, row);
    }

    private void vacate(int first) {
        for (int slot = first; slot < first + ROW; slot++) {
            setKey(slot, VACANT);
        }
    }

    private int firstOf(int row) {
        return row == RowHeap.NO_ROW ? NIL : row * ROW + Integer.numberOfTrailingZeros(inUse(row * ROW));
    }

    /** Returns a bit for each slot of a row that is in use. */
    private int inUse(int first) {
        int used = 0;
        for (int i = 0; i < Math.min(ROW, limit() - first); i++) {
            used |= isInUse(first + i) ? 1 << i : 0;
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
            long older = (sequence(slot) - sequence(best)) >> 63;
            best = (int) pick(best, slot, key(slot) - key(best) + older);
        }
        return best;
    }

    private long half(int first, int step) {
        return key(first, step) >> 1;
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
