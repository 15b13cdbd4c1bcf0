package io.steadyheap.timer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.model.AnyScheduler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups on every scheduler, in small cases. */
class TimerGroupsTest extends SchedulerFixture {
    @Test
    void aSessionsTimersGoInOneCall() {
        AnyScheduler scheduler = open(6);
        for (int order = 0; order < 6; order++) {
            assertTrue(scheduler.groups().add(1 + order % 2, scheduler.schedule(10 + order, 'A' + order)));
        }
        assertEquals(3, scheduler.groups().cancel(1));
        assertEquals(0, scheduler.groups().cancel(1));
        assertEquals(3, scheduler.groups().size(2));
        assertEquals("B@11 D@13 F@15", fire(scheduler, 99));
        assertEquals(0, scheduler.groups().size(2));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE})
    void everyLongIsAGroup(long group) {
        AnyScheduler scheduler = open(2, "A@10");
        assertEquals(0, scheduler.groups().size(group));
        scheduler.groups().add(group, scheduler.schedule(20, 'B'));
        assertEquals(1, scheduler.groups().cancel(group));
        assertEquals("A@10", pending(scheduler));
    }

    @Test
    void aTimerIsInOneGroupAtMostAndMayLeaveIt() {
        AnyScheduler scheduler = open(1);
        TimerGroups groups = scheduler.groups();
        long timer = scheduler.schedule(10, 'A');
        assertFalse(groups.remove(timer));
        groups.add(1, timer);
        groups.add(2, timer);
        groups.add(2, timer);
        assertEquals(0, groups.size(1));
        assertEquals(1, groups.size(2));
        assertTrue(groups.remove(timer));
        assertEquals(0, groups.cancel(2));
        assertEquals("A@10", pending(scheduler));
    }

    @Test
    void aTimerStaysWhenMovedOrReArmedAndLeavesWhenItDies() {
        AnyScheduler scheduler = open(1);
        long timer = scheduler.schedulePeriodic(5, 10, MissedTicks.CATCH_UP, 2, 'P');
        scheduler.groups().add(1, timer);
        scheduler.reschedule(timer, 10);
        assertEquals("P@10", fire(scheduler, 10));
        assertEquals(1, scheduler.groups().size(1));
        assertEquals("P@20", fire(scheduler, 20));
        scheduler.schedule(30, 'A');
        assertFalse(scheduler.groups().add(1, timer));
        assertEquals(0, scheduler.groups().cancel(1));
    }

    @Test
    void aHandlerMayCancelItsOwnGroup() {
        AnyScheduler scheduler = open(3, "C@30");
        scheduler.groups().add(1, scheduler.schedulePeriodic(10, 1, MissedTicks.CATCH_UP, 'P'));
        scheduler.groups().add(1, scheduler.schedule(10, 'B'));
        assertEquals("P@10 C@30", fire(scheduler, 30, (timer, deadline, payload) -> {
            assertEquals(payload == 'P' ? 2 : 0, scheduler.groups().cancel(1));
            return true;
        }, ALL));
    }

    @Test
    void emptyGroupsTakeNoRoom() {
        AnyScheduler scheduler = open(1);
        for (long group = 0; group < 10_000; group++) {
            scheduler.groups().add(group, scheduler.schedule(group, 'A'));
            assertEquals(1, scheduler.groups().size(group));
            scheduler.clear();
            assertEquals(0, scheduler.groups().size(group));
        }
    }

    @Test
    void onlyTheFirstCallReservesMemory() {
        int capacity = 100_000;
        AnyScheduler scheduler = open(capacity);
        long before = scheduler.nativeBytes();
        assertSame(scheduler.groups(), scheduler.groups());
        assertEquals(30, (scheduler.nativeBytes() - before) / capacity);
    }
}
