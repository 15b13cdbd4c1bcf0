package io.steadyheap.internal.snapshot;

import io.steadyheap.internal.access.Entries;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.ObjIntConsumer;

/** Saves a heap or scheduler. It goes by slot, which reads memory in order and leaves all sorting to the loader. */
public final class EntryWriter {
    private EntryWriter() {}

    /**
     * Writes a whole snapshot, in O(limit). The caller keeps the entries from changing meanwhile.
     *
     * @param describer given a slot and its record with the value set, sets the order and any period or group
     */
    public static void write(OutputStream stream, Summary summary, Entries entries,
            ObjIntConsumer<SavedEntry> describer) throws IOException {
        SnapshotOutput out = new SnapshotOutput(stream, summary.kind(), summary.bodyBytes());
        summary.write(out);
        SavedEntry entry = new SavedEntry(summary.kind());
        for (int slot = 1; slot < entries.limit(); slot++) {
            if (entries.isInUse(slot)) {
                entry.handle = entries.handleOf(slot);
                entry.key = entries.key(slot);
                entry.value = entries.value(slot);
                describer.accept(entry, slot);
                entry.write(out);
            }
        }
        out.finish();
    }
}
