package io.steadyheap.internal.netty;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Unbounded queues from any thread to the worker. They link the timeouts themselves, where a JCTools queue would
 * allocate nodes or chunks. Any thread may offer, and the other methods are the worker's.
 *
 * <p>New timeouts keep their order, in one list. Cancelled ones need none, and are spread over several lanes. They lie
 * anywhere in memory, and a step along every lane overlaps the cache misses. That saves a quarter among 65,536.
 */
final class TimeoutInbox {
    static final int LANES = 16;

    /** Unused cells at both ends keep what the callers write and what the worker writes on different cache lines. */
    private static final int PADDING = 32;
    private static final int NEW = PADDING;
    private static final int FIRST_LANE = NEW + 1;
    private static final int END = FIRST_LANE + LANES;

    /** For each list the newest timeout, which is linked to older ones. */
    private final AtomicReferenceArray<@Nullable NettyTimeout> posted = new AtomicReferenceArray<>(END + PADDING);
    /** The worker's own lists. All that they hold is older than what is posted. New timeouts are oldest first. */
    private final @Nullable NettyTimeout[] taken = new NettyTimeout[END + PADDING];
    private final @Nullable NettyTimeout[] row = new NettyTimeout[LANES];

    void offerNew(NettyTimeout timeout) {
        offer(NEW, timeout);
    }

    void offerCancelled(NettyTimeout timeout) {
        offer(FIRST_LANE + ((int) timeout.handle() & (LANES - 1)), timeout);
    }

    /** Returns whether there is something to poll now or, if asked, after a {@link #refill}. */
    boolean hasMail(boolean orPosted) {
        for (int list = NEW; list < END; list++) {
            if (taken[list] != null || (orPosted && posted.get(list) != null)) {
                return true;
            }
        }
        return false;
    }

    /** Takes what was posted to each list that has run dry. */
    void refill() {
        for (int list = NEW; list < END; list++) {
            if (taken[list] == null && posted.get(list) != null) {
                NettyTimeout newest = posted.getAndSet(list, null);
                taken[list] = list == NEW ? reverse(newest) : newest;
            }
        }
    }

    @Nullable NettyTimeout peekNew() {
        return taken[NEW];
    }

    @Nullable NettyTimeout pollNew() {
        return poll(NEW);
    }

    /** Hands over one cancelled timeout of each lane that has any, and returns how many. */
    int pollCancelled(Consumer<NettyTimeout> consumer) {
        int count = 0;
        for (int lane = FIRST_LANE; lane < END; lane++) {
            if (taken[lane] != null) {
                row[count++] = poll(lane);
            }
        }
        for (int i = 0; i < count; i++) {
            consumer.accept(requireNonNull(row[i]));
            row[i] = null;
        }
        return count;
    }

    /** Shows a filter every timeout that was offered before this call, in O(n). It may keep new ones only. */
    void removeIf(Predicate<NettyTimeout> filter) {
        NettyTimeout kept = null;
        for (int pass = 0; pass < 2; pass++) { // First what was taken, and then what was posted.
            if (pass > 0) {
                refill();
            }
            for (int list = NEW; list < END; list++) {
                for (NettyTimeout timeout = poll(list); timeout != null; timeout = poll(list)) {
                    if (!filter.test(timeout)) {
                        timeout.next = kept;
                        kept = timeout;
                    }
                }
            }
        }
        taken[NEW] = reverse(kept);
    }

    private void offer(int list, NettyTimeout timeout) {
        do {
            timeout.next = posted.get(list);
        } while (!posted.compareAndSet(list, timeout.next, timeout));
    }

    private @Nullable NettyTimeout poll(int list) {
        NettyTimeout first = taken[list];
        if (first != null) {
            taken[list] = first.next;
            first.next = null;
        }
        return first;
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
