package io.steadyheap.internal.queue;

import static io.steadyheap.internal.tree.Tree.NIL;

import io.steadyheap.internal.access.Capacity;
import io.steadyheap.internal.access.Entries;
import io.steadyheap.internal.memory.Layout;
import io.steadyheap.internal.memory.Preload;
import io.steadyheap.internal.tree.Order;
import java.util.Arrays;

/**
 * Keeps entries in firing order: by key, which is the deadline, and then by sequence number.
 *
 * <p>Time is cut into buckets of equal width, on a ring. A bucket is one word: 63 bits for cells that hold timers
 * unsorted, and the top bit for a sorted list. The first bucket in use is all list, and its word is all ones, so no add
 * tests for it. When it empties, the next bucket's cells are sorted into its list. What cannot be placed in a few steps
 * strays to a heap. The ring starts as one endless bucket, and a {@link Survey} chooses any other shape.
 *
 * <p>A timer's place is its bucket and its cell, where cell 63 means the list, or else {@link #STRAY}.
 */
@SuppressWarnings("this-escape") // Its parts only store the reference until the first move.
public abstract class TimerQueue extends Entries {
    /** The lowest bit of a sequence number is the subclass's flag. */
    protected static final int FLAG = 1;
    private static final int SEQUENCE_STEP = 2;

    private static final int CELL_BITS = 6;
    static final int LISTED = 63;
    private static final int STRAY = (1 << SLOT_BITS) - 1;
    private static final int MOST_BUCKETS = 1 << 21;
    private static final long LIST = Long.MIN_VALUE;
    static final long CELLS = ~LIST;
    private static final int NEXT = 0;
    private static final int PREVIOUS = 1;

    private static final int LONGEST_WALK = 32;
    /** How many timers each add hands to the heap while the shape changes. */
    private static final int SPILLS = 8;
    private static final long CLOSED_WINDOW = Long.MIN_VALUE;

    static {
        Preload.classes(Listing.class, Arrays.class, Math.class);
    }

    protected int size;
    /** The earliest timer and its deadline, or NIL and {@code Long.MAX_VALUE}. */
    protected int front = NIL;
    protected long frontDeadline = Long.MAX_VALUE;

    private final BitTree used = new BitTree(this);
    private final Strays strays = new Strays(this);
    private final Survey survey = new Survey();
    private final Opening opening = new Opening();

    /** The list of bucket b is a circle through the node ~b, its head. NIL is a circle of its own. */
    private long links;
    private long words;
    private long cells;
    private int readyBuckets;
    /** Until a trim, the buckets for this many slots are ready ahead of their use. */
    private int earlySlots;
    private long nextSequence = Order.FIRST_SEQUENCE & ~FLAG;
    private long strayDeadline = Long.MAX_VALUE;

    private int shift = Survey.ENDLESS;
    private int cellShift;
    private int mask;
    /** The head of the first bucket's list, or NIL if the ring is empty. */
    private int firstHead = NIL;
    /** The deadlines that take the fast path, from the first bucket's start. A closed window sends all the slow way. */
    private long start;
    private long end = CLOSED_WINDOW;
    private boolean spilling;
    /** The longest walk to try. It shrinks while walks fail, so that a wrong shape costs little more than the heap. */
    private int patience = LONGEST_WALK;

    /** The constructor of a subclass goes on to {@link #startEmpty()}. */
    protected TimerQueue(String subject, Capacity capacity, int spareSlots) {
        super(subject, capacity, spareSlots);
    }

    protected final void startEmpty() {
        start();
        setKey(NIL, Long.MAX_VALUE);
        earlySlots = initialCapacity();
        prepareBuckets(earlySlots);
        strays.prepare(NIL);
    }

    /** Returns how many slots there are for each bucket, at least, once a scheduler is large. */
    protected abstract int slotsPerBucket();

