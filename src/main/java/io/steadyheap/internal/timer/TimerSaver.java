package io.steadyheap.internal.timer;

import static io.steadyheap.internal.queue.TimerQueue.FIRST_SLOT;
import static io.steadyheap.internal.queue.TimerQueue.FLAGS;

import io.steadyheap.internal.snapshot.EntryWriter;
import io.steadyheap.internal.snapshot.SavedEntry;
import io.steadyheap.internal.snapshot.Summary;
import io.steadyheap.internal.tree.Order;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes a scheduler's snapshot, which {@link TimerLoader} reads. */
public final class TimerSaver {
    private TimerSaver() {}

    /** Saves the timers in O(limit). The stream and {@code encode}, which only objects need, cannot change them. */
    public static <T> void save(Timers<T> timers, OutputStream out, @Nullable ToLongFunction<? super T> encode)
            throws IOException {
        timers.guard.enter();
        try {
            if (timers.isFiring()) {
                throw new IllegalStateException("a handler cannot call writeTo: save between polls");
            }
            TimerStore<T> store = timers.store;
            EntryWriter.write(out, summaryOf(timers), store.entries, (entry, slot) -> {
                describe(store, slot, entry);
                if (encode != null) {
                    entry.value = encode.applyAsLong(store.object(slot));
                }
            });
        } finally {
            timers.guard.exit();
        }
    }

    private static Summary summaryOf(Timers<?> timers) {
        TimerStore<?> store = timers.store;
        int periodic = 0;
        int grouped = 0;
        for (int slot = FIRST_SLOT; slot < store.entries.limit(); slot++) {
            if (store.entries.isInUse(slot)) {
                periodic += store.isPeriodic(slot) ? 1 : 0;
                grouped += store.isGrouped(slot) ? 1 : 0;
            }
        }
        return Summary.of(store.kind.saved, timers.capacity, timers.initialCapacity, store.size(), store.entries)
                .with(periodic, store.hasGroups(), grouped);
    }

    private static void describe(TimerStore<?> store, int slot, SavedEntry entry) {
        entry.order = (store.entries.sequence(slot) - Order.FIRST_SEQUENCE) >>> Integer.bitCount(FLAGS);
        entry.period = 0;
        if (store.isPeriodic(slot)) {
            entry.period = store.periods.period(slot);
            entry.policy = store.periods.policy(slot);
            entry.firingsLeft = store.periods.firingsLeft(slot);
        }
        entry.grouped = store.isGrouped(slot);
        if (entry.grouped) {
            entry.group = store.groups().groupOf(slot);
        }
    }
}
