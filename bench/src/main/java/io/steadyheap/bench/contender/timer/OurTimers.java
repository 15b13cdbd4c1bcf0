package io.steadyheap.bench.contender.timer;

import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;

/** The library's scheduler. */
final class OurTimers extends Timers implements TimerHandler {
    private final Scheduler scheduler;
    private final long[] handles;

    OurTimers(Needs needs, Listener listener) {
        super(listener);
        scheduler = new Scheduler(needs.capacity());
        handles = new long[needs.ids()];
    }

    @Override
    public void schedule(int id, long deadline) {
        handles[id] = scheduler.schedule(deadline, id);
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        scheduler.schedulePeriodic(firstDeadline, period, MissedTicks.CATCH_UP, id);
    }

    @Override
    public void cancel(int id) {
        scheduler.cancel(handles[id]);
    }

    @Override
    public int poll(long now, int limit) {
        return scheduler.poll(now, this, limit);
    }

    @Override
    public boolean onTimer(long timer, long deadline, long payload) {
        listener.fired((int) payload);
        return true;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
