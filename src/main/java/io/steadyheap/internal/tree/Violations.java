package io.steadyheap.internal.tree;

import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Region;

/**
 * The violations of one type: a place for each rank, and a cache of those not yet placed.
 *
 * <p>Each violation is in the place of its rank or, if not, in the cache. The cache may also name nodes that have
 * since changed their type.
 */
final class Violations {
    /** The places of a type in a tree of 2^27 nodes, which is the largest. */
    static final int RANKS = 39;

    private static final int CACHE_SIZE_SHIFT = RANKS;
    private static final int SURPLUS_SHIFT = RANKS + Byte.SIZE;

    final int type;
    final IntStack cache;

    private final Region memory;
    private final String placesName;
    private final int heaps;
    private final int ranks;
    private final int placeWeight;
    private long places;
    private int firstPlace;
    /** A bit for each rank whose place holds a node. The other places are never read, so clearing is O(1). */
    private long occupied;
    /** What cached nodes weigh beyond one each: a node with loss 2 or more weighs its loss. */
    private int surplus;
    /** The potential that the running worst-case call began with. */
    private int budget;

    /**
     * Keeps tables for some heaps of at most so many nodes. A cache has room for the most that a removal can leave
     * in it, which {@code docs/internals/meld-mode.md} derives. In the potential, a cached node weighs one more than
     * a placed one.
     */
    Violations(Region memory, String name, int type, int heaps, int nodes, int placeWeight) {
        this.type = type;
        this.ranks = ranksFor(nodes);
        this.memory = memory;
        this.placesName = name.concat(" places");
        this.heaps = heaps;
        this.cache = new IntStack(memory, name.concat(" cache"), heaps,
                type == State.LOSS ? ranks + 1 : 5 * ranks + 2);
        this.placeWeight = placeWeight;
    }

    void layOut(Layout layout) {
        places = layout.column(placesName, Integer.BYTES, heaps * ranks);
        cache.layOut(layout);
    }

    /** Returns a whole number above the highest rank, R(n) = 6 + 1.2 log2 n. */
    static int ranksFor(int nodes) {
        return 1 + (int) (6 + 1.2 * Math.log(nodes + 1.0) / Math.log(2));
    }

    boolean isOccupied(int rank) {
        return (occupied & 1L << rank) != 0;
    }

    boolean holds(int rank, int node) {
        return isOccupied(rank) && memory.getInt(places, firstPlace + rank) == node;
    }

    void place(int rank, int node) {
        memory.putInt(places, firstPlace + rank, node);
        occupied |= 1L << rank;
    }

    /** Empties an occupied place and returns its node. */
    int vacate(int rank) {
        occupied &= ~(1L << rank);
        return memory.getInt(places, firstPlace + rank);
    }

    void addSurplus(int weight) {
        surplus += weight;
    }

    /** Returns this type's coordinate of the potential. */
    int potential() {
        return placeWeight * Long.bitCount(occupied) + (placeWeight + 1) * (cache.size() + surplus);
    }

    void fixBudget() {
        budget = potential();
    }

    /** An amortized call empties the cache. A worst-case call only undoes its own rise in potential. */
    boolean needsReduction(boolean worstCase) {
        return !cache.isEmpty() && (!worstCase || potential() > budget);
    }

    void clear() {
        occupied = 0;
        surplus = 0;
        cache.clear();
    }

    /** Returns what {@link #select} needs to come back to the current heap. It is 0 for an empty heap. */
    long summary() {
        return occupied | (long) cache.size() << CACHE_SIZE_SHIFT | (long) surplus << SURPLUS_SHIFT;
    }

    /** Turns to the tables of another heap. */
    void select(int heap, long summary) {
        firstPlace = heap * ranks;
        occupied = summary & ((1L << RANKS) - 1);
        cache.select(heap, (int) (summary >>> CACHE_SIZE_SHIFT) & 0xFF);
        surplus = (int) (summary >>> SURPLUS_SHIFT);
    }
}
