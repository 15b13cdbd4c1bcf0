package io.steadyheap.bench.race;

import com.sun.management.ThreadMXBean;
import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.cli.Progress;
import io.steadyheap.bench.contender.timer.WheelShape;
import io.steadyheap.bench.workload.CallTimes;
import io.steadyheap.bench.workload.Driver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Times lanes against each other. They take short turns, so that a drift in the machine's speed hits all alike. */
public final class Race {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long WARM_UP = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long TURN = TimeUnit.MILLISECONDS.toNanos(15);
    /** A longer batch wins back the caches in a small part of its own time, and needs no lead-in. */
    private static final long LONG_BATCH = TimeUnit.MILLISECONDS.toNanos(100);
    /** The most time that a lane's turns take, unless the fewest rounds need more. */
    private static final long DURATION = TimeUnit.SECONDS.toNanos(2);
    private static final int FEWEST_ROUNDS = 3;
    private static final int MOST_ROUNDS = 31;

    private final List<Lane> lanes;
    private final List<Course> courses;

    /**
     * The medians of a lane's turns.
     *
     * @param nanos the time of an operation
     * @param ratio its time over the first lane's in the same round
     * @param bytes what a batch allocated on the Java heap, in the racing thread
     */
    public record Result(String name, double nanos, double ratio, long bytes) {}

    private record Turn(double nanos, double bytes) {}

    /** Gives each lane its own copy of the course, made from these arguments. */
    public Race(List<Lane> lanes, Class<? extends Course> course, Object... arguments) {
        this.lanes = lanes;
        courses = lanes.stream().map(lane -> lane.enter(course, arguments)).toList();
    }

    /** Returns how much Java heap this thread has allocated so far. */
    public static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** Brings each lane into its steady state, races them, and returns the results in the order of the lanes. */
    public List<Result> run() {
        List<Driver> drivers = new ArrayList<>();
        try {
            doSameWork((lane, course) -> {
                Driver driver = course.on(lane.contender(), lane.shape());
                drivers.add(driver);
                return driver.settle();
            });
            return takeTurns(drivers);
        } finally {
            drivers.forEach(Driver::close);
        }
    }

    /** Returns the nanoseconds of each lane's single calls, in the order of the lanes. */
    public List<Histogram> latencies() {
        List<Histogram> latencies = new ArrayList<>();
        doSameWork((lane, course) -> {
            CallTimes times = new CallTimes();
            long checksum = course.timeCalls(lane.contender(), lane.shape(), times);
            latencies.add(times.histogram());
            return checksum;
        });
        return latencies;
    }

    /** Has each lane do the work, which returns a checksum, and throws unless all give the same one. */
    private void doSameWork(ToLongBiFunction<Lane, Course> work) {
        long[] checksums = new long[lanes.size()];
        for (int i = 0; i < checksums.length; i++) {
            Lane lane = lanes.get(i);
            try {
                checksums[i] = work.applyAsLong(lane, courses.get(i));
            } catch (IllegalArgumentException | UnsupportedOperationException | WheelShape.TooLarge e) {
                throw new CommandException("The lane " + lane.name() + " cannot do this work: " + e.getMessage());
            } catch (LinkageError e) {
                throw new CommandException("The lane " + lane.name() + " cannot run on its build and this JVM: " + e);
            }
        }
        if (Arrays.stream(checksums).distinct().count() > 1) {
            throw new CommandException("The checksums differ: " + IntStream.range(0, checksums.length)
                    .mapToObj(i -> lanes.get(i).name() + " " + Long.toHexString(checksums[i]))
                    .collect(Collectors.joining(", ")));
        }
    }

    private List<Result> takeTurns(List<Driver> drivers) {
        long[] batchNanos = drivers.stream().mapToLong(Race::warmUp).toArray();
        // A slow lane leaves after fewer rounds, so that it does not cost the others theirs.
        int[] rounds = Arrays.stream(batchNanos).map(nanos -> DURATION / Math.max(TURN, nanos))
                .mapToInt(fitting -> (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, fitting)) | 1).toArray();
        Turn[][] turns = new Turn[drivers.size()][MOST_ROUNDS];
        try (Progress progress = new Progress("racing", MOST_ROUNDS)) {
            for (int round = 0; round < MOST_ROUNDS; round++) {
                for (int lane = 0; lane < turns.length; lane++) {
                    if (round < rounds[lane]) {
                        turns[lane][round] = takeTurn(drivers.get(lane), batchNanos[lane] < LONG_BATCH);
                    }
                }
                progress.update(round + 1);
            }
        }
        return IntStream.range(0, turns.length).mapToObj(lane -> new Result(lanes.get(lane).name(),
                median(rounds[lane], round -> turns[lane][round].nanos()),
                median(Math.min(rounds[0], rounds[lane]),
                        round -> turns[lane][round].nanos() / turns[0][round].nanos()),
                (long) Math.ceil(median(rounds[lane], round -> turns[lane][round].bytes())))).toList();
    }

    /** Gives the JIT time to settle, and returns the nanoseconds of a batch. */
    private static long warmUp(Driver driver) {
        long start = System.nanoTime();
        long batches = driver.runFor(WARM_UP);
        return (System.nanoTime() - start) / batches;
    }

    private static Turn takeTurn(Driver driver, boolean leadIn) {
        if (leadIn) {
            driver.runFor(TURN / 2);
        }
        long before = allocatedBytes();
        long start = System.nanoTime();
        long batches = driver.runFor(TURN);
        long nanos = System.nanoTime() - start;
        long bytes = allocatedBytes() - before;
        return new Turn(nanos / (batches * driver.batchSize()), (double) bytes / batches);
    }

    private static double median(int rounds, IntToDoubleFunction ofRound) {
        return IntStream.range(0, rounds).mapToDouble(ofRound).sorted().toArray()[rounds / 2];
    }
}
