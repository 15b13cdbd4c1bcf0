package io.steadyheap.bench.workload;

import io.aeron.cluster.TimerService;
import io.steadyheap.bench.contender.timer.Timers;

/** Times each call to a timer store. Every poll fires at most 20, the limit of Aeron's services. */
final class TimedTimers extends Timers {
    private final Timers timers;
    private final CallTimes times;

    TimedTimers(Timers timers, Listener listener, CallTimes times) {
        super(listener);
        this.timers = timers;
        this.times = times;
    }

    @Override
    public void schedule(int id, long deadline) {
        times.start();
        timers.schedule(id, deadline);
        times.stop();
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        times.start();
        timers.schedulePeriodic(id, firstDeadline, period);
        times.stop();
    }

    @Override
    public void cancel(int id) {
        times.start();
        timers.cancel(id);
        times.stop();
    }

    /** Fires all that are due, in as many polls as that takes. */
    @Override
    public int poll(long now, int limit) {
        int count = 0;
        int fired;
        do {
            times.start();
            fired = timers.poll(now, TimerService.POLL_LIMIT);
            times.stop();
            count += fired;
        } while (fired == TimerService.POLL_LIMIT);
        return count;
    }

    @Override
    public void close() {
        timers.close();
    }
}