    @Override
    protected void layOut(Layout layout, int slots) {
        super.layOut(layout, slots);
        int count = bucketsFor(Math.max(slots, earlySlots));
        int buckets = Integer.highestOneBit(count);
        links = layout.column("next, previous", PAIR, -buckets, slots);
        words = layout.column("bucket", Long.BYTES, count);
        cells = layout.column("cell", Integer.BYTES, buckets * LISTED);
        used.layOut(layout, count);
        strays.layOut(layout, slots);
    }

    @Override
    protected void prepare(int slot) {
        if (slot % ROW == 0) {
            prepareBuckets(slot);
            strays.prepare(slot);
        }
    }

    @Override
    protected void forgetFrom(int newLimit) {
        earlySlots = 0;
        readyBuckets = Math.min(readyBuckets, bucketsFor(newLimit));
        if (Math.max(mask + 1, spilling ? survey.buckets : 0) > readyBuckets) {
            makeEndless();
        }
        strays.forgetFrom(newLimit);
    }

    /** Returns a timer's number in the order in which the timers were last scheduled. */
    public final long orderOf(int slot) {
        return sequence(slot) - (Order.FIRST_SEQUENCE & ~FLAG) >>> 1;
    }

    /** Adds a timer behind all others with its deadline, in O(1) worst case, and returns its handle. */
    protected final long add(int slot, long deadline, int flag) {
        size++;
        setKey(slot, deadline);
        setSequence(slot, nextSequence | flag);
        nextSequence += SEQUENCE_STEP;
        return deadline < end && deadline >= start ? addInside(slot, deadline) : addOutside(slot, deadline);
    }

    /** Removes a timer from its place, in O(log n) worst case. Its slot may have been freed. */
    protected final void remove(int slot, int place) {
        size--;
        if ((place & LISTED) != LISTED) {
            clearBit(place);
            return;
        }
        if (place == STRAY) {
            removeStray(slot);
            return;
        }
        int before = previous(slot);
        int after = next(slot);
        join(before, after);
        if (before == after) {
            endList(place);
        }
        if (slot == front) {
            findFront();
        }
    }

    /** Removes all timers in O(n), and hands each to {@link #discard}. */
    protected final void removeAll() {
        makeEndless();
        for (int slot = strays.first(); slot != NIL; slot = strays.next(slot)) {
            discard(slot);
        }
        strays.clear();
        strayDeadline = Long.MAX_VALUE;
        size = 0;
        findFront();
    }

    /** Frees the slot of a timer that was removed. */
    protected abstract void discard(int slot);

    /** Gives an empty queue a sorted list of timers, as one endless bucket. */
    final void startOver(int first, int last, int count) {
        makeEndless();
        size = count;
        join(headOf(0), first);
        join(last, headOf(0));
        used.add(0);
        startAt(key(first));
        findFront();
    }

    /** Each way stamps the slot before they meet again. After that, the JIT would check a segment anew. */
    private long addInside(int slot, long deadline) {
        int bucket = bucketOf(deadline);
        long word = getLong(words, bucket);
        long vacant = ~word & CELLS;
        if (vacant != 0) {
            // The home cell follows the deadline, so a bucket's cells are nearly in order when it opens.
            int home = (int) Long.rotateRight(deadline, cellShift);
            return fillCell(slot, bucket, word, home + Long.numberOfTrailingZeros(Long.rotateRight(vacant, home)));
        }
        if (word < 0) {
            int last = previous(headOf(bucket));
            if (key(last) <= deadline) {
                return link(last, slot, headOf(bucket), bucket);
            }
        }
        return addCrowded(slot, deadline, word);
    }

    private long fillCell(int slot, int bucket, long word, int cell) {
        int place = bucket << CELL_BITS | cell & LISTED;
        long handle = setPlace(slot, place);
        putLong(words, bucket, word | 1L << cell);
        putInt(cells, place - bucket, slot);
        if (word == 0) {
            used.add(bucket);
            if (size < mask >> 2 && survey.hasSeenRemoval(adds(), size)) {
                charge(Survey.OPENING_COST); // A ring that is too large misses the cache, even if no bucket opens.
            }
        }
        return handle;
    }

