package io.steadyheap.timer;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.steadyheap.model.AnyScheduler;
import io.steadyheap.testing.SteadyState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link TimerGroups#forEach}. A, B and C are one group, and D is another. */
class GroupVisitTest extends SchedulerFixture {
    private static final long GROUP = Long.MIN_VALUE;
    private static final long OTHER = 0;

    private final List<Long> members = new ArrayList<>();
    private AnyScheduler scheduler;
    private TimerGroups groups;
    private long outsider;

    @BeforeEach
    void fill() {
        scheduler = open(8);
        groups = scheduler.groups();
        for (int i = 0; i < 3; i++) {
            members.add(scheduler.schedule(10 * (i + 1), 'A' + i));
            groups.add(GROUP, members.get(i));
        }
        outsider = scheduler.schedule(40, 'D');
        groups.add(OTHER, outsider);
    }

    @Test
    void visitsEachMemberOnceAndNoOtherTimer() {
        List<Long> seen = new ArrayList<>();
        assertEquals(3, groups.forEach(GROUP, seen::add));
        assertEquals(members.stream().sorted().toList(), seen.stream().sorted().toList());
        assertEquals(0, groups.forEach(5, timer -> fail("an empty group has no timer")));
    }

    /** Each bit cancels one member, and the others are moved. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void theActionMayCancelOrMoveItsTimer(int cancelled) {
        assertEquals(3, groups.forEach(GROUP, timer -> assertTrue((cancelled >> members.indexOf(timer) & 1) != 0
                ? scheduler.cancel(timer) : scheduler.reschedule(timer, scheduler.deadline(timer) + 100))));

        StringBuilder expected = new StringBuilder("D@40");
        for (int i = 0; i < 3; i++) {
            expected.append((cancelled >> i & 1) != 0 ? "" : " " + (char) ('A' + i) + "@" + (110 + 10 * i));
        }
        assertEquals(3 - Integer.bitCount(cancelled), groups.size(GROUP));
        assertEquals(expected.toString(), fire(scheduler, 1_000));
    }

    @Test
    void aTimerThatTheActionHasCancelledIsDeadToIt() {
        assertEquals(3, groups.forEach(GROUP, timer -> {
            assertTrue(scheduler.cancel(timer));
            assertFalse(scheduler.cancel(timer));
            assertFalse(scheduler.reschedule(timer, 0));
        }));
        assertEquals("D@40", pending(scheduler));
    }

    @Test
    void everyOtherChangeIsRefused() {
        assertEquals(3, groups.forEach(GROUP, timer -> {
            long sibling = members.get((members.indexOf(timer) + 1) % 3);
            assertTrue(scheduler.reschedule(timer, scheduler.deadline(timer)));
            assertRefused(() -> scheduler.cancel(sibling), () -> scheduler.reschedule(outsider, 0),
                    () -> scheduler.schedule(0, 'E'), () -> scheduler.setPeriod(timer, 1), () -> groups.remove(timer),
                    () -> groups.add(OTHER, timer), () -> groups.cancel(GROUP), () -> fire(scheduler, 100),
                    () -> scheduler.ensureCapacity(100), scheduler::clear, scheduler::trim, scheduler::close);
        }));
        assertEquals("A@10 B@20 C@30 D@40", pending(scheduler));
    }

    @Test
    void nothingMayChangeWhileAnotherVisitRuns() {
        LongConsumer refused = timer -> assertRefused(() -> scheduler.cancel(timer));
        scheduler.forEach((timer, deadline, payload) -> assertEquals(3, groups.forEach(GROUP, refused)));
        assertEquals(3, groups.forEach(GROUP, timer -> {
            assertEquals(1, groups.forEach(OTHER, refused));
            scheduler.forEach((listed, deadline, payload) -> refused.accept(timer));
            assertTrue(scheduler.cancel(timer));
        }));
        assertEquals("D@40", pending(scheduler));
    }

    @Test
    void anActionThatThrowsEndsTheVisitAndKeepsItsChange() {
        assertThrows(ArithmeticException.class, () -> groups.forEach(OTHER, timer -> {
            scheduler.reschedule(timer, 5);
            throw new ArithmeticException();
        }));
        scheduler.forEach((timer, deadline, payload) -> assertRefused(() -> scheduler.cancel(outsider)));
        assertEquals("D@5 A@10 B@20 C@30", fire(scheduler, 100));
    }

    @Test
    void aHandlerMayPauseTheGroupOfItsOwnTimer() {
        assertEquals("A@10 D@40", fire(scheduler, 50, (fired, deadline, payload) -> fired == outsider
                || groups.forEach(GROUP, timer -> scheduler.reschedule(timer, scheduler.deadline(timer) + 100)) == 3,
                ALL));
        assertEquals("A@110 B@120 C@130", pending(scheduler));
    }

    @Test
    void aVisitAllocatesNothingAndIsRefusedAfterClose() {
        LongConsumer postpone = timer -> scheduler.reschedule(timer, scheduler.deadline(timer) + 1);
        assertEquals(0, SteadyState.bytesAllocatedPerPass(() -> groups.forEach(GROUP, postpone)));
        scheduler.close();
        refusal(IllegalStateException.class, "closed", () -> groups.forEach(GROUP, postpone));
    }

    private static void assertRefused(Runnable... changes) {
        for (Runnable change : changes) {
            refusal(IllegalStateException.class, "cannot change", change);
        }
    }
}
