package io.steadyheap.internal.timer;

import static io.steadyheap.internal.access.Entries.FIRST_SLOT;
import static io.steadyheap.internal.tree.Tree.NIL;
import static java.util.Objects.requireNonNull;

import io.steadyheap.internal.queue.Listing;

/** The calls that show every timer to a callback, which may query the scheduler and may not change it. */
public final class Visits {
    private Visits() {}

    /** Visits the timers in firing order. */
    public static <C> void forEach(Timers<?> timers, C consumer, Relay<C> relay) {
        requireNonNull(consumer, "consumer");
        timers.enter();
        try {
            int callbacks = timers.beginRearranging();
            int first = Listing.first(timers);
            timers.endRearranging(callbacks);
            for (int slot = first; slot != NIL; slot = Listing.next(timers, slot)) {
                show(timers, consumer, relay, slot);
            }
        } finally {
            timers.exit();
        }
    }

    /** Cancels the timers that a filter accepts, each before it sees the next, and returns how many. */
    public static <C> int cancelIf(Timers<?> timers, C filter, Relay<C> relay) {
        timers.checkWritable();
        requireNonNull(filter, "filter");
        int before = timers.size();
        timers.beginCall();
        try {
            for (int slot = FIRST_SLOT, unseen = before; unseen > 0; slot++) {
                if (timers.isInUse(slot)) {
                    unseen--;
                    cancelIfAccepted(timers, filter, relay, slot);
                }
            }
            return before - timers.size();
        } finally {
            timers.endCall();
        }
    }

    private static <C> void cancelIfAccepted(Timers<?> timers, C filter, Relay<C> relay, int slot) {
        boolean accepted;
        timers.enter();
        try {
            accepted = show(timers, filter, relay, slot);
        } finally {
            timers.exit();
        }
        if (accepted) {
            timers.beginChange();
            timers.end(slot);
            timers.endChange();
        }
    }

    private static <C> boolean show(Timers<?> timers, C callback, Relay<C> relay, int slot) {
        boolean answer = relay.pass(callback, timers.handleOf(slot), timers.key(slot), timers.value(slot));
        timers.checkOpen(); // The callback may have caught the error that broke the scheduler.
        return answer;
    }
}
