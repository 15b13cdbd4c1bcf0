package second;

import static io.steadyheap.timer.MissedTicks.DELAY;
import static io.steadyheap.timer.MissedTicks.SKIP;

import io.steadyheap.timer.GameClock;
import io.steadyheap.timer.KeyedPredicate;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectConsumer;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectPredicate;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerGroups;
import io.steadyheap.timer.TimerPredicate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import released.Expect;

final class Schedulers {
    private Schedulers() {}

    static void run() throws IOException {
        byHandle();
        byId();
        objects();
        savedObjects();
        Saved saved = new Saved();
        new GameClock().writeTo(saved);
        Expect.that(GameClock.readFrom(saved.in()) != null);
    }

    private static void byHandle() throws IOException {
        try (Scheduler scheduler = new Scheduler(16)) {
            long timer = scheduler.schedulePeriodic(10, 5, SKIP, 3, 1);
            TimerGroups groups = scheduler.groups();
            Expect.that(groups.add(7, timer) && groups.remove(timer) && groups.add(8, timer) && groups.size(7) == 0);
            Expect.that(scheduler.setPeriod(timer, 6) && scheduler.nextTimer() == timer);
            scheduler.trim();
            Saved saved = new Saved();
            scheduler.writeTo(saved);
            try (Scheduler copy = Scheduler.readFrom(saved.in());
                    Scheduler capped = Scheduler.readFrom(saved.in(), 16)) {
                Expect.text("[6, SKIP, 3, 16]",
                        List.of(copy.period(timer), copy.missedTicks(timer), copy.firingsLeft(timer), copy.capacity()));
                TimerPredicate same = (handle, deadline, payload) -> handle == timer;
                Expect.that(same.test(timer, 0, 0) && copy.cancelIf(same) == 1 && capped.groups().cancel(8) == 1);
            }
        }
    }

    private static void byId() throws IOException {
        Saved saved = new Saved();
        try (KeyedScheduler keyed = new KeyedScheduler(4)) {
            keyed.schedulePeriodic(1, 20, 5, SKIP);
            keyed.schedulePeriodic(2, 10, 5, DELAY, 2);
            Expect.that(keyed.setPeriod(2, 9) && keyed.groups().add(7, 1));
            keyed.trim();
            keyed.writeTo(saved);
        }
        try (KeyedScheduler loaded = KeyedScheduler.readFrom(saved.in())) {
            Expect.text("[2, 9, DELAY, 2]",
                    List.of(loaded.nextId(), loaded.period(2), loaded.missedTicks(2), loaded.firingsLeft(2)));
        }
        try (KeyedScheduler capped = KeyedScheduler.readFrom(saved.in(), 4)) {
            KeyedPredicate late = (id, deadline) -> deadline > 10;
            Expect.that(late.test(0, 11) && capped.cancelIf(late) == 1 && capped.capacity() == 4);
        }
    }

    private static void objects() {
        List<String> seen = new ArrayList<>();
        ObjectConsumer<String> list = (timer, deadline, name) -> seen.add(name);
        ObjectHandler<String> fire = (timer, deadline, name) -> seen.add(name);
        ObjectPredicate<String> filter = (timer, deadline, name) -> name.equals("filtered");
        list.accept(0, 0, "a");
        Expect.that(fire.onTimer(0, 0, "b") && !filter.test(0, 0, "c"));
        try (ObjectScheduler<String> scheduler = new ObjectScheduler<>(0, 1 << 20)) {
            scheduler.groups().add(7, scheduler.schedule(10, "grouped"));
            scheduler.schedule(10, "filtered");
            long kept = scheduler.schedulePeriodic(30, 5, SKIP, 1, "kept");
            Expect.that(scheduler.cancel(scheduler.schedulePeriodic(10, 5, SKIP, "cancelled")));
            Expect.that(scheduler.groups().cancel(7) == 1 && scheduler.cancelIf(filter) == 1);
            Expect.that(scheduler.reschedule(kept, 20) && scheduler.setPeriod(kept, 6) && scheduler.contains(kept));
            scheduler.trim();
            Expect.text("[20, 20, 6, SKIP, 1]", List.of(scheduler.nextDeadline(), scheduler.deadline(kept),
                    scheduler.period(kept), scheduler.missedTicks(kept), scheduler.firingsLeft(kept)));
            Expect.that(scheduler.size() == 1);
            scheduler.forEach(list);
            Expect.that(scheduler.poll(20, fire, 16) == 1 && scheduler.isEmpty() && scheduler.nativeBytes() > 0);
            Expect.text("[a, b, kept, kept]", seen);
        }
    }

    private static void savedObjects() throws IOException {
        Saved saved = new Saved();
        try (ObjectScheduler<String> full = new ObjectScheduler<>(1)) {
            full.schedule(10, "42");
            Expect.that(full.isFull() && full.capacity() == 1);
            full.writeTo(saved, Long::parseLong);
            full.clear();
            Expect.text("ObjectScheduler{size=0, capacity=1}", full.toString());
        }
        try (ObjectScheduler<String> copy = ObjectScheduler.readFrom(saved.in(), Long::toString);
                ObjectScheduler<String> capped = ObjectScheduler.readFrom(saved.in(), Long::toHexString, 1)) {
            Expect.text("42 2a", copy.payload(copy.nextTimer()) + " " + capped.payload(capped.nextTimer()));
        }
    }
}
