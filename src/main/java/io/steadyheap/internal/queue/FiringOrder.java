package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * Lists the timers of a queue in firing order without changing the queue, by merging its runs.
 *
 * <p>One column holds both a binary heap of the runs' next timers, from its start, and the finished list, from its
 * end backwards. Each timer is in at most one of them, so they never meet.
 */
final class FiringOrder {
    private final TimerQueue queue;
    private final IntColumn cells;
    private int last;

    FiringOrder(NativeMemory memory, Extent timers, TimerQueue queue) {
        this.queue = queue;
        this.cells = memory.ints("firing order", timers);
    }

    /** Lists the queue's {@code size} timers in O(size log runs). */
    void list(int size) {
        int runs = 0;
        for (int head = queue.front(); head != NIL; head = queue.nextHead(head)) {
            cells.set(runs++, head);
        }
        for (int index = runs / 2 - 1; index >= 0; index--) {
            siftDown(index, cells.get(index), runs);
        }
        last = size - 1;
        for (int index = last; index >= 0; index--) {
            int earliest = cells.get(0);
            int successor = queue.successor(earliest);
            int replacement = successor == NIL ? cells.get(--runs) : successor;
            siftDown(0, replacement, runs);
            cells.set(index, earliest);
        }
    }

    void listUnordered() {
        last = -1;
        for (int head = queue.front(); head != NIL; head = queue.nextHead(head)) {
            for (int slot = head; slot != NIL; slot = queue.successor(slot)) {
                cells.set(++last, slot);
            }
        }
    }

    void release() {
        cells.release(0);
    }

    /** Returns the slot at a position of the list, from 0. */
    int slotAt(int position) {
        return cells.get(last - position);
    }

    private void siftDown(int start, int slot, int heapSize) {
        int hole = start;
        for (int child = 2 * hole + 1; child < heapSize; child = 2 * hole + 1) {
            if (child + 1 < heapSize && queue.precedes(cells.get(child + 1), cells.get(child))) {
                child++;
            }
            if (queue.precedes(slot, cells.get(child))) {
                break;
            }
            cells.set(hole, cells.get(child));
            hole = child;
        }
        cells.set(hole, slot);
    }
}
