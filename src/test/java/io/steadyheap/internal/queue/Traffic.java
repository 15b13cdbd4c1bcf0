package io.steadyheap.internal.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.internal.Fields;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.testing.StepCounter;
import io.steadyheap.timer.Scheduler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Plays timeouts on a scheduler, and holds each answer to a sorted set. In a counted copy it finds the worst calls. */
final class Traffic implements AutoCloseable {
    private static final int STRAY = Fields.constant("internal.queue.TimerQueue", "STRAY");

    private record Timer(long handle, long deadline, int rank) {}

    final Scheduler scheduler;
    /** The most steps that a call took: to schedule, to cancel or fire one timer, and to poll in vain. */
    long worstSchedule;
    long worstRemoval;
    long worstIdlePoll;

    private final Delays delays;
    private final Clock clock;
    private final SplittableRandom random;
    private final TreeSet<Timer> model =
            new TreeSet<>(Comparator.comparingLong(Timer::deadline).thenComparingInt(Timer::rank));
    /** The timers that may be cancelled. Some have fired. */
    private final Timer[] recent;
    private final Entries entries;
    private final int timers;
    private long now;
    private int arrivals;
    private long result;

    Traffic(Delays delays, Clock clock, int timers) {
        this.delays = delays;
        this.clock = clock;
        this.timers = timers;
        random = new SplittableRandom(31L * delays.ordinal() + clock.ordinal());
        scheduler = new Scheduler(0, 2 * timers);
        recent = new Timer[2 * timers];
        entries = Fields.read(scheduler, "timers", Entries.class);
        now = clock.start;
    }

    /** Plays arrivals, each a poll, a cancel and a schedule, and returns the share of them that went to the heap. */
    double play(int count) {
        int strays = 0;
        for (int i = 0; i < count; i++) {
            long gap = clock.gap * delays.stretch(arrivals);
            now = clock.advance(random, now, gap);
            if (clock != Clock.UNREAD) {
                poll(now);
            }
            int victim = random.nextInt(recent.length);
            cancel(recent[victim]);
            recent[victim] = schedule(delays.deadline(random, arrivals, now, gap, timers));
            strays += entries.place(Entries.slotOf(recent[victim].handle)) == STRAY ? 1 : 0;
        }
        return (double) strays / count;
    }

    void checkListing() {
        List<Long> listed = new ArrayList<>();
        scheduler.forEach((timer, deadline, payload) -> listed.add(timer));
        assertEquals(model.stream().map(Timer::handle).toList(), listed);
    }

    void clear() {
        scheduler.clear();
        model.clear();
        checkFront();
    }

    void drain() {
        poll(Long.MAX_VALUE);
        assertTrue(scheduler.isEmpty());
    }

    @Override
    public void close() {
        scheduler.close();
    }

    private Timer schedule(long deadline) {
        worstSchedule = Math.max(worstSchedule, StepCounter.stepsOf(() -> result = scheduler.schedule(deadline, 0)));
        Timer timer = new Timer(result, deadline, arrivals++);
        model.add(timer);
        checkFront();
        return timer;
    }

    private void cancel(Timer timer) {
        if (timer != null) {
            boolean pending = model.remove(timer);
            worstRemoval = Math.max(worstRemoval,
                    StepCounter.stepsOf(() -> assertEquals(pending, scheduler.cancel(timer.handle))));
            checkFront();
        }
    }

    private void poll(long time) {
        while (!model.isEmpty() && model.first().deadline <= time) {
            long due = model.pollFirst().handle;
            worstRemoval = Math.max(worstRemoval, StepCounter.stepsOf(
                    () -> assertEquals(1, scheduler.poll(time, (timer, deadline, payload) -> timer == due, 1))));
            checkFront();
        }
        worstIdlePoll = Math.max(worstIdlePoll, StepCounter.stepsOf(
                () -> assertEquals(0, scheduler.poll(time, (timer, deadline, payload) -> true, 1))));
    }

    private void checkFront() {
        assertEquals(model.size(), scheduler.size());
        assertEquals(model.isEmpty() ? Long.MAX_VALUE : model.first().deadline, scheduler.nextDeadline());
        assertEquals(model.isEmpty() ? Scheduler.NO_TIMER : model.first().handle, scheduler.nextTimer());
    }
}
