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
    private static final int CAPACITY = 65_536;
    private static final long HEARTBEAT_MILLIS = 30_000;

    private final Path file;
    private final KeyedScheduler timers;
    private final KeyedHandler handler;

    OrderExpiry(Path file, LongConsumer expireOrder, LongConsumer sendHeartbeat) throws IOException {
        this.file = file;
        timers = Files.exists(file) ? load(file) : new KeyedScheduler(CAPACITY);
        handler = (id, deadline) -> {
            if (id > 0) {
                expireOrder.accept(id);
            } else {
                sendHeartbeat.accept(-id);
            }
            return true;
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
    boolean fill(long orderId) {
        return timers.cancel(orderId);
    }

    /** Drops the session's heartbeat and the timers of all its orders. */
    void disconnect(long session) {
        timers.groups().cancel(session);
    }

    void poll(long now) {
        timers.poll(now, handler, 100);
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
            return KeyedScheduler.readFrom(in, CAPACITY);
        }
    }

    @Override
    public void close() {
        timers.close();
    }
}
