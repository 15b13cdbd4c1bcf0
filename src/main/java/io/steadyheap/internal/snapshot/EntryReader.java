package io.steadyheap.internal.snapshot;

import static io.steadyheap.internal.snapshot.SnapshotInput.check;
import static io.steadyheap.internal.snapshot.SnapshotInput.invalid;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import java.io.IOException;
import java.io.InputStream;

/**
 * Loads a heap or scheduler. It puts each entry back into its slot, and then has the owner insert them all, from
 * the oldest to the newest. So no link or sequence number comes from the stream.
 */
public final class EntryReader {
    private final SnapshotInput in;
    private final Summary summary;
    private int periodic;
    private int grouped;

    /** The structure that is being loaded. Its calls come in this order. */
    public interface Owner {
        /** Takes what else the record holds, of a slot whose handle, key and value are in place. */
        default void adopt(int slot, SavedEntry entry) throws IOException {}

        /** Inserts a slot under its key, as the newest entry. */
        void insert(int slot);
    }

    /** Reads and checks the header and the body's first block, and reserves nothing. */
    public EntryReader(InputStream stream, SnapshotKind kind, int maxCapacity) throws IOException {
        Capacity.check("maxCapacity", maxCapacity, 1, Integer.MAX_VALUE);
        in = new SnapshotInput(stream, kind);
        summary = Summary.read(in, kind);
        if (summary.capacity() > maxCapacity) {
            throw new IOException(
                    "snapshot has a capacity of " + summary.capacity() + ", above the maxCapacity of " + maxCapacity);
        }
    }

    public Summary summary() {
        return summary;
    }

    /** Reads the rest into a new owner and its entries, in linear time. If it throws, the caller closes the owner. */
    public void restore(Entries entries, Owner owner) throws IOException {
        entries.beginRestore(summary.slots() + 1, summary.generation(), summary.initialCapacity());
        try (LoadOrder order = new LoadOrder(entries, summary.size())) {
            readRecords(entries, owner, order);
            entries.listFreeSlots();
            order.sort();
            for (int position = 0; position < summary.size(); position++) {
                owner.insert(order.slotAt(position));
            }
        }
    }

    private void readRecords(Entries entries, Owner owner, LoadOrder order) throws IOException {
        SavedEntry entry = new SavedEntry(summary.kind());
        for (int position = 0; position < summary.size(); position++) {
            entry.handle = position + 1L; // A kind that saves no handles fills the slots in order.
            entry.read(in);
            count(entry);
            int slot = place(entry, entries);
            order.add(slot);
            owner.adopt(slot, entry);
        }
        if (periodic < summary.periodic() || grouped < summary.grouped()) {
            throw countsDisagree();
        }
    }

    private void count(SavedEntry entry) throws IOException {
        if (entry.period != 0 && ++periodic > summary.periodic() || entry.grouped && ++grouped > summary.grouped()) {
            throw countsDisagree();
        }
    }

    private int place(SavedEntry entry, Entries entries) throws IOException {
        int slot = (int) check("a handle's slot", Entries.slotOf(entry.handle), 1, summary.slots());
        if (!entries.restore(entry.handle)) {
            throw invalid("two entries have slot " + slot);
        }
        entries.setKey(slot, entry.key);
        entries.setSequence(slot, entry.order);
        entries.setValue(slot, entry.value);
        return slot;
    }

    private IOException countsDisagree() {
        return invalid("the entries disagree with the counts of " + summary.periodic() + " periodic and "
                + summary.grouped() + " grouped timers");
    }
}
