package io.steadyheap.bench.contender.timer;

import io.steadyheap.timer.MissedTicks;
import io.steadyheap.timer.ObjectHandler;
import io.steadyheap.timer.ObjectScheduler;
import java.util.Arrays;

/** The library's scheduler of objects. They are made ahead, as a user's orders or entities are there anyway. */
final class ObjectTimers extends Timers implements ObjectHandler<ObjectTimers.Owner> {
    private final ObjectScheduler<Owner> scheduler;
    private final Owner[] owners;
    private final long[] handles;

    record Owner(int id) {}

    ObjectTimers(Needs needs, Listener listener) {
        super(listener);
        scheduler = new ObjectScheduler<>(needs.capacity());
        owners = new Owner[needs.ids()];
        Arrays.setAll(owners, Owner::new);
        handles = new long[needs.ids()];
    }

    @Override
    public void schedule(int id, long deadline) {
        handles[id] = scheduler.schedule(deadline, owners[id]);
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        scheduler.schedulePeriodic(firstDeadline, period, MissedTicks.CATCH_UP, owners[id]);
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
    public boolean onTimer(long timer, long deadline, Owner owner) {
        listener.fired(owner.id());
        return true;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
