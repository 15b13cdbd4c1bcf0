package io.steadyheap.bench.compare.report;

import io.steadyheap.bench.workload.KeyOrder;
import io.steadyheap.bench.workload.PauseInput;
import io.steadyheap.bench.workload.Task;
import io.steadyheap.bench.workload.Workload;

/** Names tasks for a reader who does not know the command line's names. */
final class Titles {
    private Titles() {}

    /** Returns the name of the work with its variant or its file, and without its size. */
    static String of(Task task) {
        String work = task.workload() == Workload.PAUSE ? of(PauseInput.of(task)) : of(task.workload());
        boolean usual = task.workload() == Workload.PAUSE || task.input().isEmpty()
                || (task.workload() == Workload.TIMEOUTS_MIXED && task.input().equals(task.workload().usualVariant()));
        return work + (usual ? "" : ", " + input(task))
                + (task.keys() == KeyOrder.DEFAULT ? "" : ", " + task.keys() + " keys");
    }

    /** Returns a task's variant, or the name of its file up to the first dot. */
    static String input(Task task) {
        return task.input().replaceFirst("(?<=.)\\..*", "");
    }

    static String of(Workload workload) {
        return switch (workload) {
            case HOLD -> "Delete-min and insert";
            case CHURN -> "Remove and insert";
            case DECREASE -> "Decrease a key";
            case BURST -> "Delete-min after a burst";
            case REVERSED -> "Decrease to the minimum";
            case MELD_PAIRS -> "Melds alone";
            case MELD_DELETES -> "Melds and deletes";
            case PATHS -> "Paths";
            case ORDERS -> "Orders";
            case TIMEOUTS_FIXED -> "Timeouts of one length";
            case TIMEOUTS_THREE -> "Timeouts of three lengths";
            case TIMEOUTS_RANDOM -> "Random timeouts";
            case TIMEOUTS_SCALES -> "Timeouts over four decades";
            case TIMEOUTS_GRID -> "Deadlines on a grid";
            case TIMEOUTS_FALLING -> "Shrinking timeouts";
            case TIMEOUTS_SHIFTING -> "A changing pattern";
            case TIMEOUTS_MIXED -> "Short and long timeouts";
            case FIRING -> "Every timer fires";
            case FIRING_BURST -> "Firing after a burst";
            case FRAMES -> "Periodic timers at 60 Hz";
            case SNAPSHOT -> "Snapshots";
            case THREADS -> "Cancel and schedule";
            case PAUSE -> "Single calls";
            case LATENESS -> "Lateness";
        };
    }

    private static String of(PauseInput input) {
        return switch (input) {
            case FILL -> "Filling a heap";
            case FILL_AND_DELETE -> "Filling a heap and deleting";
            case ONE_DEADLINE -> "All timers on one deadline";
            case CLOCK_JUMP -> "Polls after a clock jump";
            case PATTERN_CHANGE -> "Calls in a changing pattern";
        };
    }
}
