package io.steadyheap.internal.netty;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Unbounded queues from any thread to the worker. They link the timeouts themselves, where a JCTools queue would
 * allocate nodes or chunks, and each closes in one step, so that a timeout is either refused or seen by the worker.
 *
 * <p>New timeouts keep their order, in one list. Cancelled ones need none, and are spread over several lanes. That is
 * faster: they lie anywhere in memory, and the worker overlaps the cache misses of one step along every lane.
 */
final class TimeoutInbox {
    static final int LANES = 16;

    /** Unused cells at both ends keep what the callers write and what the worker writes on different cache lines. */
    private static final int PADDING = 32;
    private static final int NEW = PADDING;
    private static final int FIRST_LANE = NEW + 1;
    private static final int END = FIRST_LANE + LANES;
    private static final Object CLOSED = new Object();

    /** For each list: the newest timeout, linked to older ones; or null; or {@link #CLOSED}. */
    private final AtomicReferenceArray<@Nullable Object> posted = new AtomicReferenceArray<>(END + PADDING);
    /** The worker's own lists. All that they hold is older than what is posted. New timeouts are oldest first. */
    private final @Nullable NettyTimeout[] taken = new NettyTimeout[END + PADDING];

    /** Returns false if the inbox is closed. Any thread. */
    boolean offerNew(NettyTimeout timeout) {
        return offer(NEW, timeout);
    }

    /** Does nothing if the inbox is closed. Any thread. */
    void offerCancelled(NettyTimeout timeout) {
        offer(FIRST_LANE + ((int) timeout.handle() & (LANES - 1)), timeout);
    }

    /** Returns whether anything was posted since the last {@link #refill}. Worker only, before it closes. */
    boolean hasPosts() {
        for (int list = NEW; list < END; list++) {
            if (posted.get(list) != null) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the worker has yet to poll something that it took. Worker only. */
    boolean hasBacklog() {
        for (int list = NEW; list < END; list++) {
            if (taken[list] != null) {
                return true;
            }
        }
        return false;
    }

    /** Takes what was posted to each list that has run dry. Worker only, before it closes. */
    void refill() {
        if (taken[NEW] == null && posted.get(NEW) != null) {
            takeNew();
        }
        for (int lane = FIRST_LANE; lane < END; lane++) {
            if (taken[lane] == null && posted.get(lane) != null) {
                taken[lane] = (NettyTimeout) posted.getAndSet(lane, null);
            }
        }
    }

    /** Returns what {@link #pollNew} would, and leaves it. Worker only. */
    @Nullable NettyTimeout peekNew() {
        return taken[NEW];
    }

    /** Worker only. */
    @Nullable NettyTimeout pollNew() {
        return poll(NEW);
    }

    /** Fills an array with up to {@link #LANES} cancelled timeouts, and returns how many. Worker only. */
    int pollCancelled(@Nullable NettyTimeout[] row) {
        int count = 0;
        for (int lane = FIRST_LANE; lane < END; lane++) {
            if (taken[lane] != null) {
                row[count++] = poll(lane);
            }
        }
        return count;
    }

    /** Hands over the new timeouts that were cancelled as they waited, in O(n). Worker only, before it closes. */
    void removeCancelled(Consumer<NettyTimeout> consumer) {
        takeNew();
        NettyTimeout kept = null;
        for (NettyTimeout timeout = pollNew(); timeout != null; timeout = pollNew()) {
            if (timeout.isCancelled()) {
                consumer.accept(timeout);
            } else {
                timeout.next = kept;
                kept = timeout;
            }
        }
        taken[NEW] = reverse(kept);
    }

    /** Refuses later offers, and hands over all earlier ones that were not polled. Worker only, once. */
    void close(Consumer<NettyTimeout> consumer) {
        for (int list = NEW; list < END; list++) {
            NettyTimeout rest = (NettyTimeout) posted.getAndSet(list, CLOSED);
            drain(list, consumer);
            taken[list] = rest;
            drain(list, consumer);
        }
    }

    private boolean offer(int list, NettyTimeout timeout) {
        Object newest;
        do {
            newest = posted.get(list);
            if (newest == CLOSED) {
                timeout.next = null;
                return false;
            }
            timeout.next = (NettyTimeout) newest;
        } while (!posted.compareAndSet(list, newest, timeout));
        return true;
    }

    private @Nullable NettyTimeout poll(int list) {
        NettyTimeout first = taken[list];
        if (first != null) {
            taken[list] = first.next;
            first.next = null;
        }
        return first;
    }

    private void drain(int list, Consumer<NettyTimeout> consumer) {
        for (NettyTimeout timeout = poll(list); timeout != null; timeout = poll(list)) {
            consumer.accept(timeout);
        }
    }

    private void takeNew() {
        NettyTimeout rest = reverse((NettyTimeout) posted.getAndSet(NEW, null));
        NettyTimeout last = taken[NEW];
        if (last == null) {
            taken[NEW] = rest;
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
