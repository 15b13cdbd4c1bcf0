package io.steadyheap.bench.replay;

import io.steadyheap.timer.Scheduler;
import io.steadyheap.timer.TimerHandler;

/** Replays on the library's {@link Scheduler}, through its public API. */
final class SchedulerReplayer extends Replayer implements TimerHandler {
    private final Scheduler scheduler;

    SchedulerReplayer(Replay replay) {
        super("Scheduler", replay);
        scheduler = new Scheduler(Math.max(1, replay.mostPending()));
    }

    @Override
    void replay(int from, int to) {
        for (int row = from; row < to; row++) {
            long now = flow.time(row);
            scheduler.poll(now, this, Integer.MAX_VALUE);
            int order = flow.order(row);
            long timer = takeTimer(order);
            if (timer != NO_TIMER) {
                scheduler.cancel(timer);
            }
            if (flow.startsTimer(row)) {
                scheduled(order, scheduler.schedule(replay.deadline(now), order));
            }
        }
    }

    @Override
    void finish() {
        scheduler.poll(Long.MAX_VALUE, this, Integer.MAX_VALUE);
    }

    @Override
    public boolean onTimer(long timer, long deadline, long order) {
        expired((int) order);
        return true;
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
