package io.steadyheap.internal.timer;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.snapshot.EntryReader;
import io.steadyheap.internal.snapshot.SavedEntry;
import io.steadyheap.internal.snapshot.SnapshotInput;
import io.steadyheap.internal.snapshot.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Fills a new scheduler from the snapshot that {@link TimerSaver} wrote.
 *
 * @param <T> the type of the timers' objects, or {@code Void}
 */
public final class TimerLoader<T> implements EntryReader.Owner {
    /** The place of a periodic timer until the queue takes it. */
    private static final int HAS_PERIOD = 1;

    private final Timers<T> timers;
    private final @Nullable LongFunction<? extends T> decode;

    private TimerLoader(Timers<T> timers, @Nullable LongFunction<? extends T> decode) {
        this.timers = timers;
        this.decode = decode;
    }

    /** Loads a scheduler in linear time, or frees all that it reserved. Only objects need {@code decode}. */
    public static <T> Timers<T> load(Kind kind, InputStream in, int maxCapacity,
            @Nullable LongFunction<? extends T> decode) throws IOException {
        EntryReader reader = new EntryReader(in, kind.saved, maxCapacity);
        Summary summary = reader.summary();
        Timers<T> timers = new Timers<>(kind, summary.toLoad());
        try {
            if (summary.hasGroups()) {
                timers.groups();
            }
            reader.restore(timers, new TimerLoader<>(timers, decode));
            return timers;
        } catch (Throwable e) {
            timers.close();
            throw e;
        }
    }

    @Override
    public void adopt(int slot, SavedEntry entry) throws IOException {
        if (timers.kind == Kind.IDS && timers.find(entry.value) != NIL) {
            throw SnapshotInput.invalid("two timers have id " + entry.value);
        }
        timers.fill(slot, entry.value, objectOf(entry.value));
        if (entry.period != 0) {
            timers.periods.set(slot, entry.period, entry.policy, entry.firingsLeft);
            timers.setPlace(slot, HAS_PERIOD);
        }
        if (entry.grouped) {
            timers.groups().put(entry.group, slot);
        }
    }

    @Override
    public void insert(int slot) {
        timers.addLoaded(slot, timers.place(slot) == HAS_PERIOD);
    }

    private @Nullable T objectOf(long code) throws IOException {
        if (decode == null) {
            return null;
        }
        T object = decode.apply(code);
        if (object == null) {
            throw new IOException("snapshot has a payload for which decode returned null: " + code);
        }
        return object;
    }
}
