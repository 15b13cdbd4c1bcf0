package io.steadyheap.bench.compare.heap;

import io.steadyheap.bench.compare.trial.Trial;

/** The two workloads that meld. */
public abstract class MeldDriver extends SizedDriver {
    private static final int GROUP = 8;

    final Forest forest;

    private MeldDriver(Trial trial) {
        super(trial.task());
        forest = Forest.of(trial.contender(), size + GROUP);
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
            super(trial);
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
     * Melds eight singletons pairwise and then into a large heap, from which it deletes eight minima. An operation is
     * one insert, one meld and one delete.
     */
    public static final class WithDeletes extends MeldDriver {
        private long now;

        public WithDeletes(Trial trial) {
            super(trial);
            meldPairwise(size, 0);
            forest.meld(0, 1);
        }

        @Override
        public void runBatch() {
            for (int done = 0; done < BATCH; done += GROUP) {
                meldPairwise(GROUP, now);
                forest.meld(0, 1);
                for (int i = 0; i < GROUP; i++) {
                    now = forest.deleteMin(0);
                    checksum = checksum * 31 + now;
                }
            }
        }
    }
}
