package io.steadyheap.bench.cluster;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A client's command, or an entry of the {@link OrderBook}'s journal.
 *
 * @param sequence numbers the commands from 0
 * @param time     an order's life on its way in, and its deadline in the journal; for an expiry, when it happened
 */
record Message(Kind kind, int sequence, long order, long time) {
    static final int LENGTH = 24;

    enum Kind {
        PLACE, CANCEL, EXPIRE
    }

    static Message decode(DirectBuffer buffer, int offset) {
        return new Message(Kind.values()[buffer.getInt(offset)], buffer.getInt(offset + 4),
                buffer.getLong(offset + 8), buffer.getLong(offset + 16));
    }

    @SuppressWarnings("EnumOrdinal") // Nothing encoded outlives the run.
    DirectBuffer encode() {
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[LENGTH]);
        buffer.putInt(0, kind.ordinal());
        buffer.putInt(4, sequence);
        buffer.putLong(8, order);
        buffer.putLong(16, time);
        return buffer;
    }
}
