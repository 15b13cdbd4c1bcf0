package io.steadyheap.internal.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Capacity;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A change that an error cuts short leaves the scheduler broken, not half changed and in use. Each case takes away a
 * part that only the change itself needs. StackOverflowTest does the same with real overflows.
 */
class CutShortTest {
    private static final long ID = 7;
    private static final long GROUP = 1;
    private static final Relay<String> ACCEPT = (callback, handle, deadline, value) -> true;

    @AutoClose
    private final Timers<Void> timers = new Timers<>(Kind.IDS, Capacity.of(4));

    @BeforeEach
    void scheduleATimerAndFreeASlot() {
        timers.schedulePeriodic(10, 10, Periods.SKIP, 1, ID, null);
        timers.groups().add(GROUP, ID);
        timers.scheduleId(ID + 1, 0);
        timers.cancel(ID + 1);
    }

    @ParameterizedTest
    @CsvSource({"schedule, strays", "schedulePeriodic, periods", "setPeriod, periods", "reschedule, used",
        "cancel, used", "cancelIf, used", "cancelGroup, used", "poll, used", "clear, survey", "trim, strays",
        "grow, strays"})
    void aChangeOfTheTimers(String call, String part) {
        if (call.equals("grow")) {
            timers.schedule(0, 0, null);
        }
        Fields.write(timers, part, null);
        assertBreaks(() -> {
            switch (call) {
                case "schedulePeriodic" -> timers.schedulePeriodic(0, 1, Periods.SKIP, 1, 0, null);
                case "setPeriod" -> timers.setPeriod(ID, 1);
                case "reschedule" -> timers.reschedule(ID, 0);
                case "cancel" -> timers.cancel(ID);
                case "cancelIf" -> Visits.cancelIf(timers, "filter", ACCEPT);
                case "cancelGroup" -> timers.groups().cancel(GROUP);
                case "poll" -> timers.poll(10, "handler", ACCEPT, 1);
                case "clear" -> timers.clear();
                case "trim" -> timers.trim();
                default -> timers.schedule(Long.MAX_VALUE, 1, null);
            }
        });
    }

    @Test
    void joiningAGroup() {
        Fields.write(timers.groups(), "leaders", null);
        assertBreaks(() -> timers.groups().add(GROUP + 1, ID));
    }

    @Test
    void leavingAGroup() {
        Fields.write(timers.groups(), "leaders", null);
        assertBreaks(() -> timers.groups().remove(ID));
    }

    @Test
    void aFilterThatHidesTheErrorCannotMendTheScheduler() {
        refusal(IllegalStateException.class, "broken", () -> Visits.cancelIf(timers, "filter",
                (self, handle, due, id) -> hideABreak(() -> Visits.forEach(timers, "consumer", ACCEPT))));
        assertEquals("{broken}", timers.describe());
    }

    @Test
    void norCanTheActionOfAGroup() {
        refusal(IllegalStateException.class, "broken",
                () -> timers.groups().forEach(GROUP, id -> hideABreak(() -> timers.cancel(id))));
        assertEquals("{broken}", timers.describe());
    }

    private boolean hideABreak(Runnable change) {
        Object used = Fields.read(timers, "used", Object.class);
        Fields.write(timers, "used", null);
        assertBreaks(change);
        Fields.write(timers, "used", used);
        return true;
    }

    private void assertBreaks(Runnable change) {
        assertThrows(NullPointerException.class, change::run);
        refusal(IllegalStateException.class, "broken", timers::size);
    }
}
