package io.steadyheap.testing;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** Starts threads and waits for them, with a patience that only a hang exhausts. */
public final class Threads {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);

    private Threads() {}

    public static Thread daemon(Runnable body) {
        Thread thread = new Thread(body);
        thread.setDaemon(true);
        return thread;
    }

    /** Counts how often a thread has parked or waited. One that spins on a park counts each turn. */
    public static long parksOf(Thread thread) {
        return ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId()).getWaitedCount();
    }

    /** Works on a full Java heap. So it calls no assertion of JUnit's, whose classes might have to be loaded. */
    public static void await(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new AssertionError(what);
            }
            LockSupport.parkNanos(50_000);
        }
    }

    public static void awaitCollected(Reference<?> reference) {
        await("it is collected", () -> {
            System.gc();
            return reference.get() == null;
        });
    }

    /** Runs the body on that many threads, numbered from 0, and fails if any of them does. */
    public static void inParallel(int count, IntConsumer body) {
        List<CompletableFuture<Void>> results = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int number = i;
            results.add(CompletableFuture.runAsync(() -> body.accept(number), task -> daemon(task).start()));
        }
        results.forEach(result -> result.orTimeout(PATIENCE_NANOS, TimeUnit.NANOSECONDS).join());
    }
}
