package io.steadyheap.bench.replay;

import java.util.Locale;

/** What one pass over a flow did. It is reused from pass to pass, so that a pass allocates nothing. */
public final class Totals {
    long scheduled;
    long cancelled;
    long expired;
    private long checksum;
    private long orderFreeChecksum;

    Totals() {}

    /** Returns the checksum of the expired ids in the order in which they fired. */
    public long checksum() {
        return checksum;
    }

    /** Returns a checksum of the expired ids that is the same in whatever order they fired. */
    public long orderFreeChecksum() {
        return orderFreeChecksum;
    }

    void expire(long id) {
        expired++;
        checksum = checksum * 31 + id;
        // Mixed first, because a plain sum cannot tell ids 1 and 4 from 2 and 3.
        long mixed = id * 0x9E3779B97F4A7C15L;
        orderFreeChecksum += mixed ^ (mixed >>> 29);
    }

    void clear() {
        scheduled = 0;
        cancelled = 0;
        expired = 0;
        checksum = 0;
        orderFreeChecksum = 0;
    }

    boolean matchesInAnyOrder(Totals other) {
        return scheduled == other.scheduled && cancelled == other.cancelled && expired == other.expired
                && orderFreeChecksum == other.orderFreeChecksum;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "scheduled %d, cancelled %d, expired %d, checksum %016x",
                scheduled, cancelled, expired, checksum);
    }
}
