package io.steadyheap.bench.soak;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.HeapArena;
import io.steadyheap.LongHeap;
import io.steadyheap.MeldableFibonacciHeap;
import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Jvm;
import io.steadyheap.bench.cli.Progress;
import io.steadyheap.bench.contender.Names;
import io.steadyheap.model.AnyScheduler;
import io.steadyheap.model.ByHandle;
import io.steadyheap.model.ById;
import io.steadyheap.model.Expect;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.agrona.collections.Hashing;

/**
 * Fills each structure to its capacity and drains it. Entry i has the value i and a key hashed from i, with many ties.
 * So the check needs no model: all entries came out once and in order if (key, value) always rose and the count is
 * right. It leaves out {@code ObjectScheduler}, whose payloads would fill the Java heap first.
 */
final class Fill {
    static final int MAX = 1 << 27;

    private static final int PROGRESS_MASK = (1 << 16) - 1;

    private final int entries;
    private final long seed;

    enum Structure {
        HEAP, MELDABLE_HEAP, SCHEDULER, KEYED_SCHEDULER;

        @Override
        public String toString() {
            return Names.of(this);
        }
    }

    Fill(int entries, long seed) {
        this.entries = entries;
        this.seed = seed;
    }

    /** Fills each structure in a JVM of its own, so that none gets the compiled code or the memory of another. */
    void runEach(Class<?> main, PrintWriter out) throws IOException, InterruptedException {
        for (Structure structure : Structure.values()) {
            Process process = Jvm.of(Jvm.options(), main, arguments(structure).split(" "))
                    .redirectError(ProcessBuilder.Redirect.INHERIT).start();
            try (BufferedReader lines = process.inputReader()) {
                lines.lines().filter(line -> !line.equals("seed " + seed)).forEach(out::println);
            }
            out.flush();
            if (process.waitFor() != 0) {
                throw new CommandException("bench/run " + arguments(structure) + " ended with " + process.exitValue());
            }
        }
    }

    /** Fills one structure in this JVM. */
    void run(Structure structure, PrintWriter out) {
        String name = Soak.nameOf(structure);
        long start = System.nanoTime();
        long bytes;
        try (Pass pass = new Pass(name)) {
            bytes = switch (structure) {
                case HEAP -> pass.heap();
                case MELDABLE_HEAP -> pass.meldableHeap();
                case SCHEDULER -> pass.scheduler();
                case KEYED_SCHEDULER -> pass.keyedScheduler();
            };
            Expect.equal("entries drained", entries, pass.drained);
        } catch (AssertionError e) {
            throw new CommandException("the " + name + " failed: " + e.getMessage()
                    + "; to reproduce it: bench/run " + arguments(structure));
        } catch (OutOfMemoryError e) {
            throw new CommandException("the " + name + " does not fit: " + e.getMessage());
        }
        out.printf(Locale.ROOT, "%s: %d entries in order, %.1f bytes each, %.1f s%n",
                name, entries, (double) bytes / entries, (System.nanoTime() - start) / 1e9);
        out.flush();
    }

    private String arguments(Structure structure) {
        return "soak --fill " + entries + " --seed " + seed + " --only " + structure;
    }

    private long keyOf(long value) {
        return Hashing.hash(value + seed) % entries;
    }

    /** The fill and drain of one structure. Each form returns the structure's native bytes. */
    private final class Pass implements AutoCloseable {
        private final Progress progress;
        private long drained;
        private long lastKey = Long.MIN_VALUE;
        private long lastValue;

        Pass(String name) {
            progress = new Progress(name, 2L * entries);
        }

        long heap() {
            try (FibonacciHeap heap = new FibonacciHeap(0, entries)) {
                fill(value -> heap.insert(keyOf(value), value));
                drain(heap);
                return heap.nativeBytes();
            }
        }

        long meldableHeap() {
            try (HeapArena arena = new HeapArena(entries, 2)) {
                MeldableFibonacciHeap even = arena.newHeap();
                MeldableFibonacciHeap odd = arena.newHeap();
                fill(value -> (value % 2 == 0 ? even : odd).insert(keyOf(value), value));
                even.meld(odd);
                drain(even);
                return arena.nativeBytes();
            }
        }

        long scheduler() {
            try (Scheduler scheduler = new Scheduler(0, entries)) {
                fillAndFire(new ByHandle(scheduler));
                return scheduler.nativeBytes();
            }
        }

        long keyedScheduler() {
            try (KeyedScheduler scheduler = new KeyedScheduler(0, entries)) {
                fillAndFire(new ById(scheduler));
                return scheduler.nativeBytes();
            }
        }

        @Override
        public void close() {
            progress.close();
        }

        private void fill(LongConsumer add) {
            for (long value = 0; value < entries; value++) {
                add.accept(value);
                report(value);
            }
        }

        private void drain(LongHeap heap) {
            Expect.that("it is full", heap.isFull());
            while (!heap.isEmpty()) {
                take(heap.minKey(), heap.deleteMin());
            }
        }

        private void fillAndFire(AnyScheduler scheduler) {
            fill(value -> scheduler.schedule(keyOf(value), value));
            Expect.that("it is full", scheduler.isFull());
            int fired = scheduler.poll(Long.MAX_VALUE, (timer, deadline, payload) -> {
                take(deadline, payload);
                return true;
            }, Integer.MAX_VALUE);
            Expect.equal("timers fired", entries, fired);
            Expect.that("it is empty", scheduler.isEmpty());
        }

        private void take(long key, long value) {
            Expect.that("each entry was inserted", value >= 0 && value < entries && key == keyOf(value));
            Expect.that("entries come out in order", key > lastKey || (key == lastKey && value > lastValue));
            lastKey = key;
            lastValue = value;
            report(entries + drained++);
        }

        private void report(long done) {
            if ((done & PROGRESS_MASK) == 0) {
                progress.update(done);
            }
        }
    }
}
