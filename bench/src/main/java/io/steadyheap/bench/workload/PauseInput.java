package io.steadyheap.bench.workload;

import io.steadyheap.bench.cli.CommandException;
import io.steadyheap.bench.contender.Names;
import java.util.List;

/** The sequences of calls in which the pause workload looks for the slowest. */
public enum PauseInput {
    /** Inserts into an empty heap. */
    FILL,
    /** The same inserts, and the deletes that follow, of which the first has the most to do. */
    FILL_AND_DELETE,
    /** Schedules all timers for one deadline, and polls until they have fired. */
    ONE_DEADLINE,
    /** Polls after the clock has jumped an hour, to just past the first of the timers. */
    CLOCK_JUMP,
    /** Every call of the four phases of the shifting timeouts, and those that fill the store before them. */
    PATTERN_CHANGE;

    /** Returns the sequence that a task of the pause workload names. */
    public static PauseInput of(Task task) {
        return Names.find(PauseInput.class, task.input()).orElseThrow(() ->
                new CommandException("'" + task.input() + "' is not one of " + List.of(values())));
    }

    public boolean isForHeaps() {
        return this == FILL || this == FILL_AND_DELETE;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
