package io.steadyheap.internal.timer;

import static io.steadyheap.LongHeap.NO_HANDLE;
import static io.steadyheap.internal.timer.Timers.PERIODIC;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.access.OutOfLine;

/** The rest of a poll that has found a timer due. It is out of line, so that a poll that finds none is inlined. */
@SuppressWarnings("serial")
final class Firing extends OutOfLine {
    private Firing() {}

    /** Returns how many timers it fired. Each stays in the queue while its handler runs. */
    static <C> int fire(Timers<?> timers, long now, C handler, Relay<C> relay, int limit) {
        int fired = 0;
        timers.beginCall();
        try {
            for (boolean goesOn = true; goesOn && fired < limit && timers.isDue(now); fired += goesOn ? 1 : 0) {
                int slot = timers.front();
                long sequence = timers.sequence(slot);
                timers.firing = timers.handleOf(slot);
                try {
                    goesOn = relay.pass(handler, timers.firing, timers.frontDeadline(), timers.value(slot));
                } finally {
                    long survivor = timers.firing;
                    timers.firing = NO_HANDLE;
                    if (goesOn && timers.isOpen() && timers.isLive(survivor)) { // A handler that throws has fired.
                        end(timers, Entries.slotOf(survivor), sequence, now);
                    }
                }
            }
        } finally {
            timers.endCall();
        }
        return fired;
    }

    /** Ends or re-arms a timer that has fired. One that its handler has moved has a new sequence, and only counts. */
    private static void end(Timers<?> timers, int slot, long sequence, long now) {
        timers.beginChange();
        boolean repeats = (sequence & PERIODIC) != 0 && timers.periods.countFiring(slot);
        if (timers.sequence(slot) == sequence && !(repeats && rearm(timers, slot, now))) {
            timers.end(slot);
        }
        timers.endChange();
    }

    /** Returns false if the next deadline would pass the end of time. */
    private static boolean rearm(Timers<?> timers, int slot, long now) {
        long deadline = timers.key(slot);
        long next = timers.periods.nextDeadline(slot, deadline, now);
        if (next != deadline) {
            timers.move(slot, next);
        }
        return next != deadline;
    }
}
