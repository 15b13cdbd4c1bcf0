package io.steadyheap.bench.compare.result;

import static io.steadyheap.bench.contender.Contender.AERON_HEAP;
import static io.steadyheap.bench.contender.Contender.AERON_STEADYHEAP;
import static io.steadyheap.bench.contender.Contender.AERON_WHEEL;
import static io.steadyheap.bench.contender.Contender.AGENT;
import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.EXECUTOR;
import static io.steadyheap.bench.contender.Contender.FASTUTIL;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.FIBONACCI_WORST_CASE;
import static io.steadyheap.bench.contender.Contender.FLOOR;
import static io.steadyheap.bench.contender.Contender.FORK_JOIN;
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
import static io.steadyheap.bench.contender.Contender.TIMER_EXECUTOR;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.TimerThread;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Two contenders whose figures on a task are divided, ours by the peer's. This is the one table of who can take part
 * in what: a run measures the usual matches, or any contenders of the table that the user chooses.
 */
public record Match(Contender ours, Contender peer, boolean usual) {
    /** Above this, a search of the whole heap for each removal takes too long to reach a steady state. */
    private static final int MOST_WITHOUT_HANDLES = 10_000;
    private static final Set<Workload> WITHOUT_LARGE_WHEEL = Set.of(
            Workload.TIMEOUTS_THREE, Workload.TIMEOUTS_SCALES, Workload.TIMEOUTS_GRID, Workload.TIMEOUTS_FALLING);
    private static final Set<Workload> ON_AERON =
            Set.of(Workload.TIMEOUTS_FIXED, Workload.TIMEOUTS_THREE, Workload.TIMEOUTS_RANDOM);

    /** Returns the matches of a task. */
    public static List<Match> of(Task task) {
        return switch (task.workload()) {
            case HOLD, CHURN, DECREASE, BURST, REVERSED, PATHS -> heaps(task);
            case MELD_PAIRS, MELD_DELETES -> join(usual(MELDABLE, JHEAPS_PAIRING),
                    when(false, MELDABLE, JHEAPS_FIBONACCI), when(false, MELDABLE_WORST_CASE, MELDABLE));
            case ORDERS, TIMEOUTS_FIXED, TIMEOUTS_THREE, TIMEOUTS_RANDOM, TIMEOUTS_SCALES, TIMEOUTS_GRID,
                    TIMEOUTS_FALLING, TIMEOUTS_MIXED, FIRING, FRAMES -> timers(task);
            // A burst lengthens the ticks of Agrona's wheel for good, and no one tick suits two paces.
            case FIRING_BURST -> join(usual(SCHEDULER, BASELINE), when(false, SCHEDULER, FLOOR));
            case TIMEOUTS_SHIFTING -> usual(SCHEDULER, BASELINE);
            case SNAPSHOT -> join(usual(SAVING, SCHEDULER), usual(LOADING, SCHEDULER));
            case THREADS -> timerThreads();
            case PAUSE -> pauses(task);
            case LATENESS -> join(timerThreads(), usual(AGENT, EXECUTOR));
        };
    }

    private static List<Match> heaps(Task task) {
        boolean hold = task.workload() == Workload.HOLD;
        boolean paths = task.workload() == Workload.PATHS;
        boolean worstCase = hold && task.size() == Task.MIDDLE;
        return join(usual(FIBONACCI, BASELINE),
                hold || paths || task.size() <= MOST_WITHOUT_HANDLES ? when(hold || paths, FIBONACCI, JDK) : List.of(),
                paths ? usual(FIBONACCI, REINSERTING) : List.of(),
                when(hold, FIBONACCI, FASTUTIL, NETTY, JHEAPS_FIBONACCI, JHEAPS_PAIRING),
                when(hold, MELDABLE, JHEAPS_PAIRING),
                when(worstCase, FIBONACCI_WORST_CASE, FIBONACCI), when(worstCase, MELDABLE_WORST_CASE, MELDABLE));
    }

    private static List<Match> timers(Task task) {
        Workload workload = task.workload();
        boolean everyone = workload == Workload.TIMEOUTS_RANDOM && task.size() == Task.MIDDLE;
        // The search for a large wheel's shape is the slowest part of a run, so some have one only on request.
        boolean wheel = task.size() < Task.MILLION || !WITHOUT_LARGE_WHEEL.contains(workload);
        return join(usual(SCHEDULER, BASELINE), when(wheel, SCHEDULER, WHEEL),
                when(everyone || workload == Workload.ORDERS, SCHEDULER, FLOOR),
                workload == Workload.FRAMES ? List.of() : join(when(everyone, KEYED_SCHEDULER, SCHEDULER),
                        when(everyone, OBJECT_SCHEDULER, SCHEDULER)),
                ON_AERON.contains(workload) ? when(everyone, AERON_STEADYHEAP, AERON_HEAP, AERON_WHEEL) : List.of());
    }

    private static List<Match> timerThreads() {
        return join(usual(TIMER_EXECUTOR, EXECUTOR),
                TimerThread.FORK_JOIN_SCHEDULES ? usual(TIMER_EXECUTOR, FORK_JOIN) : List.of(),
                usual(NETTY_TIMER, EXECUTOR, NETTY_WHEEL));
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
            case ONE_DEADLINE -> task.size() <= Task.MIDDLE ? usual(SCHEDULER, BASELINE, WHEEL, AERON_HEAP)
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
