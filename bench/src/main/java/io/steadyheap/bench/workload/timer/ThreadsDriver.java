package io.steadyheap.bench.workload.timer;

import io.steadyheap.bench.contender.timer.TimerThread;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Callers that each replace random timeouts of their own on one timer thread. An operation is one cancel and one
 * schedule, for one to two hours later. A batch ends when a timer with no delay has run after them all, so work that
 * a contender leaves to its thread is counted.
 */
public final class ThreadsDriver implements Driver {
    /** Long enough that the wait for a wheel's next millisecond is a small part of it. */
    private static final int OPERATIONS = 1 << 16;
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);

    private final int size;
    private final TimerThread timer;
    private final ExecutorService threads;
    private final List<Callable<Long>> callers = new ArrayList<>();
    private final Semaphore caughtUp = new Semaphore(0);
    private final SplittableRandom seeds;
    private long checksum;

    public ThreadsDriver(Trial trial) {
        size = trial.task().size();
        timer = TimerThread.start(trial.contender(), size + 1);
        seeds = new SplittableRandom(trial.task().seed());
        for (int id = 0; id < size; id++) {
            timer.schedule(id, HOUR + seeds.nextLong(HOUR), ThreadsDriver::nothing);
        }
        int count = Math.min(size, trial.task().inputNumber());
        threads = Executors.newFixedThreadPool(count);
        for (int caller = 0; caller < count; caller++) {
            int from = size * caller / count;
            int to = size * (caller + 1) / count;
            SplittableRandom own = seeds.split();
            // A generator that is made on the caller's thread shares no cache line with another's.
            callers.add(() -> replace(from, to, OPERATIONS / count, own.split()));
        }
    }

    @Override
    public void runBatch() {
        try {
            for (Future<Long> digest : threads.invokeAll(callers)) {
                checksum = checksum * 31 + digest.get();
            }
            timer.schedule(size, 0, caughtUp::release);
            caughtUp.acquire();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public double batchSize() {
        return OPERATIONS;
    }

    @Override
    public long checksum() {
        return checksum;
    }

    @Override
    public long settlingOperations() {
        return size;
    }

    @Override
    public boolean hasThreads() {
        return true;
    }

    @Override
    public void close() {
        threads.shutdown();
        timer.close();
    }

    private static void nothing() {}

    private long replace(int from, int to, int operations, SplittableRandom random) {
        long digest = 0;
        for (int i = 0; i < operations; i++) {
            int id = random.nextInt(from, to);
            digest += timer.cancel(id) ? TimerDriver.digest(id) : 0;
            timer.schedule(id, HOUR + random.nextLong(HOUR), ThreadsDriver::nothing);
        }
        return digest;
    }
}
