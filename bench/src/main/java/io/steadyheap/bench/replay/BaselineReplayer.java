package io.steadyheap.bench.replay;

import io.steadyheap.bench.baseline.QuaternaryHeap;

/** Replays on the 4-ary baseline. */
final class BaselineReplayer extends Replayer {
    private final QuaternaryHeap heap;

    BaselineReplayer(Replay replay) {
        super("4-ary baseline", replay);
        heap = new QuaternaryHeap(Math.max(1, replay.mostPending()));
    }

    @Override
    void replay(int from, int to) {
        for (int row = from; row < to; row++) {
            long now = flow.time(row);
            poll(now);
            int order = flow.order(row);
            long timer = takeTimer(order);
            if (timer != NO_TIMER) {
                heap.remove((int) timer);
            }
            if (flow.startsTimer(row)) {
                scheduled(order, heap.insert(replay.deadline(now), order));
            }
        }
    }

    @Override
    void finish() {
        poll(Long.MAX_VALUE);
    }

    private void poll(long now) {
        while (!heap.isEmpty() && heap.minKey() <= now) {
            expired((int) heap.deleteMin());
        }
    }
}
