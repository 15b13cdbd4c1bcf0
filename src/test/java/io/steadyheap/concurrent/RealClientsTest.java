package io.steadyheap.concurrent;

import static io.steadyheap.testing.Threads.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Libraries that schedule through the JDK's interface, on ours. */
class RealClientsTest extends ExecutorFixture {
    @Override
    ScheduledExecutorService newExecutor() {
        return new TimerExecutor(factory);
    }

    @Test
    void caffeineExpiresAnEntryThatNobodyTouches() {
        Cache<String, String> cache = Caffeine.newBuilder()
                .scheduler(Scheduler.forScheduledExecutorService(executor))
                .executor(Runnable::run)
                .expireAfterWrite(Duration.ofMillis(500))
                .<String, String>evictionListener((key, value, cause) -> events.add(key + " " + cause))
                .build();
        cache.put("session", "open");

        awaitEvents("session EXPIRED");
        await("the entry is gone", () -> cache.estimatedSize() == 0);
    }

    @Test
    void reactorTimesOutASilentSource() {
        Thread signalled = Mono.<Thread>never()
                .timeout(Duration.ofMillis(5), Schedulers.fromExecutorService(executor))
                .onErrorResume(TimeoutException.class, timeout -> Mono.just(Thread.currentThread()))
                .block();
        assertEquals(threads, List.of(signalled));
    }

    @Test
    void reactorCancelsItsTimeoutsAndItsInterval() throws InterruptedException {
        var scheduler = Schedulers.fromExecutorService(executor);
        assertEquals(List.of(0L, 1L, 2L), Flux.interval(Duration.ofMillis(1), scheduler)
                .timeout(Duration.ofDays(1), scheduler)
                .take(3).collectList().block());

        // A timeout that was left behind would hold up the termination for a day.
        executor.shutdown();
        awaitTermination();
        assertTrue(executor.shutdownNow().isEmpty());
    }
}
