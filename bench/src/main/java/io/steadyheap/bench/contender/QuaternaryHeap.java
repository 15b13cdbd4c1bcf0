package io.steadyheap.bench.contender;

/**
 * An indexed implicit 4-ary heap on primitive arrays, in which equal keys leave in insertion order.
 *
 * <p>It gives up all safety for speed. No argument is checked, a handle is reused as soon as its entry is gone, and
 * keys that are in the heap together must differ by less than 2^63. Of the designs measured, this was the fastest:
 * separate arrays, a branching or conditional-move choice of child, and bottom-up deletion all lost to it.
 */
public final class QuaternaryHeap {
    private static final int HANDLE_BITS = 27;
    private static final int HANDLE_MASK = (1 << HANDLE_BITS) - 1;

    // With the root here and a 16-byte array header, four siblings fill exactly one cache line of a large array.
    private static final int ROOT = 4;
    private static final int STRIDE = 2;
    private static final int FAMILY = 4 * STRIDE;
    private static final int CHILD_OFFSET = 4 * ROOT - (ROOT + STRIDE);

    /** Pairs in heap order: a key, then a tag that has the insertion rank above the handle. */
    private final long[] nodes;

    /** For a live handle the index of its pair, and for a free one the next free handle. */
    private final int[] places;

    private final long[] values;
    private int end = ROOT;
    private int firstFree;
    private int firstUnused;
    private long rank;

    /**
     * Makes an empty heap.
     *
     * @param capacity the most entries it will hold, up to 2^27
     */
    public QuaternaryHeap(int capacity) {
        nodes = new long[ROOT + STRIDE * capacity];
        places = new int[capacity];
        values = new long[capacity];
        clear();
    }

    /** Adds an entry in O(log n) and returns its handle, which is at least 0 and below the capacity. */
    public int insert(long key, long value) {
        int handle = firstFree;
        if (handle < 0) {
            handle = firstUnused++;
        } else {
            firstFree = places[handle];
        }
        values[handle] = value;
        int place = end;
        end = place + STRIDE;
        siftUp(place, key, (rank++ << HANDLE_BITS) | handle);
        return handle;
    }

    /** Removes an entry in O(log n). */
    public void remove(int handle) {
        int place = places[handle];
        int last = release(handle);
        if (place != last) {
            sift(place, nodes[last], nodes[last + 1]);
        }
    }

    /** Removes the first entry in O(log n) and returns its value. */
    public long deleteMin() {
        int handle = minHandle();
        int last = release(handle);
        if (last != ROOT) {
            siftDown(ROOT, nodes[last], nodes[last + 1]);
        }
        return values[handle];
    }

    /** Lowers an entry's key in O(log n). */
    public void decreaseKey(int handle, long key) {
        int place = places[handle];
        siftUp(place, key, nodes[place + 1]);
    }

    /** Raises or lowers an entry's key in O(log n). The entry keeps its insertion rank. */
    public void changeKey(int handle, long key) {
        int place = places[handle];
        sift(place, key, nodes[place + 1]);
    }

    public long minKey() {
        return nodes[ROOT];
    }

    public long minValue() {
        return values[minHandle()];
    }

    public int minHandle() {
        return (int) nodes[ROOT + 1] & HANDLE_MASK;
    }

    public long key(int handle) {
        return nodes[places[handle]];
    }

    public int size() {
        return (end - ROOT) / STRIDE;
    }

    public boolean isEmpty() {
        return end == ROOT;
    }

    /** Removes every entry in O(1). */
    public void clear() {
        end = ROOT;
        firstFree = -1;
        firstUnused = 0;
    }

    /** Frees a handle, shortens the heap, and returns the place of the pair that was cut off. */
    private int release(int handle) {
        places[handle] = firstFree;
        firstFree = handle;
        end -= STRIDE;
        return end;
    }

    private void sift(int place, long key, long tag) {
        if (place > ROOT && precedes(key, tag, parent(place))) {
            siftUp(place, key, tag);
        } else {
            siftDown(place, key, tag);
        }
    }

    private void siftUp(int from, long key, long tag) {
        int place = from;
        while (place > ROOT) {
            int parent = parent(place);
            if (!precedes(key, tag, parent)) {
                break;
            }
            put(place, nodes[parent], nodes[parent + 1]);
            place = parent;
        }
        put(place, key, tag);
    }

    private void siftDown(int from, long key, long tag) {
        int place = from;
        for (int first = firstChild(place); first < end; first = firstChild(place)) {
            int child = first + FAMILY <= end ? leastOfFour(first) : leastByRank(first, end);
            if (precedes(key, tag, child)) {
                break;
            }
            put(place, nodes[child], nodes[child + 1]);
            place = child;
        }
        put(place, key, tag);
    }

    // No branch predictor can guess the least child, so sign masks choose it. Only a tie takes a branch.
    private int leastOfFour(int first) {
        long a = nodes[first];
        long c = nodes[first + 2 * STRIDE];
        long leftGap = nodes[first + STRIDE] - a;
        long rightGap = nodes[first + 3 * STRIDE] - c;
        long leftMask = leftGap >> 63;
        long rightMask = rightGap >> 63;
        long gap = (c + (rightGap & rightMask)) - (a + (leftGap & leftMask));
        if (leftGap == 0 || rightGap == 0 || gap == 0) {
            return leastByRank(first, first + FAMILY);
        }
        int left = (int) leftMask & STRIDE;
        int right = 2 * STRIDE + ((int) rightMask & STRIDE);
        return first + (left ^ ((left ^ right) & (int) (gap >> 63)));
    }

    private int leastByRank(int first, int limit) {
        int least = first;
        for (int place = first + STRIDE; place < limit; place += STRIDE) {
            if (precedes(nodes[place], nodes[place + 1], least)) {
                least = place;
            }
        }
        return least;
    }

    private boolean precedes(long key, long tag, int place) {
        long other = nodes[place];
        return key < other || (key == other && tag - nodes[place + 1] < 0);
    }

    private void put(int place, long key, long tag) {
        nodes[place] = key;
        nodes[place + 1] = tag;
        places[(int) tag & HANDLE_MASK] = place;
    }

    private static int firstChild(int place) {
        return 4 * place - CHILD_OFFSET;
    }

    private static int parent(int place) {
        return ((place + CHILD_OFFSET) >> 2) & -STRIDE;
    }
}
