package io.steadyheap.internal.access;

import java.util.ArrayList;
import java.util.List;

/** Entries that no heap or queue orders. */
public final class BareEntries extends Entries {
    /** Each slot that was readied, in turn. */
    public final List<Integer> prepared = new ArrayList<>();

    public BareEntries(int capacity) {
        super("entries", Capacity.of(0, capacity), 0);
        start();
    }

    /** Makes an entry and returns its handle. */
    public long take() {
        if (!hasFree()) {
            grow();
        }
        return setPlace(takeSlot(), 0);
    }

    @Override
    protected void prepare(int slot) {
        prepared.add(slot);
    }
}
