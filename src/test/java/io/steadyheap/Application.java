package io.steadyheap;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.steadyheap.adapter.ExactTimerWheel;
import io.steadyheap.adapter.NettyTimer;
import io.steadyheap.concurrent.SchedulerAgent;
import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;

/** Uses each kind of public class as an application would, and shuts it down. It returns the way that it took. */
public final class Application implements Callable<String> {
    private static final int LARGE = 1 << 17;
    /** More timers than an adapter starts with room for. */
    private static final int MANY = 1_000;

    @Override
    public String call() throws Exception {
        useHeaps();
        useSchedulers();
        useWheelAndAgent();
        useTimerThreads();
        return MemoryAccess.current().name();
    }

    private static void useHeaps() {
        try (FibonacciHeap heap = new FibonacciHeap(0, LARGE); HeapArena arena = new HeapArena(10, 1)) {
            for (LongHeap each : new LongHeap[] {heap, arena.newHeap()}) {
                each.insert(2, 20);
                each.insert(1, 10);
                assertEquals(10, each.deleteMin());
            }
        }
    }

    private static void useSchedulers() throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        try (Scheduler scheduler = new Scheduler(0, LARGE)) {
            scheduler.groups().add(1, scheduler.schedule(5, 50));
            scheduler.trim();
            scheduler.writeTo(saved);
        }
        try (Scheduler loaded = Scheduler.readFrom(new ByteArrayInputStream(saved.toByteArray()));
                KeyedScheduler keyed = new KeyedScheduler(10);
                ObjectScheduler<String> objects = new ObjectScheduler<>(10)) {
            keyed.schedule(7, 5);
            objects.schedule(5, "due");
            assertEquals(1, loaded.poll(5, (timer, deadline, payload) -> payload == 50, 10));
            assertEquals(1, keyed.poll(5, (id, deadline) -> id == 7, 10));
            assertEquals(1, objects.poll(5, (timer, deadline, payload) -> payload.equals("due"), 10));
        }
    }

    private static void useWheelAndAgent() {
        try (ExactTimerWheel wheel = new ExactTimerWheel(MILLISECONDS, 0, 1, 8)) {
            for (int i = 0; i < MANY; i++) {
                wheel.scheduleTimer(0);
            }
            assertEquals(MANY, wheel.poll(1, (unit, now, timer) -> true, MANY));
        }
        CountDownLatch fired = new CountDownLatch(1);
        SchedulerAgent agent = new SchedulerAgent(10, 8, () -> 5, (id, deadline) -> {
            fired.countDown();
            return true;
        }, (id, deadline, reason) -> {}, Throwable::printStackTrace);
        agent.schedule(1, 5);
        agent.doWork();
        agent.onClose();
        assertEquals(0, fired.getCount());
    }

    private static void useTimerThreads() throws InterruptedException, ExecutionException {
        CountDownLatch ran = new CountDownLatch(1);
        NettyTimer timer = new NettyTimer();
        timer.newTimeout(timeout -> ran.countDown(), 1, MILLISECONDS);
        assertTrue(ran.await(2, MINUTES));
        timer.stop();
        TimerExecutor executor = new TimerExecutor();
        assertEquals("due", executor.schedule(() -> "due", 1, MILLISECONDS).get());
        executor.shutdown();
        assertTrue(executor.awaitTermination(2, MINUTES));
    }
}
