package io.steadyheap.adapter;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.util.Timeout;
import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A task fails because the Java heap is full, and it stays full while the timer thread goes on to the next. */
@Tag("slow")
class FullHeapTest {
    @Test
    void neitherTimerThreadEndsOrLosesATask() throws Exception {
        ChildJvm.with("-Xmx12m", "-XX:TieredStopAtLevel=1").run(Program.class);
    }

    @Test
    void callersThatWaitForTheExecutorsLockNeedNoMemory() throws Exception {
        ChildJvm.with("-Xmx12m", "-XX:TieredStopAtLevel=1").run(Contention.class);
    }

    static final class Contention {
        public static void main(String[] args) {
            TimerExecutor executor = new TimerExecutor(Threads::daemon);
            executor.schedule(() -> {}, 1, DAYS).cancel(false);
            AtomicInteger waiting = new AtomicInteger();
            for (int caller = 0; caller < 3; caller++) {
                Future<?>[] futures = new Future<?>[10_000];
                Arrays.setAll(futures, i -> executor.schedule(() -> {}, 1, DAYS));
                Threads.daemon(() -> {
                    BooleanSupplier isFull = () -> Program.full;
                    waiting.incrementAndGet();
                    await("the heap is full", isFull);
                    for (Future<?> future : futures) {
                        future.cancel(false);
                    }
                }).start();
            }
            await("all callers wait", () -> waiting.get() == 3);

            Program.awaitWithAFullHeap("all are cancelled", () -> executor.pendingTasks() == 0);

            assertEquals(List.of(), executor.shutdownNow());
        }
    }

    static final class Program {
        private static final AtomicInteger STARTED = new AtomicInteger();
        private static final AtomicInteger FOLLOWED = new AtomicInteger();
        private static volatile Object[] ballast;
        private static volatile boolean full;

        public static void main(String[] args) throws Exception {
            TimerExecutor executor = new TimerExecutor(Threads::daemon);
            NettyTimer timer = new NettyTimer(Threads::daemon);
            Thread invoker = Threads.daemon(() -> invoke(executor));
            invoker.start();
            timer.newTimeout(timeout -> allocate(), 0, DAYS);
            await("both threads are in a task", () -> STARTED.get() == 2);
            executor.execute(FOLLOWED::incrementAndGet);
            timer.newTimeout(timeout -> FOLLOWED.incrementAndGet(), 0, DAYS);
            Future<?> farTask = executor.schedule(() -> {}, 1, DAYS);
            Timeout farTimeout = timer.newTimeout(timeout -> {}, 1, DAYS);

            awaitWithAFullHeap("both go on", () -> FOLLOWED.get() == 2);

            assertEquals(List.of(farTask), executor.shutdownNow());
            assertEquals(Set.of(farTimeout), timer.stop());
            await("the invoker hears that its task has ended", () -> !invoker.isAlive());
        }

        private static void invoke(TimerExecutor executor) {
            try {
                executor.invokeAll(List.of(Program::allocate));
            } catch (InterruptedException | OutOfMemoryError expected) {
                // There may be no memory for the list of futures.
            }
        }

        private static Object allocate() {
            BooleanSupplier isFull = () -> full;
            STARTED.incrementAndGet();
            await("the heap is full", isFull);
            return new long[1 << 16];
        }

        private static void awaitWithAFullHeap(String what, BooleanSupplier condition) {
            for (int length = 1 << 16; length > 0; length /= 16) {
                try {
                    while (true) {
                        Object[] more = new Object[length];
                        more[0] = ballast;
                        ballast = more;
                    }
                } catch (OutOfMemoryError expected) {
                    // A shorter array may still fit.
                }
            }
            full = true;
            await(what, condition);
            ballast = null;
        }
    }
}
