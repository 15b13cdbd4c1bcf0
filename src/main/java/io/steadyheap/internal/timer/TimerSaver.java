package io.steadyheap.internal.timer;

import static io.steadyheap.internal.access.Entries.FIRST_SLOT;

import io.steadyheap.internal.snapshot.EntryWriter;
import io.steadyheap.internal.snapshot.SavedEntry;
import io.steadyheap.internal.snapshot.Summary;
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
        timers.enter();
        try {
            if (timers.isFiring()) {
                throw new IllegalStateException("a handler cannot call writeTo: save between polls");
            }
            EntryWriter.write(out, summaryOf(timers), timers, (entry, slot) -> {
                describe(timers, slot, entry);
                if (encode != null) {
                    entry.value = encode.applyAsLong(timers.object(slot));
                }
            });
        } finally {
            timers.exit();
        }
    }

    private static Summary summaryOf(Timers<?> timers) {
        int periodic = 0;
        int grouped = 0;
        for (int slot = FIRST_SLOT; slot < timers.limit(); slot++) {
            if (timers.isInUse(slot)) {
                periodic += timers.isPeriodic(slot) ? 1 : 0;
                grouped += isGrouped(timers, slot) ? 1 : 0;
            }
        }
        return Summary.of(timers.kind.saved, timers.size(), timers).with(periodic, timers.hasGroups(), grouped);
    }

    private static void describe(Timers<?> timers, int slot, SavedEntry entry) {
        entry.order = timers.orderOf(slot);
        entry.period = 0;
        if (timers.isPeriodic(slot)) {
            entry.period = timers.periods.period(slot);
            entry.policy = timers.periods.policy(slot);
            entry.firingsLeft = timers.periods.firingsLeft(slot);
        }
        entry.grouped = isGrouped(timers, slot);
        if (entry.grouped) {
            entry.group = timers.groups().groupOf(slot);
        }
    }

    private static boolean isGrouped(Timers<?> timers, int slot) {
        return timers.hasGroups() && timers.groups().isMember(slot);
    }
}
