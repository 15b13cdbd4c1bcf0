package io.steadyheap.model;

import io.steadyheap.LongHeap;
import io.steadyheap.model.Mix.Effect;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;

/** Random calls of every method of {@link LongHeap}. */
abstract class HeapEpisode extends Episode {
    int capacity;

    HeapEpisode(Plan plan) {
        super(plan);
        capacity = plan.capacity();
        mix.add(Effect.GROWS, 3, () -> insert(false));
        mix.add(Effect.GROWS, 3, () -> insert(true));
        mix.add(Effect.SHRINKS, 3, this::deleteMin);
        mix.add(Effect.SHRINKS, 3, this::remove);
        mix.add(Effect.NEUTRAL, 3, () -> decrease(false));
        mix.add(Effect.NEUTRAL, 3, () -> decrease(true));
        mix.add(Effect.NEUTRAL, 3, this::changeKey);
        mix.add(Effect.NEUTRAL, 1, this::look);
        mix.add(Effect.NEUTRAL, 1, this::actOnWhole);
    }

    /** Returns the heap that this step calls. */
    abstract LongHeap heap();

    /** Returns the model of {@link #heap}. */
    abstract Entries model();

    /** Returns how many entries count against the capacity. */
    abstract int used();

    /** Draws a handle to try on {@link #heap}. */
    long nextHandle() {
        return nextName(model());
    }

    final void compare() {
        LongHeap heap = heap();
        Expect.equal("size", model().size(), heap.size());
        Expect.equal("isEmpty", model().isEmpty(), heap.isEmpty());
        Expect.equal("isFull", used() == capacity, heap.isFull());
        if (model().isEmpty()) {
            Expect.equal("minHandle", LongHeap.NO_HANDLE, heap.minHandle());
        } else {
            Entry first = model().first();
            Expect.equal("minKey", first.key, heap.minKey());
            Expect.equal("minValue", first.value, heap.minValue());
            Expect.equal("minHandle", first.name, heap.minHandle());
        }
    }

    final void drain() {
        compareAll();
        while (!model().isEmpty()) {
            operations++;
            deleteMin();
            compare();
        }
    }

    private void insert(boolean worstCase) {
        long key = nextKey(model());
        long value = nextValue();
        if (used() < capacity) {
            long handle = insert(key, value, worstCase);
            checkFresh(handle);
            model().add(new Entry(handle, key, nextRank(), value));
        } else if (tryRefusal()) {
            Expect.refusal(IllegalStateException.class, "full", () -> insert(key, value, worstCase));
        } else {
            remove();
        }
    }

    private long insert(long key, long value, boolean worstCase) {
        return worstCase ? heap().insertWorstCase(key, value) : heap().insert(key, value);
    }

    private void deleteMin() {
        if (!model().isEmpty()) {
            Entry first = model().first();
            Expect.equal("deleteMin", first.value, heap().deleteMin());
            kill(model(), first);
        } else if (tryRefusal()) {
            Expect.refusal(NoSuchElementException.class, "empty", heap()::deleteMin);
        } else {
            insert(random.nextBoolean());
        }
    }

    private void remove() {
        long handle = nextHandle();
        Entry entry = model().find(handle);
        Expect.equal("remove", entry != null, heap().remove(handle));
        if (entry != null) {
            kill(model(), entry);
        }
    }

    private void decrease(boolean worstCase) {
        long handle = nextHandle();
        long drawn = nextKey(model());
        Entry entry = model().find(handle);
        if (entry == null) {
            tryDead(handle, () -> decrease(handle, Long.MIN_VALUE, worstCase));
        } else if (drawn > entry.key && tryRefusal()) {
            Expect.refusal(IllegalArgumentException.class, drawn, () -> decrease(handle, drawn, worstCase));
        } else {
            long near = (oneIn(4) ? model().first() : model().any(random)).key - random.nextInt(2);
            long key = Math.min(entry.key, drawn <= entry.key ? drawn : near);
            decrease(handle, key, worstCase);
            model().move(entry, key, entry.rank);
        }
    }

    private void decrease(long handle, long key, boolean worstCase) {
        if (worstCase) {
            heap().decreaseKeyWorstCase(handle, key);
        } else {
            heap().decreaseKey(handle, key);
        }
    }

    final void changeKey() {
        long handle = nextHandle();
        long key = nextKey(model());
        Entry entry = model().find(handle);
        if (entry == null) {
            tryDead(handle, () -> heap().changeKey(handle, key));
        } else {
            heap().changeKey(handle, key);
            model().move(entry, key, entry.rank);
        }
    }

    final void look() {
        long handle = nextHandle();
        Entry entry = model().find(handle);
        if (entry == null) {
            tryDead(handle, random.nextBoolean() ? () -> heap().key(handle) : () -> heap().value(handle));
        } else {
            Expect.that("a live handle is contained", heap().contains(handle));
            Expect.equal("key", entry.key, heap().key(handle));
            Expect.equal("value", entry.value, heap().value(handle));
        }
    }

    private void tryDead(long handle, Runnable call) {
        Expect.that("a dead handle is not contained", !heap().contains(handle));
        if (tryRefusal()) {
            Expect.refusal(IllegalArgumentException.class, handle, call);
        }
    }

    private void actOnWhole() {
        if (!seldom(model().size())) {
            heap().settle();
        } else if (oneIn(4)) {
            heap().clear();
            killAll(model());
        } else if (oneIn(3)) {
            removeIf();
        } else {
            compareAll();
        }
    }

    private void removeIf() {
        int odds = 1 + random.nextInt(8);
        Set<Entry> seen = new HashSet<>();
        List<Entry> chosen = new ArrayList<>();
        int removed = heap().removeIf((handle, key, value) -> {
            Entry entry = visit(seen, handle, key, value);
            return oneIn(odds) && chosen.add(entry);
        });
        Expect.equal("entries that the filter saw", model().size(), seen.size());
        Expect.equal("removeIf", chosen.size(), removed);
        chosen.forEach(entry -> kill(model(), entry));
    }

    private void compareAll() {
        Set<Entry> seen = new HashSet<>();
        heap().forEach((handle, key, value) -> visit(seen, handle, key, value));
        Expect.equal("entries in forEach", model().size(), seen.size());
    }

    /** Checks what a consumer or filter is given, and what it may do. */
    private Entry visit(Set<Entry> seen, long handle, long key, long value) {
        Entry entry = model().find(handle);
        if (entry == null || !seen.add(entry)) {
            throw new AssertionError("a visit gave a dead or repeated handle, with key " + key);
        }
        Expect.equal("key in a visit", entry.key, key);
        Expect.equal("value in a visit", entry.value, value);
        if (oneIn(2)) {
            Expect.equal("key read inside a visit", key, heap().key(handle));
        } else if (tryRefusal()) {
            Expect.refusal(IllegalStateException.class, "forEach", () -> heap().remove(handle));
        }
        return entry;
    }
}
