package io.steadyheap.bench.soak;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Progress;
import io.steadyheap.model.Plan;
import io.steadyheap.model.SnapshotFuzzer;
import io.steadyheap.model.Subject;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongBiFunction;

/** Plays episodes with consecutive seeds until it runs out of time or operations. A seed alone decides its episode. */
final class Soak {
    private static final Subject[] SUBJECTS = Subject.values();
    /** An episode takes milliseconds, so after this long it hangs. */
    private static final long HANG_MINUTES = 2;
    /** One seed in this many also fuzzes the reader of snapshots. It shares no factor with the subjects' number. */
    private static final int FUZZ_EVERY = 7;
    private static final int PERCENT = 100;

    private final ToLongBiFunction<Subject, Plan> player;
    private final long maxNanos;
    private final long maxOperations;

    Soak(ToLongBiFunction<Subject, Plan> player, long maxNanos, long maxOperations) {
        this.player = player;
        this.maxNanos = maxNanos;
        this.maxOperations = maxOperations;
    }

    static String nameOf(Enum<?> subject) {
        return subject.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    void run(long firstSeed, PrintWriter out, PrintWriter err) {
        Map<Subject, Long> bySubject = new EnumMap<>(Subject.class);
        long operations = 0;
        long snapshots = 0;
        long seed = firstSeed;
        long start = System.nanoTime();
        long nanos = 0;
        ExecutorService worker = Executors.newSingleThreadExecutor(Soak::daemon);
        try (Progress progress = new Progress("soaking", PERCENT)) {
            for (; nanos < maxNanos && operations < maxOperations; seed++) {
                Subject subject = SUBJECTS[Math.floorMod(seed, SUBJECTS.length)];
                long played =
                        play(worker, nameOf(subject), seed, own -> player.applyAsLong(subject, Plan.of(own)), err);
                if (seed % FUZZ_EVERY == 0) {
                    snapshots += play(worker, "snapshot reader", seed, SnapshotFuzzer::play, err);
                }
                bySubject.merge(subject, played, Long::sum);
                operations += played;
                nanos = System.nanoTime() - start;
                double done = Math.max((double) nanos / maxNanos, (double) operations / maxOperations);
                progress.update((long) (PERCENT * done));
            }
        } finally {
            worker.shutdown();
        }
        out.println("episodes " + (seed - firstSeed));
        out.println("operations " + operations);
        bySubject.forEach((subject, played) -> out.println("  " + nameOf(subject) + " " + played));
        out.println("damaged snapshots " + snapshots);
        out.printf(Locale.ROOT, "all agree with the models, in %.1f s at %.1f million operations a second%n",
                nanos / 1e9, 1e3 * operations / nanos);
    }

    private static long play(ExecutorService worker, String name, long seed, LongUnaryOperator job, PrintWriter err) {
        try {
            return CompletableFuture.supplyAsync(() -> job.applyAsLong(seed), worker)
                    .orTimeout(HANG_MINUTES, TimeUnit.MINUTES)
                    .join();
        } catch (CompletionException e) {
            e.printStackTrace(err);
            throw new CommandException("the " + name + " failed with seed " + seed
                    + "; to reproduce it: bench/run soak --seed " + seed + " --operations 1");
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "soak");
        thread.setDaemon(true);
        return thread;
    }
}
