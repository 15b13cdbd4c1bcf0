package io.steadyheap.internal.netty;

import static io.steadyheap.testing.Threads.await;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.netty.util.Timeout;
import io.steadyheap.adapter.NettyTimer;
import io.steadyheap.internal.concurrent.Agenda;
import io.steadyheap.testing.Threads;
import io.steadyheap.timer.ObjectScheduler;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A timer that is out of memory: its agenda cannot grow, and logging that fails as well. */
class NettyShortageTest {
    /** Netty logs here when it finds no other logging library. */
    private final Logger log = Logger.getLogger(NettyTimer.class.getName());
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Integer> ran = new CopyOnWriteArrayList<>();
    private final List<ObjectScheduler<NettyTimeout>> schedulers = new CopyOnWriteArrayList<>();
    private volatile boolean memoryIsShort;
    private final Agenda<NettyTimeout> agenda = new Agenda<>((capacity, least) -> {
        if (memoryIsShort) {
            throw new OutOfMemoryError("agenda");
        }
        schedulers.add(new ObjectScheduler<>(capacity));
        return schedulers.get(schedulers.size() - 1);
    });
    private final TimeoutWorker worker = new TimeoutWorker(null, Threads::daemon, 0, Runnable::run, agenda);

    @BeforeEach
    void runOutOfMemory() {
        memoryIsShort = true;
        log.setFilter(record -> {
            warnings.add(record.getThrown().getMessage());
            throw new OutOfMemoryError("log");
        });
    }

    @AfterEach
    void stopFreesEveryScheduler() {
        worker.stop();
        log.setFilter(null);
        schedulers.forEach(scheduler -> assertThrows(IllegalStateException.class, scheduler::size));
    }

    @Test
    void timeoutsWaitUntilThereIsMemory() {
        List<Timeout> far = overfill();
        runInOrder(3);

        memoryIsShort = false;
        await("they run", () -> ran.size() == 3);
        assertEquals(List.of(0, 1, 2), ran);
        assertEquals(Set.copyOf(far), worker.stop());
    }

    @Test
    void cancelsBehindWaitingTimeoutsMakeRoomForThem() {
        List<Timeout> far = overfill();
        runInOrder(3);

        far.forEach(Timeout::cancel);
        await("they run", () -> ran.size() == 3);
        assertEquals(List.of(0, 1, 2), ran);
        assertEquals(Set.of(), worker.stop());
    }

    @Test
    void stopReturnsTheWaitingTimeouts() {
        assertEquals(Set.copyOf(overfill()), worker.stop());
    }

    @Test
    void aFailureThatCannotBeLoggedStopsNothing() {
        worker.newTimeout(timeout -> {
            throw new OutOfMemoryError("task");
        }, 0, DAYS);
        runInOrder(1);

        await("the next task runs", () -> ran.size() == 1);
        assertEquals(List.of("task"), warnings);
    }

    private List<Timeout> overfill() {
        List<Timeout> far = IntStream.range(0, 2000)
                .mapToObj(i -> worker.newTimeout(timeout -> {}, 1, DAYS)).toList();
        await("the agenda fails to grow", () -> warnings.contains("agenda"));
        return far;
    }

    private void runInOrder(int count) {
        IntStream.range(0, count).forEach(number -> worker.newTimeout(timeout -> ran.add(number), 0, DAYS));
    }
}
