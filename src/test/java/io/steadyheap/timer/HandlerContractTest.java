package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a handler of any scheduler may do, in small cases. */
class HandlerContractTest extends SchedulerFixture {
    /** The ways in which a handler ends. */
    enum Ending { ACCEPTS, DECLINES, THROWS }

    @Test
    void theFiringTimerIsPendingWhileItsHandlerRuns() {
        AnyScheduler scheduler = open(2, "A@10 B@20");
        fireFirst(scheduler, Ending.ACCEPTS, timer -> {
            assertTrue(scheduler.contains(timer));
            assertEquals(2, scheduler.size());
            assertEquals(10, scheduler.nextDeadline());
            assertEquals("A@10 B@20", pending(scheduler));
        });
        assertEquals("B@20", pending(scheduler));
    }

    @Test
    void theLimitEndsAZeroDelayLoopInWhichOthersGetTheirTurn() {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        List<Long> payloads = new ArrayList<>();
        assertEquals(100, scheduler.poll(10, (timer, deadline, payload) -> {
            payloads.add(payload);
            if (payload != 'B') {
                scheduler.schedule(10, 'A');
            }
            return true;
        }, 100));
        assertEquals(1, payloads.indexOf((long) 'B'));
        assertEquals("A@10", pending(scheduler));
    }

    @Test
    void addedTimersTakeTheirPlaceInTheSamePoll() {
        AnyScheduler scheduler = open(8, "A@10 B@20");
        assertEquals("A@10 E@5 B@20 T@20", fire(scheduler, 20, (timer, deadline, payload) -> {
            if (payload == 'A') {
                scheduler.schedule(21, 'L');
                scheduler.schedule(20, 'T');
                scheduler.schedule(5, 'E');
            }
            return true;
        }, ALL));
        assertEquals("L@21", pending(scheduler));
    }

    @Test
    void timersThatAHandlerCancelsAreNotCounted() {
        AnyScheduler scheduler = open(11);
        long[] timers = LongStream.range(0, 11).map(i -> scheduler.schedule(200, i)).toArray();
        assertEquals(1, scheduler.poll(200, (timer, deadline, payload) -> {
            LongStream.of(timers).skip(1).forEach(other -> assertTrue(scheduler.cancel(other)));
            return true;
        }, ALL));
        assertEquals(0, scheduler.size());
    }

    @Test
    void aDeclinedTimerStaysInItsPlaceUncountedAndEndsThePoll() {
        AnyScheduler scheduler = open(3, "A@10 B@10 C@10");
        assertEquals(1, scheduler.poll(10, (timer, deadline, payload) -> payload != 'B', ALL));
        assertEquals("B@10 C@10", fire(scheduler, 10));
    }

    @Test
    void aHandlerThatThrowsHasFiredAndTheOthersStayPending() {
        AnyScheduler scheduler = open(3, "A@10 B@10 C@20");
        Error error = new StackOverflowError();
        assertSame(error, assertThrows(Error.class, () -> scheduler.poll(20, (timer, deadline, payload) -> {
            throw error;
        }, ALL)));
        assertEquals("B@10 C@20", fire(scheduler, 20));
    }

    @ParameterizedTest
    @EnumSource(Ending.class)
    void reschedulingTheFiringTimerWins(Ending ending) {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        fireFirst(scheduler, ending, timer -> assertTrue(scheduler.reschedule(timer, 10)));
        assertEquals("B@10 A@10", pending(scheduler));
    }

    @ParameterizedTest
    @EnumSource(Ending.class)
    void cancellingTheFiringTimerWinsAndSparesTheOneThatReplacesIt(Ending ending) {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        fireFirst(scheduler, ending, timer -> {
            assertTrue(scheduler.cancel(timer));
            scheduler.schedule(10, 'A');
        });
        assertEquals("B@10 A@10", pending(scheduler));
    }

    @ParameterizedTest
    @EnumSource(Ending.class)
    void aHandlerMayClearAndStartAgain(Ending ending) {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        fireFirst(scheduler, ending, timer -> {
            scheduler.clear();
            scheduler.schedule(10, 'B');
            scheduler.schedule(10, 'A');
        });
        assertEquals("B@10 A@10", fire(scheduler, 10));
    }

    @ParameterizedTest
    @EnumSource(Ending.class)
    void aHandlerMayCloseWithMoreTimersDue(Ending ending) {
        AnyScheduler scheduler = open(100_000, "A@10 B@10 C@10");
        poll(scheduler, ALL, ending, timer -> scheduler.close());
        refusal(IllegalStateException.class, "closed", scheduler::size);
    }

    @Test
    void aNestedPollIsRefusedAndTheOuterOneGoesOn() {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        assertEquals("A@10 B@10", fire(scheduler, 10, (timer, deadline, payload) -> {
            refusal(IllegalStateException.class, "nested poll", () -> scheduler.poll(10, ACCEPT, ALL));
            refusal(IllegalStateException.class, "nested poll", () -> scheduler.poll(0, ACCEPT, 0));
            return true;
        }, ALL));
    }

    @Test
    void aHandlerOfAFullSchedulerHasOneSpareSlot() {
        AnyScheduler scheduler = open(2, "A@10 B@20");
        fireFirst(scheduler, Ending.ACCEPTS, timer -> {
            assertFalse(scheduler.isFull());
            scheduler.schedule(30, 'C');
            assertRefusesNewTimers(scheduler);
        });
        assertEquals("B@20 C@30", pending(scheduler));
        assertRefusesNewTimers(scheduler);
    }

    @Test
    void aSurvivorKeepsTheSizeAboveTheCapacityUntilATimerGoes() {
        AnyScheduler scheduler = open(2, "A@10 B@10");
        fireFirst(scheduler, Ending.DECLINES, timer -> scheduler.schedule(30, 'C'));
        assertEquals(3, scheduler.size());
        assertRefusesNewTimers(scheduler);
        fireFirst(scheduler, Ending.ACCEPTS, timer -> assertRefusesNewTimers(scheduler));
        fireFirst(scheduler, Ending.ACCEPTS, timer -> scheduler.schedule(40, 'D'));
        assertEquals("C@30 D@40", pending(scheduler));
    }

    private static void assertRefusesNewTimers(AnyScheduler scheduler) {
        assertTrue(scheduler.isFull());
        refusal(IllegalStateException.class, "full", () -> scheduler.schedule(0, 'X'));
    }

    private static void fireFirst(AnyScheduler scheduler, Ending ending, LongConsumer action) {
        poll(scheduler, 1, ending, action);
    }

    /** Polls at the end of time, and asserts that the handler ran once. */
    private static void poll(AnyScheduler scheduler, int limit, Ending ending, LongConsumer action) {
        int[] runs = {0};
        TimerHandler handler = (timer, deadline, payload) -> {
            runs[0]++;
            action.accept(timer);
            if (ending == Ending.THROWS) {
                throw new ArithmeticException("mine");
            }
            return ending == Ending.ACCEPTS;
        };
        if (ending == Ending.THROWS) {
            refusal(ArithmeticException.class, "mine", () -> scheduler.poll(Long.MAX_VALUE, handler, limit));
        } else {
            assertEquals(ending == Ending.ACCEPTS ? 1 : 0, scheduler.poll(Long.MAX_VALUE, handler, limit));
        }
        assertEquals(1, runs[0]);
    }
}
