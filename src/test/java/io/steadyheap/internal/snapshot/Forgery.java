package io.steadyheap.internal.snapshot;

import io.steadyheap.model.SavedClass;
import io.steadyheap.model.Snapshots;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes the snapshot of a heap or scheduler field by field, with right checksums and any content. */
final class Forgery {
    private static final int SUMMARY_BYTES = 33;

    int capacity = 4;
    int initialCapacity;
    int slots = 4;
    int size;
    int periodic;
    int groupsFlag;
    int grouped;
    long generation;

    private final SavedClass saved;
    private final ByteBuffer records = Snapshots.fieldsOf(new byte[1 << 18]);
    private int lastFlags;

    Forgery(SavedClass saved) {
        this.saved = saved;
    }

    /** Adds a record, and counts it. A keyed scheduler's has no handle. */
    Forgery entry(long handle, long key, long value, long order) {
        size++;
        lastFlags = records.position();
        records.put((byte) 0);
        if (saved != SavedClass.KEYED_SCHEDULER) {
            records.putLong(handle);
        }
        records.putLong(key).putLong(value).putLong(order);
        return this;
    }

    Forgery period(long period, int firings, int policy) {
        periodic++;
        records.putLong(period).putInt(firings).put((byte) policy);
        return flag(1);
    }

    Forgery group(long group) {
        grouped++;
        groupsFlag = 1;
        records.putLong(group);
        return flag(2);
    }

    /** Flips bits in the flags of the last record. */
    Forgery flag(int bits) {
        records.put(lastFlags, (byte) (records.get(lastFlags) ^ bits));
        return this;
    }

    byte[] bytes() {
        int body = SUMMARY_BYTES + records.position();
        return Snapshots.seal(Snapshots.fieldsOf(new byte[Snapshots.HEADER_BYTES + body])
                .putLong(Framing.MAGIC).putInt(1).putInt(saved.ordinal() + 1).putLong(body)
                .putInt(capacity).putInt(initialCapacity).putInt(slots).putInt(size).putInt(periodic)
                .put((byte) groupsFlag).putInt(grouped).putLong(generation)
                .put(Arrays.copyOf(records.array(), records.position())).array());
    }

    InputStream stream() {
        return new ByteArrayInputStream(bytes());
    }
}
