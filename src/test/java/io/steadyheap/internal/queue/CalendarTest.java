package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTest extends QueueParts {
    @BeforeEach
    void open() {
        shapeRing();
        calendar.open();
        calendar.startAfter(0);
    }

    @ParameterizedTest
    @CsvSource({"127, false, true", "128, true, false", "639, true, false", "640, false, false"})
    void coversOneTurnFromTheNextBucket(long deadline, boolean covers, boolean hasPassed) {
        addToCalendar(300);
        assertEquals(covers, calendar.covers(deadline));
        assertEquals(hasPassed, calendar.hasPassed(deadline));
    }

    @Test
    void coversNothingAtTheEndOfTime() {
        calendar.startAfter(Long.MAX_VALUE);
        assertEquals(Long.MAX_VALUE - 127, calendar.start());
        assertFalse(calendar.covers(Long.MAX_VALUE - 127));
    }

    @ParameterizedTest
    @ValueSource(longs = {128, 190, 255, 256, 330, 383})
    void aBucketFillsAllItsCellsAndNoOthers(long deadline) {
        for (int timers = 0; timers < Calendar.BUCKET; timers++) {
            assertEquals(timers, calendar.fill(deadline));
            assertTrue(addToCalendar(deadline));
        }
        assertFalse(addToCalendar(deadline));
        for (long other = 128; other < 640; other += 4) {
            assertEquals(other / 128 == deadline / 128 ? Calendar.BUCKET : 0, calendar.fill(other));
        }
    }

    @Test
    void takingABucketSortsEvenTheTimersOfOneCell() {
        List.of(130L, 128L, 200L).forEach(this::addToCalendar);
        calendar.take(calendar.firstBucket());
        assertEquals(List.of(200L, 130L, 128L),
                IntStream.generate(calendar::nextTaken).takeWhile(slot -> slot != NIL).mapToObj(entries::key).toList());
        assertTrue(calendar.isEmpty());
    }
}
