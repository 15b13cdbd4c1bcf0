package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunIndexTest extends QueueParts {
    @ParameterizedTest
    @CsvSource({"-33, false, true", "-32, true, false", "479, true, false", "480, false, false"})
    void coversOneTurnFromJustBeforeTheFront(long deadline, boolean covers, boolean hasPassed) {
        open();
        assertEquals(covers, index.covers(deadline));
        assertEquals(hasPassed, index.hasPassed(deadline));
    }

    @Test
    void aTimerOfTheNextTurnLeavesItsCellToThisOne() {
        int first = append(-32);
        append(0);
        append(480);
        open();
        assertEquals(first, index.lastAround(-32));
    }

    @Test
    void eachStepIndexesSixteenTimers() {
        LongStream.range(0, 40).forEach(this::append);
        open();
        for (long end : new long[] {16, 32, 480}) {
            assertTrue(index.covers(end - 1));
            assertFalse(index.covers(end));
            index.extend(0);
        }
    }

    @Test
    void aTieIsTheDeadlineOfTheLastTimerOfACell() {
        append(4);
        open();
        assertTrue(index.hasTie(4));
        assertFalse(index.hasTie(5));
    }

    @Test
    void aCellNamesItsLastTimerWhereverTheOthersWereLinked() {
        int first = append(0);
        int second = append(2);
        append(8);
        open();

        link(first, 1);
        assertEquals(second, index.lastAround(0));
        assertEquals(link(second, 3), index.lastAround(0));
    }

    private void open() {
        shapeRing();
        index.open();
        index.extend(0);
    }

    private int link(int previous, long deadline) {
        int slot = timer(deadline);
        run.addAfter(previous, slot);
        index.add(slot, deadline);
        return slot;
    }
}
