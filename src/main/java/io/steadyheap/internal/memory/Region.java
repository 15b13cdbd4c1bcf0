package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * All native memory of one structure: a single block, in which its columns are positions. It is freed by
 * {@link #close()}, or once it is unreachable.
 *
 * <p>A structure extends this class, so that its calls find the guard, the memory and their own fields in one object.
 * The JIT then also checks a segment's type and lifetime once for many accesses. A {@link #move} changes the position
 * of every column, so none may be kept in a local variable across one, or across a call to a user's code.
 *
 * <p>Each access ends with a reachability fence, so the cleaner cannot free memory under a running call. Each accessor
 * stays within the 35 bytes of bytecode that the JIT inlines even where a call is cold.
 */
@SuppressWarnings({
    "ReachabilityFenceUsage", // No access follows a throw, and a finally block would hinder inlining.
    "this-escape"}) // Only to a phantom reference.
public abstract class Region extends Guard {
    /** The width of a record: four longs that are used together, in half a cache line. */
    public static final int RECORD = 4 * Long.BYTES;
    /** The width of two ints that are used together. */
    public static final int PAIR = 2 * Integer.BYTES;
    /** Whether each access is a call deep into the JDK, with its checks, and not one instruction. */
    public static final boolean DEEP_ACCESS = !(Way.CURRENT instanceof MallocWay);

    /** Where the first int of a pair lies in a long. */
    private static final int FIRST_SHIFT = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : Integer.SIZE;
    private static final Way WAY = Way.CURRENT;

    private final Reservation memory = new Reservation(this);
    private final Layout layout = new Layout(memory);
    private final Guard owner;
    private @Nullable Object base;

    /** Starts with no memory. The constructor of a subclass ends with a first {@link #move}. */
    protected Region(String subject) {
        super(subject);
        owner = this;
    }

    /** Starts a second region of a structure. A move that is cut short breaks that structure. */
    protected Region(String subject, Guard owner) {
        super(subject);
        this.owner = owner;
    }

    /** Lists each column with the cells that it needs for some slots, and stores what the layout returns for it. */
    protected abstract void layOut(Layout layout, int slots);

    /**
     * Moves to a new block and frees the old one, in O(touched + live). Where memory is reached by address it allocates
     * no Java object. It follows a check that the region is open, and is not part of a change.
     *
     * @param slots how many slots to make room for
     * @param touched how many of them to commit now; their cells are zero, and the others hold anything
     * @param live how many of them keep what they hold
     * @param lazily whether the untouched slots must stay uncommitted
     * @return false if that cannot be had; then nothing has changed
     * @throws OutOfMemoryError if the system refuses; then too nothing has changed
     */
    public final boolean move(int slots, int touched, int live, boolean lazily) {
        memory.spare.free(WAY); // An error may have cut the last move short.
        if (!take(layout.plan(this, slots), lazily)) {
            return false;
        }
        int callbacks = owner.beginRearranging();
        layout.move(this, slots, touched, live);
        memory.swap();
        base = memory.current.base;
        owner.endRearranging(callbacks);
        memory.spare.free(WAY);
        Reference.reachabilityFence(this);
        return true;
    }

    /** Returns how many slots there is room for. */
    public final int slots() {
        return layout.room;
    }

    /** Returns whether the untouched slots take memory too. */
    public final boolean isCommittedWhole() {
        return WAY.givesZeros() && !memory.current.mapped;
    }

    /** Returns the bytes asked of the system, padding included. */
    public long nativeBytes() {
        checkOpen();
        return memory.current.bytes;
    }

    /** Frees the memory, unless a {@code forEach} is running. Later calls do nothing. */
    @Override
    public void close() {
        super.close();
        base = null;
        memory.free();
    }

    public final long getLong(long column, int index) {
        return fenced(WAY.getLong(base, at(column, (long) index * Long.BYTES, Long.BYTES)));
    }

    public final void putLong(long column, int index, long value) {
        WAY.putLong(base, at(column, (long) index * Long.BYTES, Long.BYTES), value);
        Reference.reachabilityFence(this);
    }

    public final int getInt(long column, int index) {
        return fenced(WAY.getInt(base, at(column, (long) index * Integer.BYTES, Integer.BYTES)));
    }

    public final void putInt(long column, int index, int value) {
        WAY.putInt(base, at(column, (long) index * Integer.BYTES, Integer.BYTES), value);
        Reference.reachabilityFence(this);
    }

    /** Returns int 0 or 1 of a {@link #PAIR}. */
    public final int getHalf(long column, int index, int half) {
        return fenced(WAY.getInt(base, halfAt(column, index, half)));
    }

    public final void putHalf(long column, int index, int half, int value) {
        WAY.putInt(base, halfAt(column, index, half), value);
        Reference.reachabilityFence(this);
    }

    public final void putPair(long column, int index, int first, int second) {
        putLong(column, index, pairOf(first, second));
    }

    /** Returns long 0 to 3 of a {@link #RECORD}. Higher fields are those of the records that follow. */
    public final long getField(long column, int index, int field) {
        return fenced(WAY.getLong(base, fieldAt(column, index, field)));
    }

    public final void putField(long column, int index, int field, long value) {
        WAY.putLong(base, fieldAt(column, index, field), value);
        Reference.reachabilityFence(this);
    }

    private static long pairOf(int first, int second) {
        return (first & 0xFFFF_FFFFL) << FIRST_SHIFT | (second & 0xFFFF_FFFFL) << Integer.SIZE - FIRST_SHIFT;
    }

    private long halfAt(long column, int index, int half) {
        return at(column, (long) index * PAIR + (long) half * Integer.BYTES, Integer.BYTES);
    }

    private long fieldAt(long column, int index, int field) {
        return at(column, (long) index * RECORD + (long) field * Long.BYTES, Long.BYTES);
    }

    private long at(long column, long offset, int width) {
        return CHECKED ? layout.check(column, offset, width) : column + offset;
    }

    private long fenced(long value) {
        Reference.reachabilityFence(this);
        return value;
    }

    private int fenced(int value) {
        Reference.reachabilityFence(this);
        return value;
    }

    private boolean take(long bytes, boolean lazily) {
        try {
            if (!lazily) {
                WAY.allocate(memory.spare, bytes);
            } else if (!WAY.reserve(memory.spare, bytes)) {
                return false;
            }
            if (memory.current.bytes == 0) {
                CleanerThread.watch(memory);
            }
            return true;
        } catch (OutOfMemoryError refusal) {
            memory.spare.free(WAY);
            OutOfMemoryError error = new OutOfMemoryError("the system refused " + bytes
                    + " bytes of native memory: lower the capacity or raise the process's limit");
            error.initCause(refusal);
            throw error;
        }
    }
}
