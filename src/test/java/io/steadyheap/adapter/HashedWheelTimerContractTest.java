package io.steadyheap.adapter;

import io.netty.util.HashedWheelTimer;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Shows that the contract is Netty's own. */
class HashedWheelTimerContractTest extends TimerContract<HashedWheelTimer> {
    @Override
    HashedWheelTimer newTimer(long maxPendingTimeouts) {
        return new HashedWheelTimer(threads, 1, TimeUnit.MILLISECONDS, 512, false, maxPendingTimeouts);
    }

    @Override
    HashedWheelTimer newTimer(Executor taskExecutor) {
        return new HashedWheelTimer(threads, 1, TimeUnit.MILLISECONDS, 512, false, 0, taskExecutor);
    }

    @Override
    long pendingTimeouts() {
        return timer.pendingTimeouts();
    }
}
