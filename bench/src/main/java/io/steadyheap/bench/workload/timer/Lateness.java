package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.timer.TimerThread;
import io.steadyheap.bench.workload.Trial;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/**
 * How late timers fire when two other threads schedule them at 20,000 a second, each for 5 to 50 ms later. Deadlines
 * are fixed ahead, so a producer that is held up cannot hide a delay. The first third of the timers only warm up.
 */
public final class Lateness {
    /** Timers per second, from all producers together. */
    private static final int RATE = 20_000;

    private static final long GAP = TimeUnit.SECONDS.toNanos(1) / RATE;
    private static final long SHORTEST = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long LONGEST = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int PRODUCERS = 2;
    private static final int PATIENCE_SECONDS = 30;

    private final Trial trial;
    private final int count;
    private final long[] deadlines;
    private final long[] firings;
    private final CountDownLatch pending;
    private long checksum;

    /** Takes the length of the run in tenths of a second. */
    public Lateness(Trial trial, int tenths) {
        this.trial = trial;
        count = RATE / 10 * tenths;
        deadlines = new long[count];
        firings = new long[count];
        pending = new CountDownLatch(count);
    }

    /** Runs once, and returns how late the timers were, in nanoseconds. */
    public Histogram measure() throws InterruptedException {
        try (TimerThread timer = TimerThread.start(trial.contender(), count)) {
            SplittableRandom random = new SplittableRandom(trial.task().seed());
            long start = System.nanoTime() + LONGEST;
            Arrays.setAll(deadlines, id -> start + id * GAP + random.nextLong(SHORTEST, LONGEST));
            for (int producer = 0; producer < PRODUCERS; producer++) {
                int first = producer;
                new Thread(() -> produce(timer, first, start), "producer-" + producer).start();
            }
            if (!pending.await(count / RATE + PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new CommandException(trial.contender().title() + " left " + pending.getCount() + " timers");
            }
        }
        Histogram histogram = new Histogram(3);
        for (int id = count / 3; id < count; id++) {
            if (firings[id] - deadlines[id] < 0) {
                throw new CommandException(trial.contender().title() + " fired a timer early");
            }
            histogram.recordValue(firings[id] - deadlines[id]);
        }
        return histogram;
    }

    /** Returns a digest of the timers that fired. */
    public long checksum() {
        return checksum;
    }

    private void produce(TimerThread timer, int first, long start) {
        for (int id = first; id < count; id += PRODUCERS) {
            long arrival = start + id * GAP;
            for (long wait = arrival - System.nanoTime(); wait > 0; wait = arrival - System.nanoTime()) {
                LockSupport.parkNanos(wait);
            }
            int own = id;
            timer.schedule(id, deadlines[id] - System.nanoTime(), () -> fired(own));
        }
    }

    private void fired(int id) {
        firings[id] = System.nanoTime();
        checksum += TimerDriver.digest(id);
        pending.countDown();
    }
}
