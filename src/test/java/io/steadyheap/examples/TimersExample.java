package io.steadyheap.examples;

import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerGroups;
import io.steadyheap.timer.TimerHandler;
import java.util.List;

/** The samples of docs/timers.md. Each adds what fires to a log. */
final class TimersExample {
    private TimersExample() {}

    static void oneShots(List<String> log) {
        try (Scheduler timers = new Scheduler(1_024)) {
            long first = timers.schedule(100, 1);
            long second = timers.schedule(150, 2);
            timers.reschedule(first, 200);

            TimerHandler handler = (timer, deadline, payload) -> {
                log.add(payload + " at " + deadline);
                return true; // It has fired.
            };
            timers.poll(180, handler, 10); // 2 at 150
            timers.cancel(second); // false: it has fired
        }
    }

    static void periods(List<String> log) {
        try (Scheduler timers = new Scheduler(1_024)) {
            timers.schedulePeriodic(10, 10, MissedTicks.CATCH_UP, 4, 0);
            timers.poll(1_000, (timer, deadline, payload) -> {
                timers.setPeriod(timer, 2 * timers.period(timer)); // Backs off.
                log.add("retry at " + deadline); // 10, 30, 70 and 150
                return true;
            }, 10);
        }
    }

    static void groups(List<String> log, long session) {
        try (KeyedScheduler orders = new KeyedScheduler(1_024)) {
            TimerGroups sessions = orders.groups();
            for (long orderId = 1; orderId <= 3; orderId++) {
                orders.schedule(orderId, 5_000);
                sessions.add(session, orderId);
            }
            sessions.forEach(session, orderId -> orders.reschedule(orderId, 9_000));
            log.add("next at " + orders.nextDeadline()); // 9000
            log.add(sessions.cancel(session) + " orders cancelled"); // 3
        }
    }
}
