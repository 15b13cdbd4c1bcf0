package io.steadyheap.internal.netty;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue from any thread to the worker. It links the timeouts themselves, where a JCTools queue would
 * allocate nodes or chunks, and it closes in one step, so that a timeout is either refused or seen by the worker.
 */
final class TimeoutInbox {
    private static final Object CLOSED = new Object();

    /** The newest timeout, linked to older ones; or null; or {@link #CLOSED}. */
    private final AtomicReference<@Nullable Object> posted = new AtomicReference<>();
    /** The worker's own list, oldest first. All of it is older than what is posted. */
    private @Nullable NettyTimeout taken;

    /** Returns false if the inbox is closed. Any thread. */
    boolean offer(NettyTimeout timeout) {
        Object newest;
        do {
            newest = posted.get();
            if (newest == CLOSED) {
                timeout.next = null;
                return false;
            }
            timeout.next = (NettyTimeout) newest;
        } while (!posted.compareAndSet(newest, timeout));
        return true;
    }

    /** Worker only, and not after {@link #close}. */
    boolean isEmpty() {
        return taken == null && posted.get() == null;
    }

    /** Makes what was posted available to {@link #poll}, once that has run dry. Worker only, before it closes. */
    void refill() {
        if (taken == null && posted.get() != null) {
            takeAll(null);
        }
    }

    /** Returns what {@link #poll} would, and leaves it. Worker only. */
    @Nullable NettyTimeout peek() {
        return taken;
    }

    /** Worker only. */
    @Nullable NettyTimeout poll() {
        NettyTimeout oldest = taken;
        if (oldest != null) {
            taken = oldest.next;
            oldest.next = null;
        }
        return oldest;
    }

    /** Hands over the cancelled timeouts and keeps the others in order, in O(n). Worker only, before it closes. */
    void removeCancelled(Consumer<NettyTimeout> consumer) {
        takeAll(null);
        NettyTimeout kept = null;
        for (NettyTimeout timeout = poll(); timeout != null; timeout = poll()) {
            if (timeout.isCancelled()) {
                consumer.accept(timeout);
            } else {
                timeout.next = kept;
                kept = timeout;
            }
        }
        taken = reverse(kept);
    }

    /** Refuses later offers, and leaves all earlier ones to {@link #poll}. Worker only, once. */
    void close() {
        takeAll(CLOSED);
    }

    private void takeAll(@Nullable Object replacement) {
        NettyTimeout rest = reverse((NettyTimeout) posted.getAndSet(replacement));
        NettyTimeout last = taken;
        if (last == null) {
            taken = rest;
            return;
        }
        while (last.next != null) {
            last = last.next;
        }
        last.next = rest;
    }

    private static @Nullable NettyTimeout reverse(@Nullable NettyTimeout first) {
        NettyTimeout reversed = null;
        NettyTimeout rest = first;
        while (rest != null) {
            NettyTimeout moved = rest;
            rest = moved.next;
            moved.next = reversed;
            reversed = moved;
        }
        return reversed;
    }
}
