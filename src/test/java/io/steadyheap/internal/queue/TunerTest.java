package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test starts with a calendar that covers 128 to 639, with a timer in each of two buckets. */
class TunerTest extends QueueParts {
    private static final int SAMPLES = 256;
    private static final int SIZE = 12;
    private static final long DISTANCE = 400;
    private static final long EARLY = 200;
    private static final long LATE = 300;

    private final Tuner tuner = new Tuner(ring, calendar, index, strays);
    private final Survey survey = Fields.read(tuner, "survey", Survey.class);
    private long adds;

    @BeforeEach
    void openTheCalendar() {
        assertTrue(tuner.isIdle());
        surveyOf(EARLY);
        assertFalse(tuner.isIdle());
        tuner.advance(0);
        assertTrue(calendar.covers(128) && calendar.covers(639));
        List.of(EARLY, LATE).forEach(this::addToCalendar);
    }

    @Test
    void aSurveyThatFindsNothingNewLeavesTheRingOpen() {
        surveyOf(500);
        assertTrue(calendar.isOpen());
    }

    @Test
    void aChangeOfUseHandsOneBucketToTheHeapInEachStep() {
        surveyOf(EARLY);
        assertFalse(calendar.covers(EARLY));

        tuner.advance(0);
        assertEquals(EARLY, strays.minDeadline());
        assertFalse(calendar.isEmpty());
        tuner.advance(0);
        assertTrue(calendar.isEmpty());
        assertFalse(index.isOpen());
        tuner.advance(0);
        assertTrue(index.isOpen());
        assertFalse(calendar.isOpen());
    }

    @Test
    void whatStraysDuringAChangeCountsInNoSurvey() {
        surveyOf(EARLY);
        sample(EARLY, true);
        assertEquals(0, Fields.read(survey, "strays", Long.class));
        assertEquals(0, count("samples"));
    }

    @ParameterizedTest
    @CsvSource({"-100, true, 0, 1", "-100, false, 0, 0", "200, true, 1, 0", "201, true, 0, 0"})
    void eitherUserOfTheRingReportsTiesAndTimersThatItHasPassed(long deadline, boolean late, int tied, int passed) {
        sample(deadline, late);
        assertEquals(List.of(tied, passed), List.of(count("tied"), count("passed")));

        surveyOf(EARLY);
        append(EARLY);
        while (!index.isOpen()) {
            tuner.advance(0);
        }
        sample(deadline, late);
        assertEquals(List.of(tied, passed), List.of(count("tied"), count("passed")));
    }

    @Test
    void onlyACoveredSampleReportsItsBucket() {
        int[] crowds = Fields.read(survey, "crowds", int[].class);
        sample(EARLY + 512, true);
        assertArrayEquals(new int[7], crowds);
        sample(EARLY, true);
        assertArrayEquals(new int[] {0, 0, 0, 0, 0, 0, 1}, crowds);
    }

    @Test
    void vacatingHandsAllTimersToTheHeapAndStartsAgain() {
        tuner.vacateRing();

        assertTrue(tuner.isIdle());
        assertFalse(calendar.isOpen());
        assertEquals(Long.MAX_VALUE, calendar.start());
        for (long deadline : new long[] {EARLY, LATE}) {
            assertEquals(deadline, strays.minDeadline());
            strays.remove(strays.min());
        }
        assertEquals(NIL, strays.min());
    }

    private void surveyOf(long deadline) {
        for (int i = 0; i < SAMPLES; i++) {
            sample(deadline, true);
        }
    }

    private void sample(long deadline, boolean late) {
        tuner.countStray();
        assertEquals(Survey.SHORTEST_STRIDE, tuner.sample(deadline, DISTANCE, late, SIZE, ++adds));
    }

    private int count(String name) {
        return Fields.read(survey, name, Integer.class);
    }
}
