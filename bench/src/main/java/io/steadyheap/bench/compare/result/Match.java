package io.steadyheap.bench.compare.result;

import static io.steadyheap.bench.contender.Contender.AERON_HEAP;
import static io.steadyheap.bench.contender.Contender.AERON_STEADYHEAP;
import static io.steadyheap.bench.contender.Contender.AERON_WHEEL;
import static io.steadyheap.bench.contender.Contender.AGENT;
import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FASTUTIL;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.FIBONACCI_NO_FLAG;
import static io.steadyheap.bench.contender.Contender.FIBONACCI_WORST_CASE;
import static io.steadyheap.bench.contender.Contender.FLOOR;
import static io.steadyheap.bench.contender.Contender.JDK;
import static io.steadyheap.bench.contender.Contender.JHEAPS_FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.KEYED_SCHEDULER;
import static io.steadyheap.bench.contender.Contender.LOADING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.MELDABLE_WORST_CASE;
import static io.steadyheap.bench.contender.Contender.NETTY;
import static io.steadyheap.bench.contender.Contender.NETTY_TIMER;
import static io.steadyheap.bench.contender.Contender.NETTY_WHEEL;
import static io.steadyheap.bench.contender.Contender.OBJECT_SCHEDULER;
import static io.steadyheap.bench.contender.Contender.REINSERTING;
import static io.steadyheap.bench.contender.Contender.SAVING;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.SCHEDULER_NO_FLAG;
import static io.steadyheap.bench.contender.Contender.TIMER_EXECUTOR;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two contenders whose figures on a task are divided, ours by the peer's. This is the one table of who can take part
 * in what: a run measures the usual matches, or any contenders of the table that the user chooses.
 */
public record Match(Contender ours, Contender peer, boolean usual) {
    private static final int MIDDLE = 1 << 16;
    /** Above this, a search of the whole heap for each removal takes too long to reach a steady state. */
    private static final int MOST_WITHOUT_HANDLES = 10_000;

    /** Returns the matches of a task. */
    public static List<Match> of(Task task) {
        boolean middle = task.size() == MIDDLE;
        return switch (task.workload()) {
            case HOLD, CHURN, DECREASE, PATHS -> heaps(task);
            case BURST -> join(usual(FIBONACCI, BASELINE), when(false, MELDABLE, BASELINE));
            case REVERSED -> join(usual(FIBONACCI, BASELINE),
                    when(false, FIBONACCI, FASTUTIL, NETTY, JHEAPS_FIBONACCI, JHEAPS_PAIRING),
                    when(false, MELDABLE, JHEAPS_PAIRING));
            case MELD_PAIRS, MELD_DELETES -> join(usual(MELDABLE, JHEAPS_PAIRING),
                    when(false, MELDABLE, JHEAPS_FIBONACCI), when(false, MELDABLE_WORST_CASE, MELDABLE));
            case ORDERS -> join(usual(SCHEDULER, BASELINE, WHEEL, FLOOR), usual(SCHEDULER_NO_FLAG, SCHEDULER),
                    usual(KEYED_SCHEDULER, SCHEDULER), usual(OBJECT_SCHEDULER, SCHEDULER));
            case TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM -> join(usual(SCHEDULER, BASELINE, WHEEL, FLOOR),
                    when(task.workload() == Workload.TIMEOUTS_RANDOM, OBJECT_SCHEDULER, SCHEDULER),
                    when(task.workload() == Workload.TIMEOUTS_RANDOM, KEYED_SCHEDULER, SCHEDULER),
                    when(false, SCHEDULER_NO_FLAG, SCHEDULER), when(middle, AERON_STEADYHEAP, AERON_HEAP, AERON_WHEEL));
            case FIRING -> join(usual(SCHEDULER, BASELINE, WHEEL, FLOOR), usual(OBJECT_SCHEDULER, SCHEDULER),
                    usual(KEYED_SCHEDULER, SCHEDULER), when(false, SCHEDULER_NO_FLAG, SCHEDULER));
            case TIMEOUTS_SCALES, TIMEOUTS_MIXED, FRAMES -> usual(SCHEDULER, BASELINE, WHEEL, FLOOR);
            case TIMEOUTS_GRID, TIMEOUTS_FALLING ->
                    join(usual(SCHEDULER, BASELINE, FLOOR), when(false, SCHEDULER, WHEEL));
            // A burst lengthens the ticks of Agrona's wheel for good, and no one tick suits two paces.
            case FIRING_BURST -> usual(SCHEDULER, BASELINE, FLOOR);
            case TIMEOUTS_SHIFTING -> usual(SCHEDULER, BASELINE);
            case SNAPSHOT -> join(usual(SAVING, SCHEDULER), usual(LOADING, SCHEDULER));
            case THREADS -> join(usual(TIMER_EXECUTOR, EXECUTOR), usual(NETTY_TIMER, EXECUTOR, NETTY_WHEEL));
            case PAUSE -> pauses(task);
            case LATENESS -> join(usual(TIMER_EXECUTOR, EXECUTOR), usual(NETTY_TIMER, EXECUTOR, NETTY_WHEEL),
                    usual(AGENT, EXECUTOR));
        };
    }

