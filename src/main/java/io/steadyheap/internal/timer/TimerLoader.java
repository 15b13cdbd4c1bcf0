package io.steadyheap.internal.timer;

import static io.steadyheap.internal.queue.TimerQueue.PERIODIC;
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
 * Fills a new store from the snapshot that {@link TimerSaver} wrote.
 *
 * @param <T> the type of the timers' objects, or {@code Void}
 */
public final class TimerLoader<T> implements EntryReader.Owner {
    private final TimerStore<T> store;
    private final @Nullable LongFunction<? extends T> decode;

    private TimerLoader(TimerStore<T> store, @Nullable LongFunction<? extends T> decode) {
        this.store = store;
        this.decode = decode;
    }

    /** Loads a scheduler in linear time, or frees all that it reserved. Only objects need {@code decode}. */
    public static <T> Timers<T> load(Kind kind, InputStream in, int maxCapacity,
            @Nullable LongFunction<? extends T> decode) throws IOException {
        EntryReader reader = new EntryReader(in, kind.saved, maxCapacity);
        Summary summary = reader.summary();
        TimerStore<T> store = new TimerStore<>(kind, summary.extent());
        try {
            if (summary.hasGroups()) {
                store.groups();
            }
            reader.restore(store.entries, new TimerLoader<>(store, decode));
            Timers<T> timers = new Timers<>(store);
            timers.initialCapacity = summary.initialCapacity();
            return timers;
        } catch (Throwable e) {
            store.close();
            throw e;
        }
    }

    @Override
    public void prepare(int slot) {
        store.reserve(slot);
        store.prepare(slot);
    }

    @Override
    public void adopt(int slot, SavedEntry entry) throws IOException {
        if (store.kind == Kind.IDS && store.find(entry.value) != NIL) {
            throw SnapshotInput.invalid("two timers have id " + entry.value);
        }
        store.fill(slot, entry.value, objectOf(entry.value));
        if (entry.period != 0) {
            store.periods.set(slot, entry.period, entry.policy, entry.firingsLeft);
            store.entries.setPlace(slot, PERIODIC); // The flag waits there until the queue takes the slot.
        }
        if (entry.grouped) {
            store.groups().add(entry.group, slot);
        }
    }

    @Override
    public void insert(int slot) {
        int flags = store.entries.place(slot);
        store.entries.setPlace(slot, 0);
        store.queue.add(slot, store.entries.key(slot), flags);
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
