package io.steadyheap.examples;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.steadyheap.timer.KeyedHandler;
import io.steadyheap.timer.KeyedScheduler;
import io.steadyheap.timer.MissedTicks;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/**
 * The timers of a matching engine: orders expire, sessions get heartbeats, and both outlast a restart. Order ids and
 * sessions are positive, and times are milliseconds since the epoch.
 */
final class OrderExpiry implements AutoCloseable {
    private static final long HEARTBEAT_MILLIS = 30_000;

    /** The rest of the engine. */
    interface Engine {
        void removeFromBook(long orderId);

        void sendHeartbeat(long session);
    }

    private final Path file;
    private final KeyedScheduler timers;
    private final KeyedHandler onTimer;
    private final LongConsumer pull;

    OrderExpiry(Path file, int capacity, Engine engine) throws IOException {
        this.file = file;
        timers = Files.exists(file) ? load(file) : new KeyedScheduler(capacity);
        timers.ensureCapacity(capacity); // The snapshot brings the capacity of the last run.
        onTimer = (id, deadline) -> {
            if (id > 0) {
                engine.removeFromBook(id);
            } else {
                engine.sendHeartbeat(-id);
            }
            return true; // False would keep this timer, and hold up every later one.
        };
        pull = id -> {
            timers.cancel(id);
            if (id > 0) {
                engine.removeFromBook(id);
            }
        };
    }

    void connect(long session, long now) {
        timers.schedulePeriodic(-session, now + HEARTBEAT_MILLIS, HEARTBEAT_MILLIS, MissedTicks.SKIP);
        timers.groups().add(session, -session);
    }

    void place(long session, long orderId, long expiry) {
        timers.schedule(orderId, expiry);
        timers.groups().add(session, orderId);
    }

    /** Returns false if the order is no longer open. */
    boolean amend(long orderId, long expiry) {
        return timers.reschedule(orderId, expiry);
    }

    boolean fill(long orderId) {
        return timers.cancel(orderId);
    }

    void disconnect(long session) {
        timers.groups().forEach(session, pull);
    }

    void poll(long now) {
        timers.poll(now, onTimer, 100);
    }

    /** Replaces the file in one step, so that a crash leaves the old snapshot or the new one. */
    void save() throws IOException {
        Path partial = Path.of(file + ".partial");
        try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
            timers.writeTo(out);
            out.getFD().sync();
        }
        Files.move(partial, file, ATOMIC_MOVE);
    }

    private static KeyedScheduler load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return KeyedScheduler.readFrom(in);
        }
    }

    @Override
    public void close() {
        timers.close();
    }
}
