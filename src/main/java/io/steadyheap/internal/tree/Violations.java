package io.steadyheap.internal.tree;

import io.steadyheap.internal.memory.Extent;
import io.steadyheap.internal.memory.IntColumn;
import io.steadyheap.internal.memory.IntStack;
import io.steadyheap.internal.memory.NativeMemory;

/**
 * The violations of one type: a place for each rank, and a cache of those not yet placed.
 *
 * <p>Each violation is in the place of its rank or, if not, in the cache. The cache may also name nodes that have
 * since changed their type.
 */
final class Violations {
    /** One more than the highest rank, R(n) = 6 + 1.2 log2 n, at the largest capacity. */
    static final int RANKS = 40;
    /** Room for the most that a removal can cache. {@code docs/algorithm.md} derives both capacities. */
    static final int ROOT_CACHE = 192;
    static final int LOSS_CACHE = 48;

    private static final int CACHE_SIZE_SHIFT = RANKS;
    private static final int SURPLUS_SHIFT = RANKS + Byte.SIZE;

    final int type;
    final IntStack cache;

    private final IntColumn places;
    private final int placeWeight;
    private int firstPlace;
    /** A bit for each rank whose place holds a node. The other places are never read, so clearing is O(1). */
    private long occupied;
    /** What cached nodes weigh beyond one each: a node with loss 2 or more weighs its loss. */
    private int surplus;
    /** The potential that the running worst-case call began with. */
    private int budget;

    /** Reserves tables for some heaps. In the potential, a cached node weighs one more than a placed node. */
    Violations(NativeMemory memory, String name, int type, int heaps, int placeWeight) {
        this.type = type;
        this.places = memory.ints(name + " places", Extent.whole(heaps).times(RANKS));
        this.cache = new IntStack(memory, name + " cache", heaps, type == State.LOSS ? LOSS_CACHE : ROOT_CACHE);
        this.placeWeight = placeWeight;
    }

    boolean isOccupied(int rank) {
        return (occupied & 1L << rank) != 0;
    }

    boolean holds(int rank, int node) {
        return isOccupied(rank) && places.get(firstPlace + rank) == node;
    }

    void place(int rank, int node) {
        places.set(firstPlace + rank, node);
        occupied |= 1L << rank;
    }

    /** Empties an occupied place and returns its node. */
    int vacate(int rank) {
        occupied &= ~(1L << rank);
        return places.get(firstPlace + rank);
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
        firstPlace = heap * RANKS;
        occupied = summary & ((1L << RANKS) - 1);
        cache.select(heap, (int) (summary >>> CACHE_SIZE_SHIFT) & 0xFF);
        surplus = (int) (summary >>> SURPLUS_SHIFT);
    }
}
