package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.compare.trial.Task;
import io.steadyheap.bench.compare.trial.Workload;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.agrona.BitUtil;

/**
 * Poisson arrivals that each start a timeout, of which nine in ten are cancelled at a uniform point of their life.
 * The script is worked out ahead and is a cycle: a timer that starts near its end is cancelled in the next lap.
 */
final class TimeoutScript {
    private static final double MEAN_GAP = 1_000;
    private static final double CANCELLED = 0.9;
    private static final double MEAN_LIFE = 1 - CANCELLED / 2;

    /** Long enough that no branch predictor learns it. */
    private static final int MIN_LENGTH = 1 << 18;

    /** No timeout is longer. */
    final long horizon;

    /** A power of two, and more than the arrivals in any timer's life. */
    final int ids;

    /** For each arrival, the time since the one before. */
    final int[] gaps;

    final long[] timeouts;

    /** The cancels just before arrival i are {@code ages[firstCancel[i]]} up to {@code ages[firstCancel[i + 1]]}. */
    final int[] firstCancel;

    /** For each cancel, how many arrivals ago its timer started. */
    final int[] ages;

    TimeoutScript(Task task) {
        horizon = horizon(task);
        ids = BitUtil.findNextPositivePowerOfTwo((int) (1.03 * horizon / MEAN_GAP) + 512);
        int length = Math.max(ids, MIN_LENGTH);
        SplittableRandom random = new SplittableRandom(task.seed());
        gaps = new int[length];
        timeouts = new long[length];
        for (int i = 0; i < length; i++) {
            gaps[i] = (int) (MEAN_GAP * random.nextExponential());
            timeouts[i] = timeout(task.workload(), random);
        }

        int[] lives = lives(random);
        firstCancel = new int[length + 1];
        for (int i = 0; i < length; i++) {
            firstCancel[(i + lives[i]) & (length - 1)] += lives[i] > 0 ? 1 : 0;
        }
        for (int i = 0; i < length; i++) {
            firstCancel[i + 1] += firstCancel[i];
        }
        ages = new int[firstCancel[length]];
        for (int i = 0; i < length; i++) {
            if (lives[i] > 0) {
                ages[--firstCancel[(i + lives[i]) & (length - 1)]] = lives[i];
            }
        }
    }

    /** Returns the longest timeout, given the mean that keeps as many timers pending as the task's size. */
    static long horizon(Task task) {
        double meanTimeout = task.size() * MEAN_GAP / MEAN_LIFE;
        return (long) (task.workload() == Workload.TIMEOUTS_FIXED ? meanTimeout : 2 * meanTimeout);
    }

    /** Returns about how many arrivals the longest timeout lasts. */
    long arrivalsInHorizon() {
        return (long) (horizon / MEAN_GAP);
    }

    private long timeout(Workload workload, SplittableRandom random) {
        return switch (workload) {
            case TIMEOUTS_FIXED -> horizon;
            case TIMEOUTS_THREE -> horizon / 8 * (new int[] {1, 3, 8})[random.nextInt(3)];
            default -> 1 + random.nextLong(horizon);
        };
    }

    /** Returns for each timer how many arrivals later it is cancelled, or 0 if it is left to fire. */
    private int[] lives(SplittableRandom random) {
        int length = gaps.length;
        long[] times = new long[length];
        Arrays.setAll(times, i -> i == 0 ? gaps[0] : times[i - 1] + gaps[i]);
        int[] lives = new int[length];
        for (int i = 0; i < length; i++) {
            if (random.nextDouble() < CANCELLED) {
                // The last poll before the cancel must come before the deadline, or the timer would be gone.
                int lastPoll = i + (int) (random.nextDouble() * timeouts[i] / MEAN_GAP);
                while (times[lastPoll & (length - 1)] + (lastPoll < length ? 0 : times[length - 1])
                        >= times[i] + timeouts[i]) {
                    lastPoll--;
                }
                lives[i] = lastPoll + 1 - i;
            }
        }
        return lives;
    }
}
