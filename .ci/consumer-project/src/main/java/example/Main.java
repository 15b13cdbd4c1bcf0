package example;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.MemoryAccess;
import io.steadyheap.adapter.ExactTimerWheel;
import io.steadyheap.concurrent.TimerExecutor;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import released.Expect;
import released.Program;

/** Uses the public classes that {@link Program} does not know, and then runs that. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        Expect.that(MemoryAccess.current().name().matches(System.getProperty("expected.access", ".+")));
        filters();
        objects();
        snapshot();
        executor();
        try (ExactTimerWheel wheel = new ExactTimerWheel(TimeUnit.MILLISECONDS, 0, 16, 256)) {
            Expect.that(wheel.cancelTimer(wheel.scheduleTimer(10)));
        }
        Program.main(args);
    }

    private static void filters() {
        try (FibonacciHeap heap = new FibonacciHeap(16); KeyedScheduler keyed = new KeyedScheduler(16)) {
            heap.insert(10, 1);
            keyed.schedule(1, 10);
            Expect.that(heap.removeIf((handle, key, value) -> value == 1) == 1);
            Expect.that(keyed.cancelIf((id, deadline) -> id == 1) == 1);
        }
    }

    private static void objects() {
        try (ObjectScheduler<String> scheduler = new ObjectScheduler<>(0, 1 << 20)) {
            scheduler.groups().add(7, scheduler.schedule(10, "grouped"));
            scheduler.schedule(10, "filtered");
            scheduler.schedule(10, "kept");
            Expect.that(scheduler.groups().cancel(7) == 1);
            Expect.that(scheduler.cancelIf((timer, deadline, name) -> name.equals("filtered")) == 1);
            scheduler.trim();
            List<String> seen = new ArrayList<>();
            scheduler.forEach((timer, deadline, name) -> seen.add(name));
            scheduler.poll(10, (timer, deadline, name) -> seen.add(name), 16);
            Expect.text("[kept, kept]", seen);
        }
    }

    private static void snapshot() throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        long timer;
        try (Scheduler scheduler = new Scheduler(16)) {
            timer = scheduler.schedule(10, 1);
            scheduler.writeTo(saved);
        }
        try (Scheduler loaded = Scheduler.readFrom(new ByteArrayInputStream(saved.toByteArray()))) {
            Expect.that(loaded.cancelIf((handle, deadline, payload) -> handle == timer) == 1);
        }
    }

    private static void executor() throws InterruptedException, ExecutionException {
        TimerExecutor executor = new TimerExecutor();
        try {
            Expect.text("due", executor.schedule(() -> "due", 1, TimeUnit.MILLISECONDS).get());
        } finally {
            executor.shutdown();
        }
        Expect.that(executor.awaitTermination(1, TimeUnit.MINUTES));
    }
}
