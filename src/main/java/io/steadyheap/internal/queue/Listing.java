package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.IntColumn;

/** Lists the timers of the run and the heap in the cells of a vacant ring, so that a list needs no memory. */
final class Listing {
    private final Entries entries;
    private final Run run;
    private final Strays strays;
    private final IntColumn cells;

    Listing(Entries entries, Run run, Strays strays, IntColumn cells) {
        this.entries = entries;
        this.run = run;
        this.strays = strays;
        this.cells = cells;
    }

    /** Lists them in no order, in O(n). */
    void listAll() {
        int position = 0;
        for (int slot = run.first(); slot != NIL; slot = run.next(slot)) {
            cells.set(position++, slot);
        }
        strays.list(cells, position);
    }

    /** Lists all {@code count} in firing order, by merging the strays into the run, where they stay. */
    void listInOrder(int count) {
        int previous = NIL;
        for (int position = 0; position < count; position++) {
            int slot = run.next(previous);
            if (slot == NIL || !strays.allFollow(slot, entries.key(slot))) {
                slot = strays.min();
                strays.remove(slot);
                run.addAfter(previous, slot);
            }
            cells.set(position, slot);
            previous = slot;
        }
    }

    int slotAt(int position) {
        return cells.get(position);
    }
}
