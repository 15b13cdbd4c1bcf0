package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.NativeMemory;
import io.steadyheap.internal.queue.Survey.Use;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the survey chooses for given samples, on either side of each limit. */
class SurveyTest {
    private static final int SAMPLES = 256;
    private static final int SPAN = 30;
    private static final int TIMERS = 1_000;

    private final NativeMemory memory = new NativeMemory();
    private final Ring ring = new Ring(memory, new Extent(1, 1 << 20), 4);
    private final Survey survey = new Survey(ring);
    private long adds;

    /** One survey, in which each count is of the first so many samples, and each add is a sample. */
    private final class Round {
        int size = TIMERS;
        int span = SPAN;
        /** A sample's distance, in 32nds of its span. */
        long reach = 24;
        int farther;
        int doublings = 1;
        int late = SAMPLES;
        int tied;
        int passed;
        int strays = SAMPLES;
        int filled;
        int fill;

        boolean review() {
            for (int i = 0; i < SAMPLES; i++) {
                assertFalse(survey.isComplete());
                survey.countDistance(distance(i < farther ? span + doublings : span), i == 0 ? size : 1);
                survey.countTraits(i < late, i < tied, i < passed);
                survey.countFill(i < filled ? fill : 0);
                if (i < strays) {
                    survey.countStray();
                }
            }
            assertTrue(survey.isComplete());
            adds += SAMPLES;
            boolean changed = survey.review(adds);
            survey.shapeRing();
            return changed;
        }

        private long distance(int spanBits) {
            return spanBits < 5 ? reach >> 5 - spanBits : reach << spanBits - 5;
        }
    }

    @AfterEach
    void close() {
        memory.close();
    }

    @ParameterizedTest
    @CsvSource({"15, NOTHING", "16, CALENDAR"})
    void opensTheRingOnceASixteenthOfAllAddsStray(int strays, Use use) {
        Round round = new Round();
        round.strays = 0;
        assertFalse(round.review());
        round.strays = strays;
        assertEquals(use != Use.NOTHING, round.review());
        assertEquals(use, survey.use());
    }

    @ParameterizedTest
    @CsvSource({"7, NOTHING", "8, CALENDAR"})
    void closesItWhenNearlyAllComeInOrder(int late, Use use) {
        Round round = opened(Use.CALENDAR);
        round.late = late;
        assertEquals(use == Use.NOTHING, round.review());
        assertEquals(use, survey.use());
    }

    @ParameterizedTest
    @CsvSource({"CALENDAR, 128, CALENDAR", "CALENDAR, 129, INDEX", "INDEX, 65, INDEX", "INDEX, 64, CALENDAR"})
    void tiesMakeItAnIndexAndFewerKeepItOne(Use before, int tied, Use after) {
        Round round = opened(before);
        round.tied = tied;
        assertEquals(before != after, round.review());
        assertEquals(after, survey.use());
    }

    @ParameterizedTest
    @CsvSource({"0, 8, 0", "0, 9, 1", "256, 1, 0", "256, 2, 1"})
    void aFewFarTimersDoNotWidenANewRing(int tied, int farther, int doublings) {
        Round round = new Round();
        round.tied = tied;
        round.farther = farther;
        assertTrue(round.review());
        assertShape(13, SPAN + doublings);
    }

    @ParameterizedTest
    @CsvSource({"191, 0", "192, 30"})
    void butThreeInFourDoHoweverFarTheyAre(int farther, int doublings) {
        Round round = new Round();
        round.farther = farther;
        round.doublings = 30;
        assertTrue(round.review());
        assertShape(13, SPAN + doublings);
    }

    @ParameterizedTest
    @CsvSource({"30, 0", "31, 1"})
    void aRingLeavesASixteenthForTimersThatOvertakeTheFront(int reach, int doublings) {
        Round round = new Round();
        round.reach = reach;
        assertTrue(round.review());
        assertShape(13, SPAN + doublings);
    }

