package io.steadyheap.bench.contender.timer;

import io.steadyheap.bench.contender.QuaternaryHeap;

/** The 4-ary baseline as a timer store. A periodic timer is re-armed in place, with one sift. */
final class BaselineTimers extends Timers {
    private static final int ID_BITS = 28;

    private final QuaternaryHeap heap;
    private final int[] handles;

    BaselineTimers(Needs needs, Listener listener) {
        super(listener);
        heap = new QuaternaryHeap(needs.capacity());
        handles = new int[needs.ids()];
    }

    @Override
    public void schedule(int id, long deadline) {
        handles[id] = heap.insert(deadline, id);
    }

    // The period travels in the value, negated to mark it, which saves a cache miss on another array.
    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        heap.insert(firstDeadline, ~((period << ID_BITS) | id));
    }

    @Override
    public void cancel(int id) {
        heap.remove(handles[id]);
    }

    @Override
    public int poll(long now, int limit) {
        int count = 0;
        for (; count < limit && !heap.isEmpty() && heap.minKey() <= now; count++) {
            long value = heap.minValue();
            if (value >= 0) {
                listener.fired((int) heap.deleteMin());
            } else {
                listener.fired((int) ~value & ((1 << ID_BITS) - 1));
                heap.changeKey(heap.minHandle(), heap.minKey() + (~value >> ID_BITS));
            }
        }
        return count;
    }
}
