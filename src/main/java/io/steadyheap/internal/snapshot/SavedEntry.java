package io.steadyheap.internal.snapshot;

import static io.steadyheap.internal.snapshot.SnapshotInput.check;

import java.io.IOException;
import java.nio.ByteBuffer;

/** One entry's record. A save or a load uses one instance for all its entries. */
public final class SavedEntry {
    static final int PERIOD_BYTES = Long.BYTES + Integer.BYTES + Byte.BYTES;
    static final int GROUP_BYTES = Long.BYTES;

    private static final int HAS_PERIOD = 1;
    private static final int HAS_GROUP = 2;
    private static final int LAST_POLICY = 2;

    /** The value, payload or id. */
    public long value;
    /** Not negative, and distinct within a snapshot. Among equal keys the lowest goes first. */
    public long order;
    /** 0 for an entry that is not periodic, whose firings and policy mean nothing. */
    public long period;
    /** 0 for a timer that never ends. */
    public int firingsLeft;
    /** The ordinal of a {@code MissedTicks}. */
    public int policy;
    public boolean grouped;
    public long group;

    long handle;
    long key;

    private final SnapshotKind kind;

    SavedEntry(SnapshotKind kind) {
        this.kind = kind;
    }

    static int leastBytes(SnapshotKind kind) {
        return Byte.BYTES + (kind.hasHandles() ? 4 : 3) * Long.BYTES;
    }

    void write(SnapshotOutput out) throws IOException {
        ByteBuffer bytes = out.next().put((byte) ((period != 0 ? HAS_PERIOD : 0) | (grouped ? HAS_GROUP : 0)));
        if (kind.hasHandles()) {
            bytes.putLong(handle);
        }
        bytes.putLong(key).putLong(value).putLong(order);
        if (period != 0) {
            bytes.putLong(period).putInt(firingsLeft).put((byte) policy);
        }
        if (grouped) {
            bytes.putLong(group);
        }
    }

    void read(SnapshotInput in) throws IOException {
        ByteBuffer bytes = in.next(leastBytes(kind));
        long parts = check("an entry's flags", bytes.get(), 0, HAS_PERIOD | HAS_GROUP);
        if (kind.hasHandles()) {
            handle = check("a handle", bytes.getLong(), 1, Long.MAX_VALUE);
        }
        key = bytes.getLong();
        value = bytes.getLong();
        order = check("an order number", bytes.getLong(), 0, Long.MAX_VALUE);
        period = 0;
        if ((parts & HAS_PERIOD) != 0) {
            readPeriod(in.next(PERIOD_BYTES));
        }
        grouped = (parts & HAS_GROUP) != 0;
        if (grouped) {
            group = in.next(GROUP_BYTES).getLong();
        }
    }

    private void readPeriod(ByteBuffer bytes) throws IOException {
        period = check("a period", bytes.getLong(), 1, Long.MAX_VALUE);
        firingsLeft = (int) check("a number of firings", bytes.getInt(), 0, Integer.MAX_VALUE);
        policy = (int) check("a policy", bytes.get(), 0, LAST_POLICY);
    }
}
