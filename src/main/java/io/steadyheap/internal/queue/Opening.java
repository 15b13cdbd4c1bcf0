package io.steadyheap.internal.queue;

import static io.steadyheap.internal.queue.TimerQueue.CELLS;
import static io.steadyheap.internal.queue.TimerQueue.LISTED;
import static io.steadyheap.internal.queue.TimerQueue.headOf;

/** Sorts the cells of the bucket that has become the first into its list, in a bounded number of steps. */
final class Opening {
    private static final int LONGEST_MERGE = 128;

    private final long[] deadlines = new long[LISTED];
    private final int[] slots = new int[LISTED];

    /** Takes the word that the bucket had. */
    void open(TimerQueue queue, int bucket, long word) {
        int count = 0;
        // A loop of loads alone, so that their cache misses overlap.
        for (long rest = word & CELLS; rest != 0; rest &= rest - 1, count++) {
            int slot = queue.slotInCell(bucket, Long.numberOfTrailingZeros(rest));
            slots[count] = slot;
            deadlines[count] = queue.key(slot);
        }
        sort(queue, count);
        merge(queue, count, bucket, word < 0 ? queue.next(headOf(bucket)) : headOf(bucket));
    }

    /** An insertion sort, since the cells are nearly in order. */
    private void sort(TimerQueue queue, int count) {
        for (int i = 1; i < count; i++) {
            long deadline = deadlines[i];
            int slot = slots[i];
            int at = i;
            for (; at > 0 && deadlines[at - 1] >= deadline
                    && (deadlines[at - 1] > deadline || queue.isOlder(slot, slots[at - 1])); at--) {
                deadlines[at] = deadlines[at - 1];
                slots[at] = slots[at - 1];
            }
            deadlines[at] = deadline;
            slots[at] = slot;
        }
    }

    /** The cells that would take too long a walk along the list stray. */
    private void merge(TimerQueue queue, int count, int bucket, int firstListed) {
        int head = headOf(bucket);
        int before = head;
        int after = firstListed;
        int steps = 0;
        for (int i = 0; i < count; i++) {
            int slot = slots[i];
            for (; after != head && steps < LONGEST_MERGE && precedes(queue, after, i); steps++) {
                before = after;
                after = queue.next(after);
            }
            if (steps < LONGEST_MERGE) {
                queue.link(before, slot, after, bucket);
            } else {
                queue.miss(slot, deadlines[i]);
            }
            before = slot;
        }
    }

    private boolean precedes(TimerQueue queue, int listed, int index) {
        long deadline = queue.key(listed);
        return deadline != deadlines[index] ? deadline < deadlines[index] : queue.isOlder(listed, slots[index]);
    }
}
