package io.steadyheap.internal.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.queue.TimerQueue;
import java.util.stream.Stream;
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
        timers.addToGroup(GROUP, ID);
        timers.scheduleId(ID + 1, 0);
        timers.cancel(ID + 1);
    }

    @ParameterizedTest
    @CsvSource({"schedule, entries", "schedulePeriodic, periods", "setPeriod, periods", "cancel, queue",
        "cancelIf, queue", "cancelGroup, queue", "poll, queue", "clear, queue", "trim, queue", "grow, queue"})
    void aChangeOfTheStore(String call, String part) {
        Fields.write(timers.store, part, null);
        assertBreaks(() -> {
            switch (call) {
                case "schedule" -> timers.schedule(0, 0);
                case "schedulePeriodic" -> timers.schedulePeriodic(0, 1, Periods.SKIP, 1, 0, null);
                case "setPeriod" -> timers.setPeriod(ID, 1);
                case "cancel" -> timers.cancel(ID);
                case "cancelIf" -> timers.cancelIf("filter", ACCEPT);
                case "cancelGroup" -> timers.cancelGroup(GROUP);
                case "poll" -> timers.poll(10, "handler", ACCEPT, 1);
                case "clear" -> timers.clear();
                case "trim" -> timers.trim();
                default -> Stream.of(0, 1).forEach(id -> timers.schedule(0, id));
            }
        });
    }

    @Test
    void aMove() {
        Fields.write(timers, "queue", null);
        assertBreaks(() -> timers.reschedule(ID, 0));
    }

    @Test
    void joiningAGroup() {
        Fields.write(timers.store.groups(), "sizes", null);
        assertBreaks(() -> timers.addToGroup(GROUP + 1, ID));
    }

    @Test
    void leavingAGroup() {
        Fields.write(timers.store.groups(), "sizes", null);
        assertBreaks(() -> timers.removeFromGroup(ID));
    }

    @Test
    void aFilterThatHidesTheErrorCannotMendTheScheduler() {
        TimerQueue queue = timers.queue;
        refusal(IllegalStateException.class, "broken", () -> timers.cancelIf("filter", (self, handle, due, id) -> {
            Fields.write(timers, "queue", null);
            assertBreaks(() -> timers.forEach("consumer", ACCEPT));
            timers.queue = queue;
            return true;
        }));
        assertEquals("{broken}", timers.toString());
    }

    private void assertBreaks(Runnable change) {
        assertThrows(NullPointerException.class, change::run);
        refusal(IllegalStateException.class, "broken", timers::size);
    }
}
