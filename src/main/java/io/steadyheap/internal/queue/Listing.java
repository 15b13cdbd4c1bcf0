package io.steadyheap.internal.queue;

import static io.steadyheap.internal.queue.TimerQueue.LISTED;
import static io.steadyheap.internal.tree.Tree.NIL;

/** Puts all timers in firing order with no memory of its own: as the list of a ring that is one endless bucket. */
public final class Listing {
    private Listing() {}

    /** Makes the list in O(n log n), and returns its first timer, or NIL. A second call makes the same list. */
    public static int first(TimerQueue queue) {
        int count = queue.size;
        int first = queue.front;
        int last = NIL;
        while (queue.size > 0) {
            int slot = queue.front;
            queue.remove(slot, queue.place(slot));
            if (last != NIL) {
                queue.join(last, slot);
            }
            queue.setPlace(slot, LISTED);
            last = slot;
        }
        if (count > 0) {
            queue.startOver(first, last, count);
        }
        return first;
    }

    /** Returns the next timer in the list, or NIL. */
    public static int next(TimerQueue queue, int slot) {
        return Math.max(queue.next(slot), NIL);
    }
}
