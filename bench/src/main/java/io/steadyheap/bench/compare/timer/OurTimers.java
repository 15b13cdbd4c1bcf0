package io.steadyheap.bench.compare.timer;

import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;

/** The library's scheduler. */
final class OurTimers extends Timers implements TimerHandler {
    private final Scheduler scheduler;
    private final long[] handles;

    OurTimers(Needs needs) {
        scheduler = new Scheduler(needs.capacity());
        handles = new long[needs.ids()];
    }

    @Override
    void schedule(int id, long deadline) {
        handles[id] = scheduler.schedule(deadline, id);
    }

    @Override
    void schedulePeriodic(int id, long firstDeadline, long period) {
        scheduler.schedulePeriodic(firstDeadline, period, MissedTicks.CATCH_UP, id);
    }

    @Override
    void cancel(int id) {
        scheduler.cancel(handles[id]);
    }

    @Override
    int poll(long now, int limit) {
        return scheduler.poll(now, this, limit);
    }

    @Override
    public boolean onTimer(long timer, long deadline, long payload) {
        fired(payload);
        return true;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
