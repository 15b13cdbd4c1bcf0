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
    private final Parker parker = new Parker(() -> now, () -> mail);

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
                parker.wake();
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
        parker.wakeFor(NEVER);

        assertFalse(parker.isParked());
    }

    @Test
    void onlyEarlierMailEndsTheNapAfterWork() {
        parker.idle(1, NEVER, NEVER);
        assertEquals(MILLI, parker.setAlarm(NEVER, NEVER));

        parker.wakeFor(MILLI);
        assertTrue(parker.isParked());
        parker.wakeFor(MILLI - 1);
        assertFalse(parker.isParked());
    }

    @Test
    void aNapThatFoundNoWorkIsFollowedByALongPark() {
        parker.idle(1, NEVER, NEVER);
        parker.idle(0, NEVER, NEVER);

        assertFalse(parker.isParked());
        assertEquals(NEVER, parker.setAlarm(NEVER, NEVER));
    }
}
