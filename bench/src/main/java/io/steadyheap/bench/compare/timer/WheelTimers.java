package io.steadyheap.bench.compare.timer;

import io.steadyheap.bench.baseline.WheelPayloads;
import java.util.concurrent.TimeUnit;
import org.agrona.BitUtil;
import org.agrona.DeadlineTimerWheel;

/** Agrona's wheel, with enough spokes to span the workload's timeouts. */
final class WheelTimers extends Timers implements DeadlineTimerWheel.TimerHandler {
    private final DeadlineTimerWheel wheel;
    private final WheelPayloads ids;
    private final long[] handles;
    private final boolean periodic;

    /** For each periodic timer its deadline, then its period. */
    private final long[] schedules;

    WheelTimers(Needs needs, long tick) {
        // A poll reads every slot of a spoke, so the spokes start as short as they can and grow as needed.
        wheel = new DeadlineTimerWheel(TimeUnit.NANOSECONDS, 0, tick, spokes(needs, tick), 1);
        handles = new long[needs.ids()];
        periodic = needs.periodic();
        schedules = new long[periodic ? 2 * needs.ids() : 0];
        ids = new WheelPayloads(wheel);
    }

    static int spokes(Needs needs, long tick) {
        return BitUtil.findNextPositivePowerOfTwo((int) (needs.horizon() / tick) + 1);
    }

    @Override
    void schedule(int id, long deadline) {
        handles[id] = add(id, deadline);
    }

    @Override
    void schedulePeriodic(int id, long firstDeadline, long period) {
        schedules[2 * id] = firstDeadline;
        schedules[2 * id + 1] = period;
        add(id, firstDeadline);
    }

    @Override
    void cancel(int id) {
        wheel.cancelTimer(handles[id]);
    }

    /** The wheel moves one tick per poll, so this polls up to the tick that holds {@code now}. */
    @Override
    int poll(long now, int limit) {
        int count = 0;
        long tickEnd;
        do {
            tickEnd = wheel.currentTickTime();
            count += wheel.poll(now, this, limit - count);
        } while (tickEnd <= now && count < limit);
        return count;
    }

    @Override
    public boolean onTimerExpiry(TimeUnit unit, long now, long timer) {
        int id = ids.get(timer);
        fired(id);
        if (periodic) {
            schedules[2 * id] += schedules[2 * id + 1];
            add(id, schedules[2 * id]);
        }
        return true;
    }

    private long add(int id, long deadline) {
        long timer = wheel.scheduleTimer(deadline);
        ids.put(timer, id);
        return timer;
    }
}
