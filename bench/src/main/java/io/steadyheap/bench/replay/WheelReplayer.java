package io.steadyheap.bench.replay;

import io.steadyheap.bench.baseline.WheelPayloads;
import java.util.concurrent.TimeUnit;
import org.agrona.DeadlineTimerWheel;

/**
 * Replays on Agrona's wheel, with every advantage that a careful user can give it. Its ticks start with one slot and
 * grow only as far as the flow needs, because each poll scans a whole tick. It skips the time in which it is empty.
 * It carries no payload, so an array indexed by tick and slot stands in for the usual hash map.
 */
final class WheelReplayer extends Replayer implements DeadlineTimerWheel.TimerHandler {
    /** One full tick doubles them all, so a wheel can outgrow any heap. A slot takes 12 bytes, and 18 while growing. */
    static final long MAX_SLOTS = Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 128);

    private final DeadlineTimerWheel wheel;
    /** Laid out as in {@link WheelPayloads}, but held here, which saves the wheel a load at each use. */
    private int[] orders;
    private int spokeBits;

    /** Thrown when the wheel would pass {@link #MAX_SLOTS}. The replayer is of no use afterwards. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    WheelReplayer(Replay replay, WheelShape shape) {
        super("Agrona wheel", replay);
        wheel = new DeadlineTimerWheel(TimeUnit.NANOSECONDS, flow.time(0), shape.tickNanos(), shape.ticksPerWheel(), 1);
        orders = new int[shape.ticksPerWheel()];
    }

    @Override
    boolean firesInOrder() {
        return false;
    }

    @Override
    void start() {
        super.start();
        wheel.resetStartTime(flow.time(0));
    }

    @Override
    void replay(int from, int to) {
        for (int row = from; row < to; row++) {
            long now = flow.time(row);
            poll(now);
            int order = flow.order(row);
            long timer = takeTimer(order);
            if (timer != NO_TIMER) {
                wheel.cancelTimer(timer);
            }
            if (flow.startsTimer(row)) {
                schedule(order, replay.deadline(now));
            }
        }
    }

    @Override
    void finish() {
        while (wheel.timerCount() > 0) {
            wheel.poll(wheel.currentTickTime(), this, Integer.MAX_VALUE);
        }
    }

    @Override
    public boolean onTimerExpiry(TimeUnit unit, long now, long timer) {
        expired(orders[WheelPayloads.slot(timer, spokeBits)]);
        return true;
    }

    /** A poll moves the wheel by one tick at most, and the last one looks into the tick that holds {@code now}. */
    private void poll(long now) {
        boolean behind;
        do {
            if (wheel.timerCount() == 0) {
                wheel.currentTickTime(now);
                return;
            }
            behind = wheel.currentTickTime() <= now;
            wheel.poll(now, this, Integer.MAX_VALUE);
        } while (behind);
    }

    private void schedule(int order, long deadline) {
        long timer = wheel.scheduleTimer(deadline);
        if ((int) timer >> spokeBits != 0) {
            grow();
        }
        orders[WheelPayloads.slot(timer, spokeBits)] = order;
        scheduled(order, timer);
    }

    private void grow() {
        if (2L * orders.length > MAX_SLOTS) {
            throw new TooLarge();
        }
        orders = WheelPayloads.withDoubledSpokes(orders, spokeBits++);
    }
}
