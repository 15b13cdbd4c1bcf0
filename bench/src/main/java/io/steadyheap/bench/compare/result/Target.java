package io.steadyheap.bench.compare.result;

import static io.steadyheap.bench.contender.Contender.AERON_HEAP;
import static io.steadyheap.bench.contender.Contender.AERON_STEADYHEAP;
import static io.steadyheap.bench.contender.Contender.AERON_WHEEL;
import static io.steadyheap.bench.contender.Contender.BASELINE;
import static io.steadyheap.bench.contender.Contender.FASTUTIL;
import static io.steadyheap.bench.contender.Contender.FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_FIBONACCI;
import static io.steadyheap.bench.contender.Contender.JHEAPS_PAIRING;
import static io.steadyheap.bench.contender.Contender.MELDABLE;
import static io.steadyheap.bench.contender.Contender.NETTY;
import static io.steadyheap.bench.contender.Contender.NETTY_TIMER;
import static io.steadyheap.bench.contender.Contender.NETTY_WHEEL;
import static io.steadyheap.bench.contender.Contender.SCHEDULER;
import static io.steadyheap.bench.contender.Contender.WHEEL;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import java.util.List;
import java.util.stream.Stream;

/** The most that our figure, divided by a peer's from the same run, should be. */
public record Target(Contender ours, Contender peer, double limit) {
    private static final int SMALL = 1_000;
    private static final int MILLION = 1 << 20;

    /** Returns the targets that apply to a task. */
    public static List<Target> of(Task task) {
        Target meldable = new Target(MELDABLE, JHEAPS_FIBONACCI, task.size() <= SMALL ? 1.0 : 0.5);
        return switch (task.workload()) {
            case HOLD -> join(heap(1.5), List.of(meldable));
            case CHURN -> join(heap(0.9), List.of(meldable));
            case DECREASE -> heap(0.9);
            case PATHS -> heap(1.3);
            default -> List.of();
            case MELD_DELETES -> List.of(meldable);
            case ORDERS, FRAMES -> scheduler(0.5, 1.0);
            case TIMEOUTS_FIXED -> join(scheduler(0.5, 0.8), aeron(task));
            case TIMEOUTS_THREE, TIMEOUTS_RANDOM -> join(scheduler(0.8, 1.0), aeron(task));
            case PAUSE -> task.size() == MILLION && task.input().equals(PauseInput.FILL_AND_DELETE.toString())
                    ? List.of(new Target(FIBONACCI, JHEAPS_PAIRING, 0.01), new Target(MELDABLE, JHEAPS_PAIRING, 0.01))
                    : List.of();
            case LATENESS -> List.of(new Target(NETTY_TIMER, NETTY_WHEEL, 0.5));
        };
    }

    /** Tells whether one of a task's targets is about the contender. */
    public static boolean names(Task task, Contender contender) {
        return of(task).stream().anyMatch(target -> target.ours == contender || target.peer == contender);
    }

    private static List<Target> heap(double toBaseline) {
        return join(List.of(new Target(FIBONACCI, BASELINE, toBaseline)),
                Stream.of(FASTUTIL, NETTY, JHEAPS_FIBONACCI, JHEAPS_PAIRING)
                        .map(peer -> new Target(FIBONACCI, peer, 1.0)).toList());
    }

    private static List<Target> scheduler(double toWheel, double toBaseline) {
        return List.of(new Target(SCHEDULER, WHEEL, toWheel), new Target(SCHEDULER, BASELINE, toBaseline));
    }

    private static List<Target> aeron(Task task) {
        return task.size() != 1 << 16 ? List.of()
                : List.of(new Target(AERON_STEADYHEAP, AERON_HEAP, 1), new Target(AERON_STEADYHEAP, AERON_WHEEL, 1));
    }

    private static List<Target> join(List<Target> first, List<Target> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
