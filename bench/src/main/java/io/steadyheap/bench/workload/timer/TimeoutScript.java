package io.steadyheap.bench.workload.timer;

import static io.steadyheap.bench.workload.timer.TimerDriver.GAP;

import io.steadyheap.bench.contender.timer.Timers;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Poisson arrivals that each start a timeout, of which nine in ten are cancelled at a uniform point of their life.
 * The script is worked out ahead and is a cycle: a timer that starts near its end is cancelled in a later lap.
 *
 * <p>Timers take their ids in turn from a ring that outlasts the longest life. Far timers, which are few and may live
 * for many laps, have a ring of their own, or the ids would outnumber the pending timers a hundredfold.
 */
final class TimeoutScript {
    /** Long enough that no branch predictor learns it. */
    private static final int MIN_LENGTH = 1 << 18;
    /** Aeron's wheel service may fire a timer some polls late, and its id must still be its own then. */
    private static final int SPARE_IDS = 64;
    /** A search for a wheel's shape plays one script many times, and a large one takes long to make. */
    private static @Nullable TimeoutScript last;

    /** For each arrival, the time since the one before. */
    final int[] gaps;
    final long[] timeouts;
    /** For each arrival, how many arrivals later its timer is cancelled or fires. */
    final int[] lives;
    /** The cancels just before arrival i are {@code ages[firstCancel[i]]} up to {@code ages[firstCancel[i + 1]]}. */
    final int[] firstCancel;
    /** For each cancel, how many arrivals ago its timer started, or for a far one minus how many far arrivals. */
    final int[] ages;
    /** The ids below this are the ring that every arrival advances. */
    final int nearIds;
    /** The ids from {@link #nearIds} up to this are the ring that far arrivals advance. */
    final int ids;
    /** A longer timeout is far. */
    final long longestNear;
    /** The most timers that are pending together. */
    final int capacity;
    final int period;

    private final Task task;
    private final long[] times;
    /** For each arrival, and for the end of the lap, the far arrivals before it. */
    private final int[] farCounts;
    private final int lapBits;

    private TimeoutScript(Task task) {
        this.task = task;
        TimeoutPattern pattern = TimeoutPattern.of(task);
        period = pattern.period();
        longestNear = pattern.longestNear();
        int length = BitUtil.findNextPositivePowerOfTwo(Math.max(Math.max(2 * task.size(), period), MIN_LENGTH));
        lapBits = Integer.numberOfTrailingZeros(length);
        gaps = new int[length];
        timeouts = new long[length];
        times = new long[length];
        lives = new int[length];
        firstCancel = new int[length + 1];
        farCounts = new int[length + 1];
        SplittableRandom random = new SplittableRandom(task.seed());
        drawArrivals(pattern, random);
        ages = sortByEnd(drawLives(pattern, random));
        IntSummaryStatistics range = IntStream.range(0, length).map(this::age).summaryStatistics();
        nearIds = Math.max(0, range.getMax()) + SPARE_IDS;
        ids = nearIds + (range.getMin() < 0 ? SPARE_IDS - range.getMin() : 0);
        capacity = mostPending();
    }

    static synchronized TimeoutScript of(Task task) {
        if (last == null || !last.task.equals(task)) {
            last = new TimeoutScript(task);
        }
        return last;
    }

    /** Returns the time of an arrival of any lap. That of arrival -1 is zero. */
    private long time(int arrival) {
        return times[arrival & (times.length - 1)] + (arrival >> lapBits) * times[times.length - 1];
    }

    /** Schedules the timers that an endless past would have left pending before arrival 0, the oldest first. */
    void fill(Timers timers) {
        for (int arrival = -Arrays.stream(lives).max().orElseThrow(); arrival < 0; arrival++) {
            int i = arrival & (lives.length - 1);
            if (arrival + lives[i] >= 0) {
                int id = timeouts[i] > longestNear ? ids + farBefore(arrival) : nearIds + arrival;
                timers.schedule(id, time(arrival) + timeouts[i]);
            }
        }
    }

    /** Counts the far arrivals from arrival 0 up to one of any lap. The count is negative for the past. */
    private int farBefore(int arrival) {
        return farCounts[arrival & (lives.length - 1)] + (arrival >> lapBits) * farCounts[lives.length];
    }

    /** Returns a timer's age at its end, in the form of {@link #ages}. */
    private int age(int arrival) {
        int life = lives[arrival];
        return timeouts[arrival] > longestNear ? farBefore(arrival) - farBefore(arrival + life) : life;
    }

    private void drawArrivals(TimeoutPattern pattern, SplittableRandom random) {
        int grid = task.workload() == Workload.TIMEOUTS_GRID ? TimeoutPattern.GRID : 1;
        long time = 0;
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = (int) (GAP * pattern.stretch(i) * random.nextExponential());
            if (i == gaps.length - 1) {
                // A lap ends on the grid, so that the next one's deadlines are on it too.
                gaps[i] += Math.floorMod(-time - gaps[i], grid);
            }
            time += gaps[i];
            times[i] = time;
            timeouts[i] = pattern.timeout(i, random);
            timeouts[i] += grid == 1 ? 0 : Math.floorMod(-time - timeouts[i], grid);
            farCounts[i + 1] = farCounts[i] + (timeouts[i] > longestNear ? 1 : 0);
        }
    }

    /** Returns the arrivals whose timers are cancelled. */
    private BitSet drawLives(TimeoutPattern pattern, SplittableRandom random) {
        BitSet cancelled = new BitSet(lives.length);
        for (int i = 0; i < lives.length; i++) {
            long deadline = times[i] + timeouts[i];
            if (random.nextDouble() < TimeoutPattern.CANCELLED) {
                cancelled.set(i);
                int life = 1 + (int) (random.nextDouble() * timeouts[i] / GAP / pattern.stretch(i));
                // The last poll before the cancel must come before the deadline, or the timer would be gone.
                lives[i] = time(i + life - 1) < deadline ? life : arrivalsUntil(i, deadline);
            } else {
                lives[i] = arrivalsUntil(i, deadline);
            }
        }
        return cancelled;
    }

    private int arrivalsUntil(int arrival, long deadline) {
        int step = 1;
        while (time(arrival + step) < deadline) {
            step *= 2;
        }
        int early = 0;
        for (step /= 2; step > 0; step /= 2) {
            early += time(arrival + early + step) < deadline ? step : 0;
        }
        return early + 1;
    }

    private int[] sortByEnd(BitSet cancelled) {
        cancelled.stream().forEach(i -> firstCancel[end(i)]++);
        for (int i = 0; i < lives.length; i++) {
            firstCancel[i + 1] += firstCancel[i];
        }
        int[] sorted = new int[cancelled.cardinality()];
        cancelled.stream().forEach(i -> sorted[--firstCancel[end(i)]] = age(i));
        return sorted;
    }

    private int mostPending() {
        int[] ends = new int[lives.length];
        int pending = 0;
        for (int i = 0; i < lives.length; i++) {
            ends[end(i)]++;
            pending += (i + lives[i]) >> lapBits;
        }
        int most = pending;
        for (int ending : ends) {
            pending += 1 - ending;
            most = Math.max(most, pending);
        }
        return most;
    }

    private int end(int arrival) {
        return (arrival + lives[arrival]) & (lives.length - 1);
    }
}