    /** Places a timer that has no free cell, and cannot be appended to a list. */
    private long addCrowded(int slot, long deadline, long word) {
        int bucket = bucketOf(deadline);
        int head = headOf(bucket);
        if (word >= 0) {
            putLong(words, bucket, word | LIST);
            return link(head, slot, head, bucket);
        }
        // Only the first bucket is in the cache, and worth a walk. It starts from the nearer end.
        int steps = head == firstHead ? 0 : patience;
        int after = next(head);
        if (steps == 0 && deadline - key(after) < key(previous(head)) - deadline) {
            for (; steps < patience && key(after) <= deadline; steps++) {
                after = next(after);
            }
        } else if (steps == 0) {
            after = previous(head);
            for (; steps < patience && previous(after) != head && key(previous(after)) > deadline; steps++) {
                after = previous(after);
            }
        }
        if (steps == patience) {
            patience = head == firstHead ? patience + 1 >> 1 : patience;
            return miss(slot, deadline);
        }
        patience = Math.min(patience + 2, LONGEST_WALK);
        long handle = link(previous(after), slot, after, bucket);
        if (deadline < frontDeadline) {
            findFront();
        }
        charge(steps);
        return handle;
    }

    /** Places a timer that lies outside the window, or any timer while that is closed. */
    private long addOutside(int slot, long deadline) {
        if (survey.isRunning()) {
            spilling = survey.step(deadline, front == NIL ? deadline : frontDeadline, adds(), size, capacity,
                    Integer.highestOneBit(readyBuckets));
        }
        if (spilling && !spill(SPILLS)) {
            return stray(slot, deadline);
        }
        if (firstHead != NIL && deadline >= start) {
            long limit = endAfter(start);
            end = survey.isRunning() ? CLOSED_WINDOW : limit;
            return deadline < limit ? addInside(slot, deadline) : miss(slot, deadline);
        }
        int bucket = bucketOf(deadline);
        if (deadline >= endAfter(deadline) || firstHead != NIL && !canStartAt(deadline)) {
            return miss(slot, deadline);
        }
        if (firstHead != NIL) {
            putLong(words, headOf(firstHead), LIST);
        }
        used.add(bucket);
        startAt(deadline);
        long handle = link(firstHead, slot, firstHead, bucket);
        findFront();
        return handle;
    }

    /** Returns whether the window can move back to a deadline before it, with no timer left beyond its end. */
    private boolean canStartAt(long deadline) {
        long back = (start >> shift) - (deadline >> shift);
        return back > 0 && back <= mask && headOf(used.nextFrom(bucketOf(deadline))) == firstHead;
    }

    /** Makes the bucket of a deadline the first. */
    private void startAt(long deadline) {
        putLong(words, bucketOf(deadline), -1);
        firstHead = headOf(bucketOf(deadline));
        start = mask == 0 ? Long.MIN_VALUE : deadline >> shift << shift;
        end = survey.isRunning() || spilling ? CLOSED_WINDOW : endAfter(start);
    }

    /** Returns the window's end. It counts from the front if that is earlier, and leaves room to move back. */
    private long endAfter(long time) {
        long from = Math.min(time, frontDeadline) >> shift << shift;
        long limit = from + ((long) (mask + 1 - (mask + 1 >> 3)) << shift);
        return mask == 0 || limit < from ? Long.MAX_VALUE : limit;
    }

    private void clearBit(int place) {
        int bucket = place >>> CELL_BITS;
        long word = getLong(words, bucket) & ~(1L << place);
        putLong(words, bucket, word);
        if (word == 0) {
            used.remove(bucket);
        }
    }

    /** Drops a list that has emptied. If it was the first bucket's, this opens the next bucket. */
    private void endList(int place) {
        int emptied = place >>> CELL_BITS;
        if (headOf(emptied) != firstHead) {
            clearBit(place);
            return;
        }
        putLong(words, emptied, 0);
        used.remove(emptied);
        int bucket = used.nextFrom(emptied);
        if (bucket == BitTree.NONE) {
            firstHead = NIL;
            end = CLOSED_WINDOW;
            return;
        }
        long word = getLong(words, bucket);
        startAt(start + ((long) (bucket - emptied & mask) << shift));
        opening.open(this, bucket, word);
        if (size < mask || survey.isRunning()) {
            charge(Survey.OPENING_COST); // Otherwise it is no waste, unless a burst has left the ring too large.
        }
    }

