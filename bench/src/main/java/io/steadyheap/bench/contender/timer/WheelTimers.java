package io.steadyheap.bench.contender.timer;

import java.util.concurrent.TimeUnit;
import org.agrona.DeadlineTimerWheel;

/**
 * Agrona's wheel, with every advantage that a careful user can give it. Its spokes start with one slot and grow only
 * as far as needed, because each poll scans a whole spoke. It skips the time in which it is empty. It carries no
 * payload, so an array shaped like the wheel stands in for the usual hash map.
 */
final class WheelTimers extends Timers implements DeadlineTimerWheel.TimerHandler {
    private final DeadlineTimerWheel wheel;
    private final long[] handles;
    /** For each periodic timer its deadline, then its period. */
    private final long[] schedules;
    private int[] ids;
    private int spokeBits;

    WheelTimers(WheelShape shape, Needs needs, Listener listener) {
        super(listener);
        wheel = new DeadlineTimerWheel(TimeUnit.NANOSECONDS, 0, shape.tick(), shape.spokes(), 1);
        handles = new long[needs.ids()];
        schedules = new long[needs.periodic() ? 2 * needs.ids() : 0];
        ids = new int[shape.spokes()];
    }

    @Override
    public void schedule(int id, long deadline) {
        handles[id] = add(id, deadline);
    }

    @Override
    public void schedulePeriodic(int id, long firstDeadline, long period) {
        schedules[2 * id] = firstDeadline;
        schedules[2 * id + 1] = period;
        add(id, firstDeadline);
    }

    @Override
    public void cancel(int id) {
        wheel.cancelTimer(handles[id]);
    }

    /** The wheel moves one tick per poll, so this polls up to the tick that holds {@code now}. */
    @Override
    public int poll(long now, int limit) {
        int count = 0;
        long tickEnd;
        do {
            if (wheel.timerCount() == 0) {
                wheel.currentTickTime(now);
                break;
            }
            tickEnd = wheel.currentTickTime();
            count += wheel.poll(now, this, limit - count);
        } while (tickEnd <= now && count < limit);
        return count;
    }

    @Override
    public void restart(long now) {
        wheel.resetStartTime(now);
    }

    @Override
    public boolean onTimerExpiry(TimeUnit unit, long now, long timer) {
        int id = ids[slot(timer)];
        listener.fired(id);
        if (schedules.length > 0) {
            schedules[2 * id] += schedules[2 * id + 1];
            add(id, schedules[2 * id]);
        }
        return true;
    }

    private long add(int id, long deadline) {
        long timer = wheel.scheduleTimer(deadline);
        if ((int) timer >> spokeBits != 0) {
            doubleSpokes();
        }
        ids[slot(timer)] = id;
        return timer;
    }

    /** A timer has its spoke in the high half and its place in the spoke in the low half. */
    private int slot(long timer) {
        return ((int) (timer >> 32) << spokeBits) + (int) timer;
    }

    private void doubleSpokes() {
        if (2L * ids.length > WheelShape.MOST_SLOTS) {
            throw new WheelShape.TooLarge();
        }
        int[] doubled = new int[2 * ids.length];
        for (int from = 0; from < ids.length; from += 1 << spokeBits) {
            System.arraycopy(ids, from, doubled, 2 * from, 1 << spokeBits);
        }
        ids = doubled;
        spokeBits++;
    }
}
