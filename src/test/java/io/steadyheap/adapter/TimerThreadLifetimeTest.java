package io.steadyheap.adapter;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The memory and the threads of the two classes that have a timer thread, from start to end, in a JVM of their own. */
@Tag("slow")
class TimerThreadLifetimeTest {
    @Test
    void theyStartSmallShrinkAfterABurstAndLeaveNothingBehind() throws Exception {
        ChildJvm.with(Footprint.TRACKING, "-Xmx128m", "-XX:MarkSweepDeadRatio=0", "-XX:TieredStopAtLevel=1")
                .run(Life.class);
    }

    static final class Life {
        private static final int KIB = 1024;
        private static final int INSTANCES = 100;
        private static final int BURST = 100_000;
        /** One timer in this many outlives the burst, so that the survivors are spread over all of its memory. */
        private static final int SURVIVOR = 1000;

        public static void main(String[] args) throws InterruptedException {
            long reserved = Footprint.reservedBytes();
            Set<Thread> threads = Thread.getAllStackTraces().keySet();
            assertSmall(TimerExecutor::new, TimerExecutor::shutdown);
            assertSmall(NettyTimer::new, NettyTimer::stop);

            TimerExecutor executor = new TimerExecutor();
            NettyTimer timer = new NettyTimer();
            long before = allBytes();
            burst(() -> executor.schedule(() -> {}, 1, DAYS), future -> future.cancel(false), () -> {});
            burst(() -> timer.newTimeout(timeout -> {}, 1, DAYS), timeout -> timeout.cancel(), () -> catchUp(timer));
            Footprint.collectDownTo(before + 512 * KIB, Life::allBytes);

            assertEquals(BURST / SURVIVOR, executor.shutdownNow().size());
            assertEquals(BURST / SURVIVOR, timer.stop().size());
            assertTrue(executor.awaitTermination(1, DAYS));
            for (int i = 0; i < INSTANCES; i++) {
                assertThrows(NullPointerException.class, () -> new NettyTimer(body -> null));
            }
            Footprint.assertBackTo(reserved + 16 * KIB, Footprint::reservedBytes, "the end");
            await("every thread ends", () -> threads.containsAll(Thread.getAllStackTraces().keySet()));
        }

        /** It counts all that is reserved, on the Java heap and off it, as if it were resident. */
        private static <T> void assertSmall(Supplier<T> constructor, Consumer<T> end) {
            end.accept(constructor.get());
            long before = allBytes();
            List<T> made = Stream.generate(constructor).limit(INSTANCES).toList();
            long each = (allBytes() - before) / INSTANCES;
            assertTrue(each < 64 * KIB, each + " bytes");
            made.forEach(end);
        }

        private static <T> void burst(Supplier<T> schedule, Consumer<T> cancel, Runnable catchUp) {
            List<T> doomed = new ArrayList<>();
            for (int i = 0; i < BURST; i++) {
                T timer = schedule.get();
                if (i % SURVIVOR != 0) {
                    doomed.add(timer);
                }
            }
            catchUp.run();
            doomed.forEach(cancel);
        }

        private static void catchUp(NettyTimer timer) {
            CountDownLatch ran = new CountDownLatch(1);
            timer.newTimeout(timeout -> ran.countDown(), 0, DAYS);
            await("the thread has taken in the burst", () -> ran.getCount() == 0);
        }

        private static long allBytes() {
            long reserved = Footprint.reservedBytes();
            System.gc();
            return reserved + Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        }
    }
}
