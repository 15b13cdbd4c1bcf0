package io.steadyheap.bench.workload.timer;

import static io.steadyheap.bench.workload.timer.TimerDriver.GAP;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.workload.Driver;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.BitUtil;

/** The lengths of a workload's timeouts, scaled so that as many timers are pending as the task's size. */
record TimeoutPattern(Workload workload, int size, Mix mix) {
    /** The share of timers that are cancelled, at a uniform point of their life. */
    static final double CANCELLED = 0.9;
    /** The step of the grid workload's deadlines. */
    static final int GRID = 50 * GAP;

    private static final double FOUR_DECADES = StrictMath.log(10_000);
    private static final int[] EIGHTHS = {1, 3, 8};
    /** In arrivals, which the script counts in an {@code int}. */
    private static final int LONGEST_LIFE = 1 << 29;
    private static final int SLOWDOWN = 1_000;
    private static final int SHORTEST_PHASE = 1 << 14;
    private static final List<Workload> PHASES = List.of(
            Workload.TIMEOUTS_FIXED, Workload.TIMEOUTS_RANDOM, Workload.TIMEOUTS_RANDOM, Workload.TIMEOUTS_THREE);

    static TimeoutPattern of(Task task) {
        Mix mix = task.workload() == Workload.TIMEOUTS_MIXED ? Mix.of(task.input()) : Mix.NONE;
        TimeoutPattern pattern = new TimeoutPattern(task.workload(), task.size(), mix);
        if (pattern.horizon() / GAP > LONGEST_LIFE) {
            throw new CommandException(task.title() + ": a far timeout would outlast " + LONGEST_LIFE
                    + " arrivals; take a larger share or a smaller size");
        }
        return pattern;
    }

    /** Returns the longest timeout at the usual pace. */
    long horizon() {
        return horizon(workload) * mix.factor();
    }

    /** Returns the length above which a timeout is far. Only the mixed workload has such. */
    long longestNear() {
        return workload == Workload.TIMEOUTS_MIXED ? horizon(workload) : Long.MAX_VALUE;
    }

    /** Returns the number of arrivals that a fair sample needs, a power of two: all phases, if there are any. */
    int period() {
        return workload == Workload.TIMEOUTS_SHIFTING ? PHASES.size() * phaseLength() : Driver.BATCH;
    }

    /** Returns by how much an arrival's gap and timeout are stretched. Every other phase is slow. */
    int stretch(int arrival) {
        return workload == Workload.TIMEOUTS_SHIFTING && (arrival & phaseLength()) != 0 ? SLOWDOWN : 1;
    }

    long timeout(int arrival, SplittableRandom random) {
        Workload kind = workload == Workload.TIMEOUTS_SHIFTING
                ? PHASES.get(arrival / phaseLength() % PHASES.size()) : workload;
        long horizon = horizon(kind);
        return stretch(arrival) * switch (kind) {
            case TIMEOUTS_FIXED -> horizon;
            case TIMEOUTS_THREE -> horizon / 8 * EIGHTHS[random.nextInt(EIGHTHS.length)];
            case TIMEOUTS_SCALES -> 1 + (long) (horizon * Math.exp(-FOUR_DECADES * random.nextDouble()));
            case TIMEOUTS_FALLING -> {
                int sweep = Integer.highestOneBit(size) / 2;
                yield horizon / sweep * (sweep - arrival % sweep);
            }
            case TIMEOUTS_MIXED -> 1 + random.nextLong(random.nextInt(mix.oneIn()) == 0 ? horizon() : horizon);
            default -> 1 + random.nextLong(horizon);
        };
    }

    private long horizon(Workload kind) {
        double mean = (double) size * GAP / (1 - CANCELLED / 2);
        return (long) switch (kind) {
            case TIMEOUTS_FIXED -> mean;
            case TIMEOUTS_SCALES -> mean * FOUR_DECADES;
            case TIMEOUTS_MIXED -> Math.ceil(2 * mean / mix.meanFactor());
            default -> 2 * mean;
        };
    }

    private int phaseLength() {
        return BitUtil.findNextPositivePowerOfTwo(Math.max(size, SHORTEST_PHASE));
    }
}
