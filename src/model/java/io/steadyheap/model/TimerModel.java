package io.steadyheap.model;

import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** What a scheduler should hold, and the comparisons of its answers with that. */
final class TimerModel {
    final Entries timers = new Entries();
    final Memberships groups = new Memberships();
    /** The timer whose handler is running. */
    @Nullable Entry firing;

    int capacity;

    TimerModel(int capacity) {
        this.capacity = capacity;
    }

    boolean isFull() {
        boolean hasSpare = firing != null && isPending(firing) && firingsLeft(firing) == 1;
        return timers.size() >= capacity + (hasSpare ? 1 : 0);
    }

    @SuppressWarnings("ReferenceEquality") // An id may be cancelled and then given to a new timer.
    boolean isPending(Entry timer) {
        return timers.find(timer.name) == timer;
    }

    /** Compares what can be read in O(1) without naming a timer. */
    void compare(AnyScheduler scheduler) {
        Expect.equal("size", timers.size(), scheduler.size());
        Expect.equal("capacity", capacity, scheduler.capacity());
        Expect.equal("isEmpty", timers.isEmpty(), scheduler.isEmpty());
        Expect.equal("isFull", isFull(), scheduler.isFull());
        Expect.equal("nextDeadline", timers.firstKey(), scheduler.nextDeadline());
        Expect.equal("nextTimer", timers.isEmpty() ? Scheduler.NO_TIMER : timers.first().name, scheduler.nextTimer());
    }

    /** Compares all that can be asked of one timer. */
    void compare(AnyScheduler scheduler, Entry timer) {
        long name = timer.name;
        Recurrence recurrence = timer.recurrence;
        compare("queries", timer, name, scheduler.deadline(name), scheduler.payload(name));
        Expect.equal("period", recurrence == null ? 0 : recurrence.period, scheduler.period(name));
        Expect.equal("firingsLeft", firingsLeft(timer), scheduler.firingsLeft(name));
        Expect.that("the policy is kept",
                scheduler.missedTicks(name) == (recurrence == null ? MissedTicks.CATCH_UP : recurrence.missed));
        Long group = groups.groupOf(timer);
        if (group != null) {
            Expect.equal("the group's size", groups.size(group), scheduler.groups().size(group));
        }
    }

    /** Compares every timer inside {@code forEach}, where it also runs an action for each. */
    void compareAll(AnyScheduler scheduler, Runnable action) {
        Iterator<Entry> expected = timers.iterator();
        scheduler.forEach((timer, deadline, payload) -> {
            Expect.that("forEach gives no more timers than there are", expected.hasNext());
            Entry entry = expected.next();
            compare("forEach", entry, timer, deadline, payload);
            compare(scheduler, entry);
            action.run();
        });
        Expect.that("forEach gives all timers", !expected.hasNext());
    }

    static void compare(String call, Entry expected, long timer, long deadline, long payload) {
        if (expected.name != timer || expected.key != deadline || expected.value != payload) {
            throw new AssertionError(call + ": expected timer " + expected.name + " at " + expected.key + " with "
                    + expected.value + " but was " + timer + " at " + deadline + " with " + payload);
        }
    }

    private static int firingsLeft(Entry timer) {
        return timer.recurrence == null ? 1 : timer.recurrence.firingsLeft();
    }
}
