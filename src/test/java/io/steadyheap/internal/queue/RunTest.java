package io.steadyheap.internal.queue;

import static io.steadyheap.internal.queue.Run.MAX_STEPS;
import static io.steadyheap.internal.queue.Run.NOWHERE;
import static io.steadyheap.internal.tree.Tree.NIL;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunTest extends QueueParts {
    private static final int TIMERS = 40;

    private final int[] slots = IntStream.range(0, TIMERS).map(this::append).toArray();

    @Test
    void startsEmptyWhateverItsMemoryHeld() {
        entries.setKey(NIL, 1);
        assertEquals(NIL, new Run(memory, SLOTS, entries).first());
        assertEquals(Long.MIN_VALUE, entries.key(NIL));
    }

    @Test
    void aSearchForwardPassesAFixedNumberOfTimers() {
        assertEquals(slots[MAX_STEPS - 1], run.searchForward(timer(MAX_STEPS - 1), MAX_STEPS - 1));
        assertEquals(NOWHERE, run.searchForward(timer(MAX_STEPS), MAX_STEPS));
    }

    @Test
    void aSearchBackGivesUpSoonerAfterEachFailure() {
        int farthest = TIMERS - 1 - MAX_STEPS;
        assertEquals(slots[farthest], run.searchBack(run.last(), farthest));
        assertEquals(NOWHERE, run.searchBack(run.last(), farthest - 1));
        assertEquals(NOWHERE, run.searchBack(run.last(), farthest));
        assertEquals(slots[farthest + 2], run.searchBack(run.last(), farthest + 2));
    }
}