    @ParameterizedTest
    @CsvSource({"25, 256, 0", "26, 256, 1", "100, 25, 0", "100, 26, 1"})
    void aRingInUseWidensOnlyIfThatKeepsATenthFromTheHeap(int farther, int strays, int doublings) {
        Round round = opened(Use.CALENDAR);
        round.farther = farther;
        round.strays = strays;
        assertEquals(doublings > 0, round.review());
        assertShape(13, SPAN + doublings);
    }

    @ParameterizedTest
    @CsvSource({"19, 256, 1", "20, 256, 0", "20, 74, 1", "20, 75, 0"})
    void andNotIfItsBucketsWouldOverflow(int fill, int filled, int doublings) {
        Round round = opened(Use.CALENDAR);
        round.farther = 100;
        round.fill = fill;
        round.filled = filled;
        assertEquals(doublings > 0, round.review());
        assertShape(13, SPAN + doublings);
    }

    @ParameterizedTest
    @CsvSource({"31, 256, 0", "32, 25, 0", "32, 26, 1"})
    void fullBucketsNarrowItWhereThatLosesNoTimer(int fill, int filled, int halvings) {
        Round round = opened(Use.CALENDAR);
        round.span = SPAN - 1;
        round.fill = fill;
        round.filled = filled;
        assertEquals(halvings > 0, round.review());
        assertFalse(round.review(), "the counts start again");
        assertShape(13, SPAN - halvings);
    }

    @Test
    void aRingThatStartsAgainDoesNotWidenIntoFullBuckets() {
        Round round = opened(Use.CALENDAR);
        round.passed = SAMPLES;
        round.farther = 100;
        round.fill = 20;
        round.filled = SAMPLES;
        assertTrue(round.review());
        assertShape(13, SPAN);
    }

    @Test
    void fullBucketsLengthenItWhenTheTimersHaveGrownInNumber() {
        Round round = opened(Use.CALENDAR);
        round.size = 4 * TIMERS;
        assertFalse(round.review());
        round.fill = Calendar.BUCKET;
        round.filled = SAMPLES;
        assertTrue(round.review());
        assertShape(15, SPAN);
        round.filled = 0;
        assertFalse(round.review());
    }

    @ParameterizedTest
    @CsvSource({"250, 13", "125, 10"})
    void aRingThatIsEightTimesTooLongShrinks(int size, int lengthBits) {
        Round round = opened(Use.CALENDAR);
        round.size = size;
        assertEquals(lengthBits < 13, round.review());
        assertShape(lengthBits, SPAN);
    }

    @ParameterizedTest
    @CsvSource({"25, false", "26, true"})
    void aRingThatTimersOvertakeStartsAgain(int passed, boolean restarts) {
        Round round = opened(Use.CALENDAR);
        round.passed = passed;
        assertEquals(restarts, round.review());
        round.passed = 0;
        assertFalse(round.review());
    }

    @ParameterizedTest
    @CsvSource({"INDEX, 2, 0", "INDEX, 3, 3", "CALENDAR, 9, 0"})
    void anIndexNarrowsWhenItsCellsAreEightTimesTooWide(Use use, int surplus, int halvings) {
        Round round = opened(use);
        round.span = SPAN - surplus;
        assertEquals(halvings > 0, round.review());
        assertShape(13, SPAN - halvings);
    }

    @ParameterizedTest
    @CsvSource({"2, 13", "62, 62", "63, 13"})
    void cellsAreAtLeastOneWideAndASpanFitsALong(int span, int chosen) {
        Round round = new Round();
        round.span = span;
        assertTrue(round.review());
        assertShape(13, chosen);
    }

    @ParameterizedTest
    @CsvSource({"0, 63", "16383, 63", "16384, 65", "1048576, 4097"})
    void aLargeQueueIsSurveyedOnceForEachTurnover(int size, int stride) {
        assertEquals(stride, Survey.stride(size));
    }

    private Round opened(Use use) {
        Round round = new Round();
        round.tied = use == Use.INDEX ? SAMPLES : 0;
        assertTrue(round.review());
        assertEquals(use, survey.use());
        assertShape(13, SPAN);
        return round;
    }

    private void assertShape(int lengthBits, int spanBits) {
        assertEquals(1L << spanBits, ring.span());
        assertEquals(1L << spanBits - lengthBits, ring.width());
    }
}
