package io.steadyheap.internal.memory;

import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * The native memory of one heap, arena or scheduler. It reserves each column whole, so that growth never copies, and
 * frees them all on {@link #close()} or once no column is reachable.
 */
public final class NativeMemory implements AutoCloseable {
    static final int LINE = 64;
    static final int PAGE = 4096;
    /** Columns of at least this many bytes start at a chosen offset in their first page. */
    static final int STAGGER_FROM = 8 * PAGE;
    /** Equal indices of equally aligned columns would share a cache set, so each starts this much after the last. */
    static final int STAGGER = 3 * LINE;

    /** Zeroing holds up a safepoint, and with it every other thread, so it goes in short steps. */
    private static final long ZEROING_STEP = 64 * PAGE;
    private static final Cleaner CLEANER = Cleaner.create();

    private final List<Column> columns = new ArrayList<>();
    private final Allocations allocations = new Allocations();
    private final Cleaner.Cleanable cleanable;
    private long reservedBytes;

    /** Starts with no column. Throws {@link IllegalStateException} if Agrona may not use native memory. */
    public NativeMemory() {
        JvmFlag.require();
        cleanable = CLEANER.register(this, allocations);
    }

    /** Reserves a column. Its first {@code extent.touched()} cells are zero, and the others hold anything. */
    public LongColumn longs(String name, Extent extent) {
        return add(new LongColumn(this, name, reserve(name, extent, Long.BYTES), extent.length()));
    }

    /** Like {@link #longs}, for ints. */
    public IntColumn ints(String name, Extent extent) {
        return add(new IntColumn(this, name, reserve(name, extent, Integer.BYTES), extent.length()));
    }

    /** Like {@link #longs}, for two ints in each cell. */
    public IntPairColumn intPairs(String name, Extent extent) {
        return add(new IntPairColumn(this, name, reserve(name, extent, Long.BYTES), extent.length()));
    }

    /** Like {@link #longs}, for four longs in each cell. */
    public LongQuadColumn longQuads(String name, Extent extent) {
        return add(new LongQuadColumn(this, name, reserve(name, extent, LongQuadColumn.WIDTH), extent.length()));
    }

    /** Returns the bytes asked of the system, padding included. */
    public long reservedBytes() {
        return reservedBytes;
    }

    /** Frees every column. Later calls do nothing. */
    @Override
    public void close() {
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).invalidate();
        }
        cleanable.clean();
    }

    List<Column> columns() {
        return columns;
    }

    private <C extends Column> C add(C column) {
        columns.add(column);
        return column;
    }

    private long reserve(String name, Extent extent, int width) {
        long bytes = (long) extent.length() * width;
        int alignment = bytes < STAGGER_FROM ? LINE : PAGE;
        long offset = (long) columns.size() * STAGGER % alignment;
        long start = allocate(name, bytes + alignment);
        long address = BitUtil.align(start - offset, alignment) + offset;
        zero(address, (long) extent.touched() * width);
        return address;
    }

    private static void zero(long address, long bytes) {
        for (long done = 0; done < bytes; done += ZEROING_STEP) {
            UnsafeApi.setMemory(address + done, Math.min(ZEROING_STEP, bytes - done), (byte) 0);
        }
    }

    private long allocate(String name, long bytes) {
        try {
            long start = allocations.allocate(bytes);
            reservedBytes += bytes;
            return start;
        } catch (OutOfMemoryError refusal) {
            close();
            OutOfMemoryError error = new OutOfMemoryError("the system refused " + bytes
                    + " bytes of native memory for column '" + name + "', after " + reservedBytes
                    + " bytes for other columns, which are now freed: lower the capacity or raise the process's limit");
            error.initCause(refusal);
            throw error;
        }
    }

    /** What the cleaner holds. It must not refer to the memory or to a column, or those would never be unreachable. */
    private static final class Allocations implements Runnable {
        private final List<Long> starts = new ArrayList<>();

        synchronized long allocate(long bytes) {
            long start = UnsafeApi.allocateMemory(bytes);
            starts.add(start);
            return start;
        }

        @Override
        public synchronized void run() {
            for (int i = 0; i < starts.size(); i++) {
                UnsafeApi.freeMemory(starts.get(i));
            }
        }
    }
}
