package io.steadyheap.internal.tree;

import static io.steadyheap.internal.memory.Region.PAIR;

import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

/**
 * The ids by which nodes name their heap. A live id belongs to a heap. A dead id forwards to the id that absorbed it
 * in a meld, and the nodes that still name it are implicitly deferred.
 *
 * <p>A heap of n nodes has fewer than n dead ids, and a chain of them is at most log2(2n) long.
 * {@code docs/internals/meld-mode.md} shows why.
 */
final class HeapIds {
    /** The id of no heap. It forwards to itself. */
    static final int NO_ID = 0;

    private final Region memory;
    /** A live id forwards to itself. A free id keeps its forward, and has the next free id in place of its count. */
    private long forwardAndReferences;
    private int free = NO_ID;
    private int limit = NO_ID + 1;

    HeapIds(Region memory) {
        this.memory = memory;
    }

    void layOut(Layout layout, int nodes, int heaps) {
        forwardAndReferences = layout.column("forward, references", PAIR, NO_ID + 1 + nodes + heaps);
    }

    /**
     * Returns a live id with one reference, its heap's. A freed id gives up its forward reference only here, when it
     * is reused. So no call frees a whole chain, and each takes O(1).
     */
    int create() {
        int id = free;
        if (id == NO_ID) {
            id = limit++;
        } else {
            free = references(id);
            if (forward(id) != id) {
                release(forward(id));
            }
        }
        memory.putPair(forwardAndReferences, id, id, 1);
        return id;
    }

    /** Kills a live id in favour of another, and drops its heap's reference. */
    void absorb(int id, int absorber) {
        memory.putHalf(forwardAndReferences, id, 0, absorber);
        retain(absorber);
        release(id);
    }

    /** Returns the live id at the end of an id's chain, and halves the chain: every other id skips its absorber. */
    int find(int start) {
        int id = start;
        for (int next = forward(id); forward(next) != next; next = forward(id)) {
            int afterNext = forward(next);
            memory.putHalf(forwardAndReferences, id, 0, afterNext);
            retain(afterNext);
            release(next);
            id = afterNext;
        }
        return forward(id);
    }

    void retain(int id) {
        memory.putHalf(forwardAndReferences, id, 1, references(id) + 1);
    }

    void release(int id) {
        int references = references(id) - 1;
        if (references == 0) {
            memory.putHalf(forwardAndReferences, id, 1, free);
            free = id;
        } else {
            memory.putHalf(forwardAndReferences, id, 1, references);
        }
    }

    int forward(int id) {
        return memory.getHalf(forwardAndReferences, id, 0);
    }

    int references(int id) {
        return memory.getHalf(forwardAndReferences, id, 1);
    }
}
