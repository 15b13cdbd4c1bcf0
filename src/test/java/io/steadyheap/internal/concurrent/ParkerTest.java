package io.steadyheap.internal.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class ParkerTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long MILLI = 1_000_000;

    private long now;
    private boolean mail;
    private final Alarm alarm = new Alarm();
    private final Parker parker = new Parker(() -> now, alarm, () -> mail);

    @Test
    void parksUntilTheDeadlineWhateverTheSignOrSizeOfTheTimes() {
        long[] times = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -5, -1, 0, 1, 1000, NEVER - 1, NEVER};
        for (long time : times) {
            for (long deadline : times) {
                now = time;
                BigInteger gap = BigInteger.valueOf(deadline).subtract(BigInteger.valueOf(time));
                long expected = gap.max(BigInteger.ZERO).min(BigInteger.valueOf(NEVER)).longValueExact();

                assertEquals(expected, parker.setAlarm(deadline, NEVER), time + " to " + deadline);
                assertEquals(expected > 0, parker.isParked());
                alarm.wake();
                assertFalse(parker.isParked());
            }
        }
    }

    @Test
    void parksNoLongerThanTheLimit() {
        assertEquals(7 * MILLI, parker.setAlarm(NEVER, 7 * MILLI));
    }

    @Test
    void doesNotParkOnUnreadMail() {
        mail = true;

        assertEquals(0, parker.setAlarm(NEVER, NEVER));
        assertFalse(parker.isParked());
    }

    @Test
    void anyMailEndsALongPark() {
        parker.setAlarm(2 * MILLI, NEVER);
        alarm.wakeFor(NEVER);

        assertFalse(parker.isParked());
    }

    @Test
    void onlyEarlierMailEndsTheNapAfterWork() {
        parker.idle(1, NEVER, NEVER);
        assertEquals(MILLI, parker.setAlarm(NEVER, NEVER));

        alarm.wakeFor(MILLI);
        assertTrue(parker.isParked());
        alarm.wakeFor(MILLI - 1);
        assertFalse(parker.isParked());
    }

    @Test
    void aHalfFullQueueEndsANap() {
        CommandQueue queue = new CommandQueue(4, () -> 0);
        queue.parker().idle(1, NEVER, NEVER);
        queue.parker().setAlarm(NEVER, NEVER);

        queue.offer(Command.Kind.SCHEDULE, 1, NEVER, 0);
        assertTrue(queue.parker().isParked());
        queue.offer(Command.Kind.SCHEDULE, 2, NEVER, 0);
        assertFalse(queue.parker().isParked());
    }

    @Test
    void anInterruptNeitherCutsAParkShortNorIsLost() {
        long start = System.nanoTime();
        Thread.currentThread().interrupt();
        // Any one park may end for no reason.
        for (int i = 0; i < 4; i++) {
            parker.idle(0, NEVER, 5 * MILLI);
        }

        assertTrue(Thread.interrupted());
        assertTrue(System.nanoTime() - start >= 5 * MILLI);
    }

    @Test
    void aNapThatFoundNoWorkIsFollowedByALongPark() {
        parker.idle(1, NEVER, NEVER);
        parker.idle(0, NEVER, NEVER);

        assertFalse(parker.isParked());
        assertEquals(NEVER, parker.setAlarm(NEVER, NEVER));
    }
}
