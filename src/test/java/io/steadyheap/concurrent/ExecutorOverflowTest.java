package io.steadyheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A caller that runs out of stack may break the executor, but never leaves its lock held. */
class ExecutorOverflowTest {
    private static final Runnable NOTHING = () -> {};

    @Test
    void aCallerAtTheEndOfItsStackDoesNotHang() throws Exception {
        for (int round = 0; round < 500; round++) {
            TimerExecutor executor = new TimerExecutor(ExecutorOverflowTest::quietDaemon);
            executor.submit(NOTHING).get();
            executor.schedule(NOTHING, 1, TimeUnit.HOURS).cancel(false);
            int padding = round % 20;
            Thread caller = quietDaemon(() -> {
                try {
                    descend(padding, executor);
                } finally {
                    executor.shutdownNow();
                }
            });
            caller.start();
            caller.join(TimeUnit.SECONDS.toMillis(60));
            assertFalse(caller.isAlive(), "the caller waits for a lock that it holds");
        }
    }

    private static void descend(int padding, TimerExecutor executor) {
        if (padding > 0) {
            descend(padding - 1, executor);
        } else {
            scheduleWhileUnwinding(executor);
        }
    }

    private static void scheduleWhileUnwinding(TimerExecutor executor) {
        try {
            scheduleWhileUnwinding(executor);
        } catch (StackOverflowError overflow) {
            executor.schedule(NOTHING, 1, TimeUnit.HOURS).cancel(false);
        }
    }

    private static Thread quietDaemon(Runnable work) {
        Thread thread = new Thread(null, work, "quiet", 200_000);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, failure) -> {});
        return thread;
    }
}
