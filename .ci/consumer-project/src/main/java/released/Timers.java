package released;

import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.KeyedConsumer;
import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerConsumer;
import io.steadyheap.timer.TimerHandler;
import java.util.ArrayList;
import java.util.List;

final class Timers {
    private Timers() {}

    static void run() {
        byHandle();
        periodic();
        byId();
        gameClock();
    }

    private static void byHandle() {
        Scheduler scheduler = new Scheduler(3);
        long a = scheduler.schedule(10, 1);
        long b = scheduler.schedule(20, 2);
        long c = scheduler.schedule(30, 3);
        Expect.that(scheduler.isFull() && scheduler.size() == 3 && scheduler.nativeBytes() > 0);
        Expect.text("Scheduler{size=3, capacity=3}", scheduler.toString());
        Expect.that(scheduler.reschedule(a, 20) && scheduler.deadline(a) == 20 && scheduler.payload(b) == 2);
        Expect.that(scheduler.cancel(c) && !scheduler.contains(c) && scheduler.nextDeadline() == 20);
        Expect.refusal(IllegalArgumentException.class, () -> scheduler.deadline(c));
        List<Long> seen = new ArrayList<>();
        TimerHandler handler = (timer, deadline, payload) -> seen.add(payload);
        TimerConsumer consumer = handler::onTimer;
        scheduler.forEach(consumer::accept);
        Expect.that(scheduler.poll(20, handler, 1) == 1);
        Expect.text("[2, 1, 2]", seen);
        scheduler.clear();
        Expect.that(scheduler.isEmpty() && scheduler.nextDeadline() == Long.MAX_VALUE);
        scheduler.close();
        Expect.refusal(IllegalStateException.class, scheduler::size);
    }

    private static void periodic() {
        Expect.text("[CATCH_UP, SKIP, DELAY]", List.of(MissedTicks.values()));
        try (Scheduler scheduler = new Scheduler(0, 1 << 20)) {
            long catchUp = scheduler.schedulePeriodic(10, 10, MissedTicks.CATCH_UP, 1);
            long skip = scheduler.schedulePeriodic(10, 10, MissedTicks.SKIP, 2);
            long delay = scheduler.schedulePeriodic(10, 10, MissedTicks.DELAY, 3);
            long twice = scheduler.schedulePeriodic(10, 10, MissedTicks.valueOf("CATCH_UP"), 2, 4);
            List<Long> fired = new ArrayList<>();
            scheduler.poll(35, (timer, deadline, payload) -> fired.add(payload), 100);
            Expect.text("[1, 2, 3, 4, 1, 4, 1]", fired);
            Expect.that(scheduler.deadline(catchUp) == 40 && scheduler.deadline(skip) == 40);
            Expect.that(scheduler.deadline(delay) == 45 && !scheduler.contains(twice));
        }
    }

    private static void byId() {
        KeyedScheduler scheduler = new KeyedScheduler(3);
        scheduler.schedule(1, 10);
        scheduler.schedule(2, 20);
        scheduler.schedule(3, 30);
        scheduler.schedule(1, 20);
        Expect.that(scheduler.isFull() && scheduler.size() == 3 && scheduler.nativeBytes() > 0);
        Expect.text("KeyedScheduler{size=3, capacity=3}", scheduler.toString());
        Expect.that(scheduler.cancel(3) && !scheduler.contains(3));
        Expect.that(scheduler.deadline(1) == 20 && scheduler.nextDeadline() == 20);
        List<Long> seen = new ArrayList<>();
        KeyedHandler handler = (id, deadline) -> seen.add(id);
        KeyedConsumer consumer = handler::onTimer;
        scheduler.forEach(consumer::accept);
        Expect.that(scheduler.poll(20, handler, 1) == 1);
        Expect.text("[2, 1, 2]", seen);
        scheduler.clear();
        Expect.that(scheduler.isEmpty());
        scheduler.close();
        new KeyedScheduler(0, 1 << 20).close();
    }

    private static void gameClock() {
        GameClock clock = new GameClock();
        long deadline = clock.deadlineAfter(100);
        clock.scale(0.5);
        Expect.that(clock.advance(40) == 20 && clock.scale() == 0.5);
        clock.pause();
        Expect.that(clock.isPaused() && clock.advance(40) == 20);
        clock.resume();
        Expect.that(clock.now() == 20 && clock.remaining(deadline) == 80);
    }
}
