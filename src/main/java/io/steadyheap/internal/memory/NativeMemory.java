package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;

/**
 * The native memory of one heap, arena or scheduler. It reserves each column whole, so that growth never copies, and
 * frees them all on {@link #close()} or once no column is reachable.
 */
public final class NativeMemory implements AutoCloseable {
    /** Whether the JVM runs in checked mode. */
    public static final boolean CHECKED = Boolean.getBoolean("steadyheap.checked");

    static final int LINE = 64;
    static final int PAGE = 4096;
    /** Columns of at least this many bytes start at a chosen offset in their first page. */
    static final int STAGGER_FROM = 8 * PAGE;
    /** Equal indices of equally aligned columns would share a cache set, so each starts this much after the last. */
    static final int STAGGER = 3 * LINE;

    /** The JDK allocates to link a method handle on its first call, and again to specialise it on its 128th. */
    private static final int REHEARSALS = 200;
    private static volatile boolean rehearsed = Backend.CURRENT == Backend.AGRONA;

    private final List<Column> columns = new ArrayList<>();
    private final Reservation reservation = new Reservation(this);
    private long reservedBytes;
    private boolean closed;

    /** Starts with no column. */
    public NativeMemory() {
        this(!rehearsed);
    }

    private NativeMemory(boolean rehearseFirst) {
        if (rehearseFirst) {
            rehearse();
        }
        CleanerThread.watch(reservation);
    }

    /** Returns whether the untouched part of a long column would stay uncommitted. It may make system calls. */
    public static boolean commitsOnUse() {
        return Backend.CURRENT == Backend.AGRONA || Backend.CURRENT == Backend.UNSAFE || SparseFiles.areAvailable();
    }

    /** Reserves a column. Its first {@code extent.touched()} cells are zero, and the others hold anything. */
    public LongColumn longs(String name, Extent extent) {
        return add(new LongColumn(this, name, extent));
    }

    /** Like {@link #longs}, for ints. */
    public IntColumn ints(String name, Extent extent) {
        return add(new IntColumn(this, name, extent));
    }

    /** Like {@link #longs}, for two ints in each cell. */
    public IntPairColumn intPairs(String name, Extent extent) {
        return add(new IntPairColumn(this, name, extent));
    }

    /** Like {@link #longs}, for four longs in each cell. */
    public LongQuadColumn longQuads(String name, Extent extent) {
        return add(new LongQuadColumn(this, name, extent));
    }

    /** Returns the bytes asked of the system, padding included. */
    public long reservedBytes() {
        return reservedBytes;
    }

    /** Frees every column. Later calls do nothing. */
    @Override
    public void close() {
        closed = true;
        reservation.free();
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).follow();
        }
    }

    boolean isClosed() {
        return closed;
    }

    List<Column> columns() {
        return columns;
    }

    Region reserve(String name, Extent extent, int width) {
        if (closed) {
            throw new IllegalStateException("cannot reserve column '" + name + "' in memory that is freed");
        }
        Shape shape = new Shape((long) extent.length() * width, (long) extent.touched() * width, columns.size());
        if (width < LongQuadColumn.WIDTH && shape.bytes() > 1L << 31) {
            throw new IllegalArgumentException("column '" + name + "' would pass 2 GiB: " + shape.bytes() + " bytes");
        }
        try {
            Region region = reservation.add(shape);
            reservedBytes += shape.reserved();
            return region;
        } catch (OutOfMemoryError refusal) {
            close();
            OutOfMemoryError error = new OutOfMemoryError("the system refused " + shape.reserved()
                    + " bytes of native memory for column '" + name + "', after " + reservedBytes
                    + " bytes for other columns, which are now freed: lower the capacity or raise the process's limit");
            error.initCause(refusal);
            throw error;
        }
    }

    void renew(Region region, long bytesToKeep) {
        try {
            reservation.renew(region, bytesToKeep);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private <C extends Column> C add(C column) {
        columns.add(column);
        return column;
    }

    /** Calls every method handle so often that no operation is left to allocate for it. */
    private static void rehearse() {
        try (NativeMemory memory = new NativeMemory(false)) {
            LongColumn longs = memory.longs("rehearsal", Extent.whole(1));
            IntColumn ints = memory.ints("rehearsal", Extent.whole(1));
            for (int i = 0; i < REHEARSALS; i++) {
                longs.set(0, longs.get(0));
                ints.set(0, ints.get(0));
                longs.region.rehearse();
                longs.follow();
            }
        }
        rehearsed = true;
    }
}
