package io.steadyheap.internal.memory;

import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Equal cells in a {@link Region}, which with Agrona's flag is Agrona buffers.
 *
 * <p>Accessors go to the buffer's address, which saves its bounds check and its base-object load. Each picks its
 * backend by a constant, and stays within the 35 bytes of bytecode that the JIT inlines even where a call is cold.
 * Each ends with a reachability fence on the column, and the column refers to its {@link NativeMemory}. So the cleaner
 * cannot free memory under a running call, and no caller needs a fence of its own.
 */
@SuppressWarnings("ReachabilityFenceUsage") // No access follows a throw, and a finally block would hinder inlining.
abstract class Column {
    static final boolean AGRONA = Backend.CURRENT == Backend.AGRONA;
    static final boolean CHECKED = NativeMemory.CHECKED;

    final NativeMemory owner;
    final String name;
    final int width;
    final Region region;
    /** Copies of the region's fields, which save each access a load. */
    @Nullable Object base;
    long address;

    Column(NativeMemory owner, String name, Extent extent, int width) {
        this.owner = owner;
        this.name = name;
        this.width = width;
        this.region = owner.reserve(name, extent, width);
        follow();
    }

    /**
     * Lets the system take back the memory of all but the leading cells, in O(cellsToKeep). The others then hold
     * anything. A short tail stays, and so does any tail if the system refuses a second reservation to move to.
     */
    public final void release(int cellsToKeep) {
        if (CHECKED) {
            check(0);
        }
        long bytesToKeep = (long) cellsToKeep * width;
        if (region.shape.bytes() - bytesToKeep >= Region.LARGE) {
            owner.renew(region, bytesToKeep);
            follow();
        }
    }

    /** Takes over where the region lies. */
    final void follow() {
        base = region.base;
        address = region.address;
    }

    /**
     * Returns the address of a cell. The width is a parameter so that it is a constant to the compiler. The mask
     * changes no valid index. It shows C2 that the offset fits an int, which lets it fold the arithmetic into the load.
     */
    final long addressOf(int index, int cellWidth) {
        if (CHECKED) {
            check(index);
        }
        return address + (long) (index & Integer.MAX_VALUE / cellWidth) * cellWidth;
    }

    final void check(int index) {
        if (owner.isClosed()) {
            throw new IndexOutOfBoundsException("column '" + name + "' is freed");
        }
        region.checkBounds((long) index * width, width);
    }

    /** Returns a value that was read, and keeps the memory until then. */
    final long fenced(long value) {
        Reference.reachabilityFence(this);
        return value;
    }

    final int fenced(int value) {
        Reference.reachabilityFence(this);
        return value;
    }

    final long flaglessLong(long at) {
        try {
            return (long) Flagless.GET_LONG.invokeExact(base, at);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    final void setFlaglessLong(long at, long value) {
        try {
            Flagless.PUT_LONG.invokeExact(base, at, value);
            Reference.reachabilityFence(this);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    final int flaglessInt(long at) {
        try {
            return (int) Flagless.GET_INT.invokeExact(base, at);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }

    final void setFlaglessInt(long at, int value) {
        try {
            Flagless.PUT_INT.invokeExact(base, at, value);
            Reference.reachabilityFence(this);
        } catch (Throwable failure) {
            throw Handles.rethrow(failure);
        }
    }
}
