package io.steadyheap.bench.contender.timer;

import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;

/** The library's scheduler by id, which finds a timer in its own hash table where the others are given a handle. */
final class KeyedTimers extends Timers implements KeyedHandler {
    private final KeyedScheduler scheduler;

    KeyedTimers(Needs needs, Listener listener) {
        super(listener);
        scheduler = new KeyedScheduler(needs.capacity());
    }

    @Override
    public void schedule(int id, long deadline) {
        scheduler.schedule(id, deadline);
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        scheduler.schedulePeriodic(id, firstDeadline, period, MissedTicks.CATCH_UP);
    }

    @Override
    public void cancel(int id) {
        scheduler.cancel(id);
    }

    @Override
    public int poll(long now, int limit) {
        return scheduler.poll(now, this, limit);
    }

    @Override
    public boolean onTimer(long id, long deadline) {
        listener.fired((int) id);
        return true;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