    private void findFront() {
        int slot = next(firstHead);
        long deadline = key(slot);
        if (deadline >= strayDeadline && strays.min() != NIL
                && (deadline > strayDeadline || slot == NIL || isOlder(strays.min(), slot))) {
            slot = strays.min();
            deadline = strayDeadline;
        }
        front = slot;
        frontDeadline = deadline;
    }

    final long miss(int slot, long deadline) {
        charge(Survey.STRAY_COST);
        return stray(slot, deadline);
    }

    private long stray(int slot, long deadline) {
        strays.add(slot, deadline);
        if (deadline <= strayDeadline) {
            strayDeadline = deadline;
            findFront();
        }
        return setPlace(slot, STRAY);
    }

    private void removeStray(int slot) {
        strays.remove(slot);
        strayDeadline = strays.minDeadline();
        if (slot == front) {
            findFront();
        }
    }

    private void charge(int steps) {
        if (!spilling && survey.charge(steps, adds(), size)) {
            end = CLOSED_WINDOW;
        }
    }

    /** Hands some timers to the heap, the first bucket's last. Once the ring is empty it takes the survey's shape. */
    private boolean spill(int most) {
        end = CLOSED_WINDOW;
        for (int i = 0; i < most && firstHead != NIL; i++) {
            int bucket = used.nextFrom(headOf(firstHead) + 1 & mask);
            int cell = headOf(bucket) == firstHead ? LISTED : Long.numberOfTrailingZeros(getLong(words, bucket));
            int slot = cell == LISTED ? previous(headOf(bucket)) : slotInCell(bucket, cell);
            remove(slot, place(slot));
            size++;
            stray(slot, key(slot));
        }
        if (firstHead == NIL) {
            shift = survey.shift;
            cellShift = shift - CELL_BITS;
            mask = survey.buckets - 1;
            spilling = false;
        }
        return !spilling;
    }

    /** Hands all timers to the heap at once, and goes back to one endless bucket. */
    private void makeEndless() {
        survey.chooseEndless();
        spill(size);
    }

    /** Returns how many buckets to have for so many slots. */
    private int bucketsFor(int slots) {
        return Math.max(Math.min(slots / 6 + 1, 1 << 13), Math.min(slots / slotsPerBucket(), MOST_BUCKETS));
    }

    private void prepareBuckets(int slots) {
        for (int count = bucketsFor(slots); readyBuckets < count; readyBuckets++) {
            putLong(words, readyBuckets, 0);
            used.prepare(readyBuckets);
        }
    }

    private long adds() {
        return nextSequence - Order.FIRST_SEQUENCE >>> 1;
    }

    private int bucketOf(long deadline) {
        return (int) (deadline >> shift) & mask;
    }

    /** Turns a bucket into its head, and back. */
    static int headOf(int bucket) {
        return ~bucket;
    }

    final int slotInCell(int bucket, int cell) {
        return getInt(cells, bucket * LISTED + cell);
    }

    final int next(int node) {
        return getHalf(links, node, NEXT);
    }

    private int previous(int node) {
        return getHalf(links, node, PREVIOUS);
    }

    /** Puts a timer between two nodes of a bucket's list, and returns its handle. */
    final long link(int before, int slot, int after, int bucket) {
        putPair(links, slot, after, before);
        putHalf(links, before, NEXT, slot);
        putHalf(links, after, PREVIOUS, slot);
        return setPlace(slot, bucket << CELL_BITS | LISTED);
    }

    final void join(int before, int after) {
        putHalf(links, before, NEXT, after);
        putHalf(links, after, PREVIOUS, before);
    }
}
