package io.steadyheap.examples;

import io.steadyheap.adapter.ExactTimerWheel;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.agrona.DeadlineTimerWheel;
import org.agrona.collections.Long2LongHashMap;

/** Request timeouts, written for Agrona's wheel. Only the {@code new} has changed. */
final class WheelMigrationExample implements DeadlineTimerWheel.TimerHandler {
    // Before:                               new DeadlineTimerWheel(TimeUnit.MILLISECONDS, 0, 16, 256);
    private final DeadlineTimerWheel wheel = new ExactTimerWheel(TimeUnit.MILLISECONDS, 0, 16, 256);
    private final Long2LongHashMap requestByTimer = new Long2LongHashMap(-1);
    private final LongConsumer onTimeout;

    WheelMigrationExample(LongConsumer onTimeout) {
        this.onTimeout = onTimeout;
    }

    long onRequest(long request, long deadline) {
        long timerId = wheel.scheduleTimer(deadline);
        requestByTimer.put(timerId, request);
        return timerId;
    }

    void onReply(long timerId) {
        if (wheel.cancelTimer(timerId)) {
            requestByTimer.remove(timerId);
        }
    }

    void doWork(long now) {
        do {
            wheel.poll(now, this, 10);
        } while (wheel.currentTickTime() <= now);
    }

    @Override
    public boolean onTimerExpiry(TimeUnit timeUnit, long now, long timerId) {
        onTimeout.accept(requestByTimer.remove(timerId));
        return true;
    }
}
