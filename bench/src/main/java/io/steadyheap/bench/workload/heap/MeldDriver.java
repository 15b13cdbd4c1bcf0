package io.steadyheap.bench.workload.heap;

import io.steadyheap.bench.contender.heap.Forest;
import io.steadyheap.bench.workload.Trial;

/** The two workloads that meld. */
public abstract class MeldDriver extends SizedDriver {
    final Forest forest;

    private MeldDriver(Trial trial, int side) {
        super(trial.task());
        forest = Forest.of(trial.contender(), size + side);
    }

    @Override
    public final void close() {
        forest.close();
    }

    /** Makes singletons and melds heaps of equal size as soon as there are two, until heap 1 holds them all. */
    final void meldPairwise(int singletons, long now) {
        int top = 0;
        for (int count = 1; count <= singletons; count++) {
            forest.insert(++top, keys.exponentialAfter(now), count);
            for (int carry = count; (carry & 1) == 0; carry >>= 1) {
                forest.meld(top - 1, top);
                top--;
            }
        }
        for (; top > 1; top--) {
            forest.meld(top - 1, top);
        }
    }

    /** Melds singletons pairwise up to one heap, and clears it. An operation is one insert and one meld. */
    public static final class Pairs extends MeldDriver {
        public Pairs(Trial trial) {
            super(trial, 0);
        }

        @Override
        public void runBatch() {
            meldPairwise(size, 0);
            checksum = checksum * 31 + forest.clear(1);
        }

        @Override
        public double batchSize() {
            return size;
        }
    }

    /**
     * Melds singletons pairwise into a side heap and that into a large one, from which it deletes as many minima. The
     * side heap's size divides a batch. An operation is one insert, one meld and one delete.
     */
    public static final class WithDeletes extends MeldDriver {
        private final int side;
        private long now;

        public WithDeletes(Trial trial) {
            super(trial, trial.task().inputNumber());
            side = trial.task().inputNumber();
            if (BATCH % side != 0) {
                throw new IllegalArgumentException("the size of a side has to divide " + BATCH);
            }
            meldPairwise(size, 0);
            forest.meld(0, 1);
        }

        @Override
        public void runBatch() {
            for (int done = 0; done < BATCH; done += side) {
                meldPairwise(side, now);
                forest.meld(0, 1);
                for (int i = 0; i < side; i++) {
                    now = forest.deleteMin(0);
                    checksum = checksum * 31 + now;
                }
            }
        }
    }
}