    private static List<Match> heaps(Task task) {
        Workload workload = task.workload();
        boolean deletes = workload == Workload.HOLD || workload == Workload.CHURN;
        boolean middle = task.size() == MIDDLE;
        List<Match> withoutHandles = switch (workload) {
            case HOLD -> usual(FIBONACCI, JDK);
            case PATHS -> usual(FIBONACCI, JDK, REINSERTING);
            default -> task.size() <= MOST_WITHOUT_HANDLES ? when(false, FIBONACCI, JDK) : List.of();
        };
        return join(usual(FIBONACCI, BASELINE, FASTUTIL, NETTY, JHEAPS_FIBONACCI, JHEAPS_PAIRING), withoutHandles,
                when(deletes, MELDABLE, JHEAPS_PAIRING, JHEAPS_FIBONACCI), when(deletes, FIBONACCI_NO_FLAG, FIBONACCI),
                when(middle, FIBONACCI_WORST_CASE, FIBONACCI), when(middle, MELDABLE_WORST_CASE, MELDABLE));
    }

    private static List<Match> pauses(Task task) {
        List<Match> worstCase =
                join(when(false, FIBONACCI_WORST_CASE, FIBONACCI), when(false, MELDABLE_WORST_CASE, MELDABLE));
        return switch (PauseInput.of(task)) {
            case FILL -> join(when(false, FIBONACCI, BASELINE), when(false, MELDABLE, BASELINE), worstCase);
            case FILL_AND_DELETE -> join(usual(FIBONACCI, BASELINE, JHEAPS_FIBONACCI, JHEAPS_PAIRING),
                    usual(MELDABLE, JHEAPS_PAIRING), when(false, FIBONACCI, JDK, FASTUTIL, NETTY), worstCase);
            case CLOCK_JUMP -> usual(SCHEDULER, BASELINE, WHEEL, AERON_HEAP);
            case PATTERN_CHANGE -> usual(SCHEDULER, BASELINE);
            // The wheel searches a tick for a free slot, so a million timers on one tick would take it minutes.
            case ONE_DEADLINE -> task.size() <= MIDDLE ? usual(SCHEDULER, BASELINE, WHEEL, AERON_HEAP)
                    : usual(SCHEDULER, BASELINE, AERON_HEAP);
        };
    }

    private static List<Match> usual(Contender ours, Contender... peers) {
        return when(true, ours, peers);
    }

    private static List<Match> when(boolean usual, Contender ours, Contender... peers) {
        return Stream.of(peers).map(peer -> new Match(ours, peer, usual)).toList();
    }

    @SafeVarargs
    private static List<Match> join(List<Match>... lists) {
        List<Match> all = new ArrayList<>();
        for (List<Match> list : lists) {
            all.addAll(list);
        }
        return all;
    }
}
