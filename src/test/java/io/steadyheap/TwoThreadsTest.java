package io.steadyheap;

import static io.steadyheap.model.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.steadyheap.internal.memory.Guard;
import io.steadyheap.model.Snapshots;
import io.steadyheap.testing.ChildJvm;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.ObjectScheduler;
import io.steadyheap.timer.Scheduler;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Checked mode refuses two threads at once, and lets them take turns. */
class TwoThreadsTest {
    private static final ExecutorService OTHER = Executors.newSingleThreadExecutor(body -> {
        Thread thread = Threads.daemon(body);
        thread.setName("other");
        return thread;
    });

    @Test
    @Tag("slow")
    @DisabledIfSystemProperty(named = "steadyheap.checked", matches = "true")
    void aJvmInCheckedModeNamesBothThreadsAndAllowsHandOver() throws Exception {
        ChildJvm.with("-Dsteadyheap.checked=true", "-XX:TieredStopAtLevel=1").run(TwoThreadsTest.class);
    }

    @Test
    @EnabledIfSystemProperty(named = "steadyheap.checked", matches = "true")
    void soDoesThisJvmIfItIsInCheckedMode() throws InterruptedException {
        main(new String[0]);
    }

    public static void main(String[] args) throws InterruptedException {
        duringAPoll();
        duringAFilterAndASave();
        duringAVisitOfAGroup();
        try (FibonacciHeap heap = new FibonacciHeap(10); HeapArena arena = new HeapArena(10, 2)) {
            duringForEach("heap", heap, heap);
            duringForEach("arena", arena.newHeap(), arena.newHeap());
        }
        duringAChange();
        betweenACheckAndItsChange();
        afterAThreadDiedInAChange();
    }

    private static void duringAPoll() {
        Scheduler scheduler = new Scheduler(10);
        assertAllowed(() -> scheduler.schedule(1, 0));
        assertEquals(0, scheduler.cancelIf((timer, deadline, payload) -> false));
        assertEquals(1, scheduler.poll(1, (timer, deadline, payload) -> {
            scheduler.schedule(2, 0);
            assertRefused("scheduler", () -> scheduler.schedule(3, 0));
            assertRefused("scheduler", scheduler::nextDeadline);
            assertRefused("scheduler", scheduler::close);
            return true;
        }, 10));
        assertAllowed(() -> assertEquals(1, scheduler.size()));
        assertAllowed(scheduler::close);
        scheduler.close();
        refusal(IllegalStateException.class, "closed", scheduler::size);
    }

    private static void duringAFilterAndASave() {
        try (ObjectScheduler<String> scheduler = new ObjectScheduler<>(10)) {
            scheduler.schedule(1, "payload");
            Snapshots.save(out -> scheduler.writeTo(out, payload -> {
                assertRefused("scheduler", scheduler::size);
                return 0;
            }));
            scheduler.forEach((timer, deadline, payload) -> assertRefused("scheduler", scheduler::size));
            assertAllowed(scheduler::size);
            assertEquals(1, scheduler.cancelIf((timer, deadline, payload) -> {
                assertRefused("scheduler", scheduler::size);
                return true;
            }));
            assertAllowed(scheduler::size);
        }
    }

    private static void duringAVisitOfAGroup() {
        try (KeyedScheduler scheduler = new KeyedScheduler(10)) {
            scheduler.schedule(7, 1);
            scheduler.groups().add(1, 7);
            assertEquals(1, scheduler.groups().forEach(1, id -> {
                assertRefused("scheduler", () -> scheduler.cancel(id));
                scheduler.reschedule(id, 2);
                assertRefused("scheduler", () -> scheduler.reschedule(id, 3));
            }));
            assertAllowed(() -> assertEquals(2, scheduler.deadline(7)));
        }
    }

    private static void duringForEach(String subject, LongHeap visited, LongHeap changed) {
        visited.insert(1, 0);
        visited.forEach((handle, key, value) -> assertRefused(subject, () -> changed.insert(2, 0)));
        assertAllowed(() -> changed.insert(2, 0));
        assertEquals(1, visited.minKey());
    }

    private static void duringAChange() {
        Guard guard = new Guard("heap");
        guard.checkWritable();
        guard.beginChange();
        assertRefused("heap", guard::checkOpen);
        assertRefused("heap", guard::checkWritable);
        assertRefused("heap", guard::close);
        guard.endChange();
        assertAllowed(guard::checkWritable);
    }

    private static void betweenACheckAndItsChange() {
        Guard guard = new Guard("heap");
        assertAllowed(guard::checkWritable);
        guard.checkWritable();
        assertRefused("heap", guard::beginChange);
        assertRefused("heap", guard::beginCall);
        assertRefused("heap", guard::beginRearranging);
    }

    private static void afterAThreadDiedInAChange() throws InterruptedException {
        Guard guard = new Guard("heap");
        Thread thread = Threads.daemon(guard::beginChange);
        thread.start();
        thread.join();
        assertEquals("broken", guard.condition());
        guard.close();
        assertEquals("closed", guard.condition());
    }

    private static void assertAllowed(Runnable call) {
        assertNull(failureOnOtherThread(call));
    }

    private static void assertRefused(String subject, Runnable call) {
        assertEquals("java.lang.IllegalStateException: " + subject + " is used by two threads at once: "
                + "'other' and '" + Thread.currentThread().getName() + "'", String.valueOf(failureOnOtherThread(call)));
    }

    private static Throwable failureOnOtherThread(Runnable call) {
        return CompletableFuture.runAsync(call, OTHER)
                .handle((done, failure) -> failure == null ? null : failure.getCause()).join();
    }
}
